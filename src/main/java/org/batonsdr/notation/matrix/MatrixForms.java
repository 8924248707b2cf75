package org.batonsdr.notation.matrix;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.batonsdr.BadInputException.require;

import org.batonsdr.algebra.SparseMatrix;
import org.batonsdr.input.TextFile;

/** Tells the forms of matrix file apart by their content, whatever the file is called. */
public final class MatrixForms {
    private MatrixForms() {}

    public static SparseMatrix parse(byte[] bytes, String name) {
        String head = new String(bytes, 0, Math.min(bytes.length, 16), ISO_8859_1);
        if (head.startsWith(Npy.MAGIC)) {
            return Npy.parse(bytes, name);
        }
        require(
                !head.matches("(?s)MATLAB \\d\\.\\d MAT.*"),
                "%s is a MAT-file; in MATLAB, save the matrix with writematrix(full(H), 'h.csv')",
                name);
        require(
                !head.startsWith("PK\3\4") && !head.startsWith("\u00D0\u00CF\u0011\u00E0"),
                "%s is a workbook or an archive; save the matrix alone, as CSV or with numpy.save",
                name);
        String text = TextFile.decode(bytes, name);
        if (MatrixMarket.matches(text)) {
            return MatrixMarket.parse(text, name);
        }
        if (JsonMatrix.matches(text)) {
            return JsonMatrix.parse(text, name);
        }
        return Alist.matches(text) ? Alist.parse(text, name) : Table.matrix(RowSplitter.split(text, name, false), name);
    }

    public static SparseMatrix inline(String text, String name) {
        return Table.matrix(RowSplitter.split(text, name, true), name);
    }
}
