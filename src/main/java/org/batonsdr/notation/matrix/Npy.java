package org.batonsdr.notation.matrix;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.batonsdr.BadInputException.require;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.batonsdr.algebra.SparseMatrix;

/** What {@code numpy.save} writes: a Python dictionary that gives the type, order and shape, and then the entries. */
final class Npy {
    static final String MAGIC = "\u0093NUMPY";

    private static final Pattern TYPE = Pattern.compile("'descr': *'([<>|=])([biu][1248]|f[48])'");
    private static final Pattern SHAPE = Pattern.compile("'shape': *\\((\\d{1,9})L?, *(\\d{1,9})L?,? *\\)");

    private Npy() {}

    static SparseMatrix parse(byte[] bytes, String name) {
        ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        require(bytes.length > 12, "%s ends within its header; is it cut short?", name);
        long start = bytes[6] == 1 ? 10 + in.getChar(8) : 12 + Integer.toUnsignedLong(in.getInt(8));
        String header = new String(bytes, 0, (int) Math.min(start, bytes.length), ISO_8859_1);
        Matcher type = TYPE.matcher(header);
        Matcher shape = SHAPE.matcher(header);
        require(
                type.find() && shape.find(),
                "%s is not a two-dimensional array of numbers; save it as numpy.array(H, dtype='uint8')",
                name);
        int rows = Integer.parseInt(shape.group(1));
        int columns = Integer.parseInt(shape.group(2));
        MatrixLimits.checkSize(rows, columns, name);
        String kind = type.group(2);
        int size = kind.charAt(1) - '0';
        require(
                start + (long) rows * columns * size == bytes.length,
                "%s does not hold the %d by %d entries that its header names; is it cut short?",
                name,
                rows,
                columns);
        in.order(type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        boolean byColumn = header.contains("'fortran_order': True");
        int[][] ones = new int[rows][];
        for (int row = 0; row < rows; row++) {
            int first = (int) start + size * (byColumn ? row : row * columns);
            int step = size * (byColumn ? rows : 1);
            ones[row] = IntStream.range(0, columns)
                    .filter(column -> isOne(entry(in, first + column * step, kind), name))
                    .toArray();
        }
        return SparseMatrix.ofRows(ones, columns);
    }

    private static double entry(ByteBuffer in, int at, String kind) {
        boolean real = kind.charAt(0) == 'f';
        return switch (kind.charAt(1)) {
            case '1' -> in.get(at);
            case '2' -> in.getShort(at);
            case '4' -> real ? in.getFloat(at) : (double) in.getInt(at);
            default -> real ? in.getDouble(at) : (double) in.getLong(at);
        };
    }

    private static boolean isOne(double entry, String name) {
        if (entry != 0) {
            require(entry == 1, "%s holds the entry %s; the matrix must be binary", name, entry);
        }
        return entry != 0;
    }
}
