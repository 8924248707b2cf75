package org.batonsdr.algebra;

import static org.batonsdr.BadInputException.require;

import java.io.Serializable;
import java.util.function.IntBinaryOperator;
import org.batonsdr.BadInputException;
import org.batonsdr.Supported;
import org.batonsdr.Text;

/**
 * GF(2^m), by tables of logarithms. An element is an int whose bit i is its coefficient of a^i, where a is the root of the
 * field polynomial. Addition is {@code ^}. The polynomial is primitive, so every element but zero is a power of a, and a is
 * 2. Immutable.
 * <pre>{@code
 * GaloisField field = new GaloisField(4, 0b10011);
 * field.exp(4); // 3: a^4 = a + 1, since the polynomial is x^4 + x + 1
 * field.multiply(field.exp(5), field.exp(10)); // 1: a^15 = 1
 * }</pre>
 */
@Supported(only = {"new", "exp", "log", "multiply", "divide", "inverse"})
public final class GaloisField implements Serializable {
    public static final int MAX_DEGREE = 16;

    private static final long serialVersionUID = 1;
    private static final int[] DEFAULT_POLYNOMIALS = {
        0x7, 0xB, 0x13, 0x25, 0x43, 0x89, 0x11D, 0x211, 0x409, 0x805, 0x1053, 0x201B, 0x4443, 0x8003, 0x1100B
    };

    private final int degree;
    private final int polynomial;
    private final int order;
    private final int[] logarithms;
    private final int[] powers;

    /** The field on Baton's default polynomial of this degree. */
    public GaloisField(int degree) {
        this(degree, defaultPolynomial(degree));
    }

    /** The field on a primitive polynomial, whose bit i is its coefficient of x^i. */
    public GaloisField(int degree, int polynomial) {
        int usual = defaultPolynomial(degree);
        require(polynomial >> degree == 1, "poly=0x%X does not have degree m=%d; try 0x%X", polynomial, degree, usual);
        this.degree = degree;
        this.polynomial = polynomial;
        order = (1 << degree) - 1;
        logarithms = new int[order + 1];
        // Zero's logarithm points past two periods, into zeros, so that a product needs no branch.
        powers = new int[4 * order + 1];
        logarithms[0] = 2 * order;
        int element = 1;
        for (int i = 0; i < order; i++) {
            powers[i] = element;
            powers[i + order] = element;
            logarithms[element] = i;
            element = element << 1 ^ (element >> (degree - 1)) * polynomial;
            if (element == 0 || (element == 1) != (i == order - 1)) {
                throw new BadInputException(Text.format("poly=0x%X is not primitive; try 0x%X", polynomial, usual));
            }
        }
    }

    private static int defaultPolynomial(int degree) {
        require(degree >= 2 && degree <= MAX_DEGREE, "m=%d is out of range; use 2 to %d", degree, MAX_DEGREE);
        return DEFAULT_POLYNOMIALS[degree - 2];
    }

    /** m: the bits in an element. */
    public int degree() {
        return degree;
    }

    public int polynomial() {
        return polynomial;
    }

    /** The number of non-zero elements, 2^m - 1. */
    public int order() {
        return order;
    }

    /** a^exponent, for any exponent. */
    public int exp(long exponent) {
        return powers[Math.floorMod(exponent, order)];
    }

    /** The i for which a^i is the given non-zero element. */
    public int log(int element) {
        if (element == 0) {
            throw new ArithmeticException("zero has no logarithm or inverse");
        }
        return logarithms[element];
    }

    public int multiply(int x, int y) {
        return powers[logarithms[x] + logarithms[y]];
    }

    public int divide(int x, int y) {
        return powers[logarithms[x] + order - log(y)];
    }

    public int inverse(int x) {
        return divide(1, x);
    }

    /** x^exponent, with 0^0 = 1. */
    public int power(int x, int exponent) {
        if (x == 0) {
            return exponent == 0 ? 1 : 0;
        }
        return exp((long) log(x) * exponent);
    }

    int squareRoot(int x) {
        return power(x, 1 << (degree - 1));
    }

    /** The matrix that multiplies each of {@code symbols} elements, as a row of bits, by {@code factor}. */
    public BitMatrix scaling(int factor, int symbols) {
        return binaryImage(symbols, symbols, (row, column) -> row == column ? factor : 0);
    }

    /** A matrix over this field as one over GF(2), for vectors in which each element is a run of m bits. */
    public BitMatrix binaryImage(int rows, int columns, IntBinaryOperator entries) {
        long[][] image = new long[rows * degree][Bits.longs(columns * degree)];
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                int entry = entries.applyAsInt(row, column);
                for (int bit = 0; bit < degree; bit++) {
                    for (int rest = multiply(entry, 1 << bit); rest != 0; rest &= rest - 1) {
                        Bits.flip(image[row * degree + bit], column * degree + Integer.numberOfTrailingZeros(rest));
                    }
                }
            }
        }
        return new BitMatrix(image, columns * degree);
    }

    /** An element as users write it: 0, 1, a, a^2, .. */
    public String format(int element) {
        if (element <= 1) {
            return Integer.toString(element);
        }
        return log(element) == 1 ? "a" : "a^" + log(element);
    }

    /** What a code's name must add to say which field it is on: nothing, if on the default polynomial. */
    public String notationSuffix() {
        return polynomial == defaultPolynomial(degree) ? "" : Text.format(", poly=0x%X", polynomial);
    }
}
