package org.batonsdr.experiment.notation.matrix;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.batonsdr.BadInputException.require;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.batonsdr.BadInputException;
import org.batonsdr.Text;
import org.batonsdr.algebra.SparseMatrix;
import org.batonsdr.input.TextFile;

/** Reads a binary matrix from a code's argument, or from a file, whose content tells its form among those in {@code docs/files.md}. */
public final class MatrixForms {
    private static final int MAX_BYTES = 32 << 20;
    private static final Pattern INLINE = Pattern.compile("[01,;\\s]++|[\\[({][\\d.,;\\s\\[\\](){}'\"]*+");

    private MatrixForms() {}

    /** {@code warnings} is told what had to be guessed. */
    public static SparseMatrix read(Path file, Consumer<String> warnings) {
        return parse(TextFile.readBytes(file, MAX_BYTES), file.toString(), warnings);
    }

    public static SparseMatrix parse(byte[] bytes, String name, Consumer<String> warnings) {
        return named(name, () -> inAnyForm(bytes, name, warnings));
    }

    /** Runs a reader, whose messages call the file {@code <file>}. */
    static <T> T named(String name, Supplier<T> reader) {
        try {
            return reader.get();
        } catch (BadInputException e) {
            throw e.naming(name);
        }
    }

    private static SparseMatrix inAnyForm(byte[] bytes, String name, Consumer<String> warnings) {
        String head = new String(bytes, 0, Math.min(bytes.length, 16), ISO_8859_1);
        if (head.startsWith(Npy.MAGIC)) {
            return Npy.parse(bytes);
        }
        Optional<SparseMatrix> zipped = head.startsWith("PK\3\4") ? Npz.parse(bytes) : Optional.empty();
        if (zipped.isPresent()) {
            return zipped.orElseThrow();
        }
        require(
                !head.matches("(?s)MATLAB \\d\\.\\d MAT.*"),
                "<file> is a MAT-file; in MATLAB, save the matrix with writematrix(full(H), 'h.csv')");
        require(
                !head.startsWith("PK\3\4") && !head.startsWith("\u00D0\u00CF\u0011\u00E0"),
                "<file> is a workbook or an archive; save the matrix alone, as CSV or with numpy.save");
        String text = TextFile.decode(bytes, name);
        if (MatrixMarket.matches(text)) {
            return MatrixMarket.parse(text);
        }
        if (JsonMatrix.matches(text)) {
            return JsonMatrix.parse(text);
        }
        Alist.fieldSize(text).ifPresent(q -> {
            throw Alist.nonBinary(", over GF(" + q + ")");
        });
        return OctaveSparse.parse(text)
                .orElseGet(() -> Alist.matches(text) ? Alist.parse(text) : table(text, name, warnings));
    }

    private static SparseMatrix table(String text, String name, Consumer<String> warnings) {
        List<Row> rows = RowSplitter.split(text, false);
        SparseMatrix matrix = LabelledMatrix.matrix(rows);
        // In a program's brackets, a last comma is only style.
        if (text.indexOf('[') < 0 && rows.size() > 1 && rows.stream().allMatch(Row::endsBlank)) {
            warnings.accept(Text.format(
                    "%s has a blank last column, which is left out, so that the matrix has %d; write 0 in its cells if it is one",
                    name, matrix.columns()));
        }
        return matrix;
    }

    /** Whether an argument is the matrix itself, and not a file's name. */
    public static boolean isInline(String written) {
        return INLINE.matcher(written).matches();
    }

    /** The matrix that an argument spells out, as in {@code 1011, 0110} or {@code [1 0 1 1; 0 1 1 0]}. */
    public static SparseMatrix inline(String written) {
        return named("the matrix", () -> LabelledMatrix.matrix(RowSplitter.split(written, true)));
    }
}
