package org.batonsdr.code;

import static org.batonsdr.BadInputException.require;

import java.util.stream.IntStream;
import org.batonsdr.Internal;
import org.batonsdr.Lazy;
import org.batonsdr.Supported;
import org.batonsdr.algebra.BitMatrix;
import org.batonsdr.algebra.GaloisField;
import org.batonsdr.algebra.Polynomial;
import org.batonsdr.code.algebraic.Alternant;
import org.batonsdr.code.algebraic.BerlekampMassey;
import org.batonsdr.code.algebraic.SlicedDecoder;
import org.batonsdr.code.syndrome.LocatingDecoder;

/**
 * A Reed-Solomon code. Position i is the coefficient of x^i, so the parity comes first and the message last. A length
 * below 2^m - 1 shortens it.
 */
@Supported
public final class ReedSolomonCode extends DenseCode {
    @Internal
    public static final int MIN_DEGREE = 3;

    @Internal
    public static final int MAX_DEGREE = 10;

    private final int firstRoot;
    private final int rootStep;
    private final Alternant checks;
    private final Lazy<SlicedDecoder.Maps> maps;

    /** Over the smallest field that holds this length. */
    public ReedSolomonCode(int n, int k) {
        this(n, k, new GaloisField(fieldDegree(n)));
    }

    /** The narrow-sense code, whose words have the roots a, a^2, .. */
    public ReedSolomonCode(int n, int k, GaloisField field) {
        this(n, k, field, 1, 1);
    }

    /** The code whose words have the n - k roots b^firstRoot, b^(firstRoot + 1), .., where b = a^rootStep. */
    public ReedSolomonCode(int n, int k, GaloisField field, int firstRoot, int rootStep) {
        super(
                nameOf(n, k, field, firstRoot, rootStep),
                field.degree(),
                generator(n, k, polynomial(n - k, field, firstRoot, rootStep)),
                IntStream.range((n - k) * field.degree(), n * field.degree()).toArray());
        this.firstRoot = firstRoot;
        this.rootStep = rootStep;
        checks = Alternant.withRoots(field, n, rootStep, firstRoot, n - k);
        maps = new Lazy<>(() -> new SlicedDecoder.Maps(checks));
    }

    @Internal
    public static int fieldDegree(int n) {
        require(n >= 2 && n < 1 << MAX_DEGREE, "rs needs a length from 2 to %d, not %d", (1 << MAX_DEGREE) - 1, n);
        return Math.max(MIN_DEGREE, 32 - Integer.numberOfLeadingZeros(n));
    }

    private static String nameOf(int n, int k, GaloisField field, int firstRoot, int rootStep) {
        int m = field.degree();
        require(
                m >= fieldDegree(n) && m <= MAX_DEGREE,
                "rs of length %d needs m from %d to %d, not %d",
                n,
                fieldDegree(n),
                MAX_DEGREE,
                m);
        require(k >= 1 && k < n, "rs(%d,%d) needs k from 1 to %d; the length comes first", n, k, n - 1);
        int order = field.order();
        require(
                firstRoot >= 0 && firstRoot < order,
                "first_root=%d is out of range for m=%d; use 0 to %d",
                firstRoot,
                m,
                order - 1);
        require(
                rootStep >= 1 && rootStep < order,
                "root_step=%d is out of range for m=%d; use 1 to %d",
                rootStep,
                m,
                order - 1);
        require(
                IntStream.range(1, n).noneMatch(position -> rootStep * position % order == 0),
                "the powers of a^%d repeat within a word of %d symbols; use a root_step that shares no factor with %d",
                rootStep,
                n,
                order);
        return "rs(" + n + "," + k
                + (m == fieldDegree(n) ? "" : ", m=" + m)
                + field.notationSuffix()
                + (firstRoot == 1 ? "" : ", first_root=" + firstRoot)
                + (rootStep == 1 ? "" : ", root_step=" + rootStep)
                + ")";
    }

    private static Polynomial polynomial(int roots, GaloisField field, int firstRoot, int rootStep) {
        Polynomial product = new Polynomial(field, 1);
        for (int root = firstRoot; root < firstRoot + roots; root++) {
            product = product.times(new Polynomial(field, field.exp((long) rootStep * root), 1));
        }
        return product;
    }

    private static BitMatrix generator(int n, int k, Polynomial divisor) {
        GaloisField field = divisor.field();
        Polynomial[] parity = new Polynomial[k];
        parity[0] = Polynomial.monomial(field, 1, n - k).mod(divisor);
        for (int symbol = 1; symbol < k; symbol++) {
            parity[symbol] =
                    parity[symbol - 1].times(Polynomial.monomial(field, 1, 1)).mod(divisor);
        }
        int m = field.degree();
        BitMatrix parityBits = BitMatrix.of(
                k * m,
                (n - k) * m,
                (row, column) ->
                        (field.multiply(parity[row / m].coefficient(column / m), 1 << row % m) >> column % m & 1) != 0);
        return parityBits.beside(BitMatrix.identity(k * m));
    }

    @Internal
    public GaloisField field() {
        return checks.field;
    }

    /** The monic polynomial that divides every word. */
    @Internal
    public Polynomial polynomial() {
        return polynomial(n() - k(), field(), firstRoot, rootStep);
    }

    @Internal
    public int rootStep() {
        return rootStep;
    }

    /** The code of another size whose roots start alike. Of two such codes of one length, the larger holds the smaller. */
    @Internal
    public ReedSolomonCode resized(int n, int k) {
        return new ReedSolomonCode(n, k, field(), firstRoot, rootStep);
    }

    /** Whether the roots of both start alike. */
    @Internal
    public boolean sharesRootsWith(ReedSolomonCode other) {
        return firstRoot == other.firstRoot && rootStep == other.rootStep;
    }

    Alternant checks() {
        return checks;
    }

    @Override
    public int designedDistance() {
        return n() - k() + 1;
    }

    @Override
    Spectrum findSpectrum() {
        return Spectra.ofMds(n(), k(), symbolBits());
    }

    @Override
    Decoder newAlgebraicDecoder(int frames) {
        return n() <= SlicedDecoder.MAX_LENGTH
                ? new SlicedDecoder(method(), maps.get(), frames)
                : newTextbookDecoder(frames);
    }

    /** Decodes one word at a time. */
    Decoder newTextbookDecoder(int frames) {
        return new LocatingDecoder(method(), this, new BerlekampMassey(checks, symbolBits()), frames);
    }

    private String method() {
        return "algebraic, t=" + checks.t();
    }
}
