package org.batonsdr.notation;

import static org.batonsdr.BadInputException.require;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.batonsdr.algebra.GaloisField;
import org.batonsdr.algebra.Polynomial;
import org.batonsdr.input.Spelling;

/** Reads field elements and polynomials, as in {@code a^3} and {@code x^2 + a^6*x + a^9}. */
public final class AlgebraNotation {
    private static final Pattern ELEMENT = Pattern.compile("[01]|a(?:\\^(-?\\d{1,9}))?");
    private static final Pattern TERM = Pattern.compile("([01]|a(?:\\^-?\\d{1,9})?)?\\*?(?:([xz])(?:\\^(\\d{1,4}))?)?");

    private AlgebraNotation() {}

    private static String compact(String text) {
        return Spelling.plain(text).replaceAll("[\\s{}]", "");
    }

    public static int element(String text, GaloisField field) {
        Matcher matcher = ELEMENT.matcher(compact(text));
        require(
                matcher.matches(),
                "'%s' is not a field element; write 0, 1, a or a power such as a^3",
                Spelling.brief(text));
        if (!matcher.group().startsWith("a")) {
            return Integer.parseInt(matcher.group());
        }
        return field.exp(matcher.group(1) == null ? 1 : Long.parseLong(matcher.group(1)));
    }

    /** In characteristic two a minus is a plus. */
    public static Polynomial polynomial(String text, GaloisField field) {
        require(text.length() <= 4096, "the polynomial is longer than the limit of 4096 characters");
        Polynomial sum = new Polynomial(field);
        for (String term : compact(text).split("\\+|(?<!\\^)-", -1)) {
            Matcher matcher = TERM.matcher(term);
            require(
                    matcher.matches() && (matcher.group(1) != null || matcher.group(2) != null),
                    "cannot read the term '%s' of '%s'; write it like x^2+a^6*x+a^9",
                    Spelling.brief(term),
                    Spelling.brief(text));
            int degree =
                    matcher.group(2) == null ? 0 : matcher.group(3) == null ? 1 : Integer.parseInt(matcher.group(3));
            sum = sum.plus(Polynomial.monomial(
                    field, matcher.group(1) == null ? 1 : element(matcher.group(1), field), degree));
        }
        return sum;
    }

    /** A field polynomial, written as {@code 0x13}, {@code 19} or {@code x^4+x+1}. */
    public static int binaryPolynomial(String text) {
        String plain = compact(text);
        if (plain.matches("0x\\p{XDigit}{1,5}|[1-9]\\d{0,5}")) {
            return Integer.decode(plain);
        }
        Polynomial polynomial = polynomial(plain, new GaloisField(2));
        require(
                polynomial.degree() <= GaloisField.MAX_DEGREE && !plain.contains("a"),
                "poly=%s must be binary, of degree at most 16; write it like 0x13 or x^4+x+1",
                Spelling.brief(text));
        return IntStream.rangeClosed(0, polynomial.degree())
                .map(power -> polynomial.coefficient(power) << power)
                .sum();
    }
}
