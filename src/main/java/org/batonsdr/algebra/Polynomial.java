package org.batonsdr.algebra;

import java.util.Arrays;
import java.util.StringJoiner;
import java.util.function.IntUnaryOperator;
import org.batonsdr.Supported;

/**
 * An immutable polynomial over GF(2^m). Written to be read: every operation makes a new one. Its coefficients are elements
 * of a {@link GaloisField}, and run from x^0 up.
 * @see org.batonsdr.code.GoppaCode
 */
@Supported(only = "new")
public final class Polynomial {
    private final GaloisField field;
    private final int[] coefficients;

    /** The polynomial whose coefficient of x^i is {@code coefficients[i]}. */
    public Polynomial(GaloisField field, int... coefficients) {
        int length = coefficients.length;
        while (length > 0 && coefficients[length - 1] == 0) {
            length--;
        }
        this.field = field;
        this.coefficients = Arrays.copyOf(coefficients, length);
    }

    public static Polynomial monomial(GaloisField field, int coefficient, int degree) {
        int[] coefficients = new int[degree + 1];
        coefficients[degree] = coefficient;
        return new Polynomial(field, coefficients);
    }

    public GaloisField field() {
        return field;
    }

    /** The degree; zero's is -1. */
    public int degree() {
        return coefficients.length - 1;
    }

    public boolean isZero() {
        return coefficients.length == 0;
    }

    public int coefficient(int power) {
        return power < coefficients.length ? coefficients[power] : 0;
    }

    public int evaluate(int x) {
        int value = 0;
        for (int i = degree(); i >= 0; i--) {
            value = field.multiply(value, x) ^ coefficients[i];
        }
        return value;
    }

    public Polynomial plus(Polynomial other) {
        return generate(Math.max(degree(), other.degree()), i -> coefficient(i) ^ other.coefficient(i));
    }

    Polynomial times(int factor) {
        return generate(degree(), i -> field.multiply(coefficients[i], factor));
    }

    public Polynomial times(Polynomial other) {
        int[] product = new int[coefficients.length + other.coefficients.length];
        for (int i = 0; i <= degree(); i++) {
            for (int j = 0; j <= other.degree(); j++) {
                product[i + j] ^= field.multiply(coefficients[i], other.coefficients[j]);
            }
        }
        return new Polynomial(field, product);
    }

    public Polynomial squared() {
        return times(this);
    }

    public Polynomial quotient(Polynomial divisor) {
        return divide(divisor).quotient();
    }

    public Polynomial mod(Polynomial divisor) {
        return divide(divisor).remainder();
    }

    private record Division(Polynomial quotient, Polynomial remainder) {}

    private Division divide(Polynomial divisor) {
        int top = divisor.degree();
        int[] rest = coefficients.clone();
        int[] quotient = new int[Math.max(0, degree() - top + 1)];
        for (int i = quotient.length - 1; i >= 0; i--) {
            quotient[i] = field.divide(rest[i + top], divisor.coefficients[top]);
            for (int j = 0; j <= top; j++) {
                rest[i + j] ^= field.multiply(quotient[i], divisor.coefficients[j]);
            }
        }
        return new Division(new Polynomial(field, quotient), new Polynomial(field, rest));
    }

    Polynomial monic() {
        return times(field.inverse(coefficients[degree()]));
    }

    public Polynomial derivative() {
        return generate(degree() - 1, i -> i % 2 == 0 ? coefficients[i + 1] : 0);
    }

    /** The e of {@code this = e^2 + x o^2}. */
    public Polynomial evenRoot() {
        return generate(degree() / 2, i -> field.squareRoot(coefficient(2 * i)));
    }

    /** The o of {@code this = e^2 + x o^2}. */
    public Polynomial oddRoot() {
        return generate(degree() / 2, i -> field.squareRoot(coefficient(2 * i + 1)));
    }

    /** The monic greatest common divisor. */
    public Polynomial gcd(Polynomial other) {
        return other.isZero() ? monic() : other.gcd(mod(other));
    }

    /** A step of Euclid's algorithm on some p and a modulus: {@code remainder = multiplier * p} modulo the latter. */
    public record EuclidStep(Polynomial remainder, Polynomial multiplier) {}

    /** Runs Euclid's algorithm on the modulus and this, up to the first remainder of at most the given degree. */
    public EuclidStep euclid(Polynomial modulus, int remainderDegree) {
        EuclidStep previous = new EuclidStep(modulus, new Polynomial(field));
        EuclidStep current = new EuclidStep(mod(modulus), new Polynomial(field, 1));
        while (current.remainder.degree() > remainderDegree) {
            Division division = previous.remainder.divide(current.remainder);
            Polynomial multiplier = previous.multiplier.plus(division.quotient.times(current.multiplier));
            previous = current;
            current = new EuclidStep(division.remainder, multiplier);
        }
        return current;
    }

    /** The inverse modulo a polynomial that shares no factor with this one. */
    public Polynomial inverseMod(Polynomial modulus) {
        EuclidStep last = euclid(modulus, 0);
        return last.multiplier.times(field.inverse(last.remainder.coefficient(0)));
    }

    private Polynomial generate(int degree, IntUnaryOperator coefficient) {
        int[] result = new int[Math.max(0, degree + 1)];
        Arrays.setAll(result, coefficient);
        return new Polynomial(field, result);
    }

    /** The polynomial as users write it, such as {@code x^2+a^6*x+a^9}. */
    @Override
    public String toString() {
        StringJoiner terms = new StringJoiner("+").setEmptyValue("0");
        for (int i = degree(); i >= 0; i--) {
            if (coefficients[i] != 0) {
                String factor = field.format(coefficients[i]);
                String power = i == 1 ? "x" : "x^" + i;
                terms.add(i == 0 ? factor : coefficients[i] == 1 ? power : factor + "*" + power);
            }
        }
        return terms.toString();
    }
}
