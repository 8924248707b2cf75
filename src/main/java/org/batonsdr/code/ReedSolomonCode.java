package org.batonsdr.code;

import static org.batonsdr.BadInputException.require;

import java.util.stream.IntStream;
import org.batonsdr.Lazy;
import org.batonsdr.Text;
import org.batonsdr.algebra.BitMatrix;
import org.batonsdr.algebra.GaloisField;
import org.batonsdr.algebra.Polynomial;
import org.batonsdr.code.algebraic.Alternant;
import org.batonsdr.code.algebraic.BerlekampMassey;
import org.batonsdr.code.algebraic.SlicedDecoder;
import org.batonsdr.code.syndrome.LocatingDecoder;

/**
 * A narrow-sense Reed-Solomon code. Position i is the coefficient of x^i, so the parity comes first and the message last.
 * A length below 2^m - 1 shortens it.
 */
public final class ReedSolomonCode extends DenseCode {
    public static final int MIN_DEGREE = 3;
    public static final int MAX_DEGREE = 10;

    private final Alternant checks;
    private final Lazy<SlicedDecoder.Maps> maps;

    /** Over the smallest field that holds this length. */
    public ReedSolomonCode(int n, int k) {
        this(n, k, new GaloisField(fieldDegree(n)));
    }

    public ReedSolomonCode(int n, int k, GaloisField field) {
        super(
                nameOf(n, k, field),
                field.degree(),
                generator(n, k, field),
                IntStream.range((n - k) * field.degree(), n * field.degree()).toArray());
        checks = Alternant.narrowSense(field, n, 1, n - k);
        maps = new Lazy<>(() -> new SlicedDecoder.Maps(checks));
    }

    public static int fieldDegree(int n) {
        require(n >= 2 && n < 1 << MAX_DEGREE, "rs needs a length from 2 to %d, not %d", (1 << MAX_DEGREE) - 1, n);
        return Math.max(MIN_DEGREE, 32 - Integer.numberOfLeadingZeros(n));
    }

    private static String nameOf(int n, int k, GaloisField field) {
        int m = field.degree();
        require(
                m >= fieldDegree(n) && m <= MAX_DEGREE,
                "rs of length %d needs m from %d to %d, not %d",
                n,
                fieldDegree(n),
                MAX_DEGREE,
                m);
        require(k >= 1 && k < n, "rs(%d,%d) needs k from 1 to %d; the length comes first", n, k, n - 1);
        return Text.format("rs(%d,%d%s%s)", n, k, m == fieldDegree(n) ? "" : ", m=" + m, field.notationSuffix());
    }

    private static BitMatrix generator(int n, int k, GaloisField field) {
        Polynomial divisor = new Polynomial(field, 1);
        for (int root = 1; root <= n - k; root++) {
            divisor = divisor.times(new Polynomial(field, field.exp(root), 1));
        }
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

    public GaloisField field() {
        return checks.field;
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
