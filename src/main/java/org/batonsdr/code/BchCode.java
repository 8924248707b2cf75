package org.batonsdr.code;

import static java.util.Objects.requireNonNull;
import static org.batonsdr.BadInputException.require;

import java.util.BitSet;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.batonsdr.BadInputException;
import org.batonsdr.Text;
import org.batonsdr.algebra.GaloisField;
import org.batonsdr.code.algebraic.Alternant;

/** A narrow-sense binary BCH code, over the smallest field that has an element of order n. */
public final class BchCode extends BinaryAlternantCode {
    public static final int MAX_LENGTH = 1023;

    public BchCode(int n, int k) {
        this(n, k, new GaloisField(fieldDegree(n)));
    }

    /** In a field of degree {@link #fieldDegree}. */
    public BchCode(int n, int k, GaloisField field) {
        super(Text.format("bch(%d,%d%s)", n, k, field.notationSuffix()), checks(n, k, field));
    }

    /** The least m for which n divides 2^m - 1. */
    public static int fieldDegree(int n) {
        require(n >= 3 && n <= MAX_LENGTH && n % 2 == 1, "bch needs an odd length from 3 to %d, not %d", MAX_LENGTH, n);
        return IntStream.rangeClosed(2, GaloisField.MAX_DEGREE)
                .filter(m -> ((1 << m) - 1) % n == 0)
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "bch of length " + n + " needs a field larger than GF(2^16); choose another length"));
    }

    /** The longest run of roots b, b^2, .. that, with their conjugates, leaves dimension k. */
    private static Alternant checks(int n, int k, GaloisField field) {
        require(field.degree() == fieldDegree(n), "bch of length %d lies in GF(2^%d)", n, fieldDegree(n));
        BitSet roots = new BitSet();
        NavigableMap<Integer, Integer> runByDimension = new TreeMap<>();
        for (int run = 1; run < n; run++) {
            for (int conjugate = run; !roots.get(conjugate); conjugate = 2 * conjugate % n) {
                roots.set(conjugate);
            }
            runByDimension.put(n - roots.cardinality(), run);
        }
        require(
                runByDimension.containsKey(k),
                "there is no bch(%d,%d); that length has k in %s",
                n,
                k,
                runByDimension.keySet());
        return Alternant.narrowSense(field, n, field.order() / n, requireNonNull(runByDimension.get(k)));
    }
}
