package org.batonsdr.experiment.notation.matrix;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.batonsdr.BadInputException.require;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.batonsdr.BadInputException;
import org.batonsdr.algebra.SparseMatrix;

/**
 * What {@code numpy.save} writes: a Python dictionary that gives the type, order and shape, and then the entries.
 *
 * @param columns negative for a vector, whose length is in {@code rows}
 */
record Npy(ByteBuffer entries, String kind, boolean byColumn, int rows, int columns) {
    static final String MAGIC = "\u0093NUMPY";

    private static final Pattern TYPE = Pattern.compile("'descr': *'([<>|=])([biu][1248]|f[48])'");
    private static final Pattern SHAPE = Pattern.compile("'shape': *\\((\\d{1,9})L?,(?: *(\\d{1,9})L?,?)? *\\)");

    /** Empty unless it is a vector or a matrix of numbers. */
    static Optional<Npy> of(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        require(bytes.length > 12, "<file> ends within its header; is it cut short?");
        int start = (int)
                Math.min(bytes.length, bytes[6] == 1 ? 10 + in.getChar(8) : 12 + Integer.toUnsignedLong(in.getInt(8)));
        String header = new String(bytes, 0, start, ISO_8859_1);
        Matcher type = TYPE.matcher(header);
        Matcher shape = SHAPE.matcher(header);
        if (!type.find() || !shape.find()) {
            return Optional.empty();
        }
        ByteBuffer entries = in.position(start)
                .slice()
                .order(type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        int rows = Integer.parseInt(shape.group(1));
        int columns = shape.group(2) == null ? -1 : Integer.parseInt(shape.group(2));
        Npy array = new Npy(entries, type.group(2), header.contains("'fortran_order': True"), rows, columns);
        require(
                (long) rows * Math.abs(columns) * array.entryBytes() == entries.limit(),
                "<file> does not hold the %d by %d entries that its header names; is it cut short?",
                rows,
                Math.abs(columns));
        return Optional.of(array);
    }

    static SparseMatrix parse(byte[] bytes) {
        return of(bytes)
                .filter(Npy::isMatrix)
                .orElseThrow(() -> new BadInputException(
                        "<file> is not a two-dimensional array of numbers; save it as numpy.array(H, dtype='uint8')"))
                .matrix();
    }

    boolean isMatrix() {
        return columns >= 0;
    }

    SparseMatrix matrix() {
        MatrixLimits.checkSize(rows, columns);
        int[][] ones = new int[rows][];
        Arrays.setAll(
                ones,
                row -> IntStream.range(0, columns)
                        .filter(column -> isOne(byColumn ? column * rows + row : row * columns + column))
                        .toArray());
        return SparseMatrix.ofRows(ones, columns);
    }

    private int entryBytes() {
        return kind.charAt(1) - '0';
    }

    double entry(int index) {
        int at = index * entryBytes();
        boolean real = kind.charAt(0) == 'f';
        return switch (entryBytes()) {
            case 1 -> entries.get(at);
            case 2 -> entries.getShort(at);
            case 4 -> real ? entries.getFloat(at) : (double) entries.getInt(at);
            default -> real ? entries.getDouble(at) : (double) entries.getLong(at);
        };
    }

    boolean isOne(int index) {
        double entry = entry(index);
        if (entry != 0) {
            require(entry == 1, "<file> holds the entry %s; the matrix must be binary", entry);
        }
        return entry != 0;
    }
}
