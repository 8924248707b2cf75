package org.batonsdr.experiment.notation.matrix;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.batonsdr.BadInputException.require;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.batonsdr.BadInputException;
import org.batonsdr.Text;
import org.batonsdr.algebra.SparseMatrix;
import org.batonsdr.input.Spelling;

/** A zip file of arrays: one matrix from {@code numpy.savez}, or the parts of a sparse one from {@code scipy.sparse.save_npz}. */
final class Npz {
    private static final int MAX_UNPACKED_BYTES = 64 << 20;

    private final Map<String, byte[]> members = new TreeMap<>();

    private Npz(byte[] bytes) {
        int room = MAX_UNPACKED_BYTES;
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes), ISO_8859_1)) {
            for (ZipEntry entry = zip.getNextEntry();
                    entry != null && entry.getName().endsWith(".npy");
                    entry = zip.getNextEntry()) {
                byte[] member = zip.readNBytes(room + 1);
                room -= member.length;
                require(
                        room >= 0,
                        "<file> unpacks to more than the limit of %d MB; save the matrix with scipy.sparse.save_npz",
                        MAX_UNPACKED_BYTES >> 20);
                members.put(Spelling.brief(entry.getName().replaceFirst("\\.npy\\z", "")), member);
            }
        } catch (IOException | IllegalArgumentException e) {
            throw e instanceof BadInputException bad
                    ? bad
                    : new BadInputException("<file> is a damaged .npz file or archive (" + Spelling.brief(Text.cause(e))
                            + "); save it again");
        }
    }

    /** Empty if the zip file is of another kind. */
    static Optional<SparseMatrix> parse(byte[] bytes) {
        Npz npz = new Npz(bytes);
        return npz.members.isEmpty()
                ? Optional.empty()
                : Optional.of(npz.members.containsKey("format") ? npz.sparse() : npz.dense());
    }

    private Optional<Npy> array(String key) {
        return Optional.ofNullable(members.get(key)).flatMap(bytes -> inMember(key, () -> Npy.of(bytes)));
    }

    private static <T> T inMember(String key, Supplier<T> reader) {
        return MatrixForms.named("<file>:" + key, reader);
    }

    private SparseMatrix dense() {
        List<String> found = members.keySet().stream()
                .filter(key -> array(key).filter(Npy::isMatrix).isPresent())
                .toList();
        require(
                found.size() == 1,
                "<file> is an .npz file with %d matrices among its arrays (%s); save the one alone, with numpy.save",
                found.size(),
                Spelling.brief(String.join(", ", members.keySet())));
        return inMember(found.get(0), array(found.get(0)).orElseThrow()::matrix);
    }

    private Npy vector(String key) {
        return array(key).filter(array -> !array.isMatrix()).orElseThrow(this::unreadable);
    }

    private BadInputException unreadable() {
        return new BadInputException("<file> is an .npz file with no sparse matrix that can be read;"
                + " save it with scipy.sparse.save_npz(file, H.tocsr())");
    }

    /** An entry of a vector that is a whole number below {@code bound}. */
    private int index(Npy vector, int at, int bound) {
        double value = at < vector.rows() ? vector.entry(at) : -1;
        if (!(value >= 0 && value < bound && value == Math.rint(value))) {
            throw unreadable();
        }
        return (int) value;
    }

    private SparseMatrix sparse() {
        // The name of the format is the array's last three characters, of one byte each or four.
        String format = new String(members.getOrDefault("format", new byte[0]), ISO_8859_1).replace("\0", "");
        int rows = index(vector("shape"), 0, Integer.MAX_VALUE);
        int columns = index(vector("shape"), 1, Integer.MAX_VALUE);
        MatrixLimits.checkSize(rows, columns);
        boolean byColumn = format.endsWith("csc");
        boolean compressed = byColumn || format.endsWith("csr");
        if (!compressed && !format.endsWith("coo")) {
            throw unreadable();
        }
        Npy data = vector("data");
        Npy major = vector(compressed ? "indptr" : "row");
        Npy minor = vector(compressed ? "indices" : "col");
        LongStream.Builder places = LongStream.builder();
        for (int at = 0, line = 0; at < data.rows(); at++) {
            while (compressed && index(major, line + 1, data.rows() + 1) <= at) {
                line++;
            }
            long first = compressed ? line : index(major, at, rows);
            long second = index(minor, at, byColumn ? rows : columns);
            if (first >= (byColumn ? columns : rows)) {
                throw unreadable();
            }
            int entry = at;
            if (inMember("data", () -> data.isOne(entry))) {
                places.add(byColumn ? second << 32 | first : first << 32 | second);
            }
        }
        return MatrixMarket.matrix(places.build().sorted().toArray(), rows, columns);
    }
}
