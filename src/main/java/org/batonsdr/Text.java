package org.batonsdr;

import com.google.errorprone.annotations.FormatMethod;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;

/** Formatting that gives the same text in every locale. */
public final class Text {
    private Text() {}

    @FormatMethod
    public static String format(String format, Object... arguments) {
        // No locale at all gives the same digits and marks as the root locale, without loading its tables.
        return String.format((Locale) null, format, arguments);
    }

    /** The shortest decimal that reads back as {@code value}; infinities are {@code inf} and {@code -inf}. */
    public static String number(double value) {
        if (Double.isInfinite(value)) {
            return value > 0 ? "inf" : "-inf";
        }
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    /** How files and output spell an enum constant: {@code NETWORK_CODED} is {@code network-coded}. */
    public static String label(Enum<?> constant) {
        return constant.toString().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The labels of the constants, separated by commas. */
    public static String labels(Collection<? extends Enum<?>> constants) {
        return constants.stream().map(Text::label).collect(Collectors.joining(", "));
    }

    /** The first line of the innermost message of a failure. */
    public static String cause(Throwable failure) {
        Throwable inner = failure;
        while (inner.getCause() != null) {
            inner = inner.getCause();
        }
        String message = inner.getMessage();
        return message == null
                ? inner.getClass().getSimpleName()
                : message.lines().findFirst().orElse("");
    }
}
