package org.batonsdr.input;

import static org.batonsdr.BadInputException.require;

import java.math.BigDecimal;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.batonsdr.BadInputException;
import org.batonsdr.Text;

/** Reads a number that may carry a unit, as in {@code 1e6}, {@code 10^6}, {@code 915 MHz} or {@code -2 dB}. */
public enum Unit {
    NONE("", false),
    COUNT("", true),
    DECIBEL("db|dbfs|dbc", false),
    HERTZ("hz|s/s|sps|sa/s", true),
    SECOND("s|sec", false),
    PPM("ppm", false),
    DEGREE("deg|°", false);

    private static final Pattern NUMBER = Pattern.compile(
            "([+-]?) ?(?:(\\d+\\.?\\d*|\\.\\d+)(?:(?:e| ?[*x] ?10\\^)([+-]?\\d{1,3}))?|10\\^([+-]?\\d{1,3})) *([a-z°/]*)");
    private static final Map<String, Integer> PREFIXES = Map.of("k", 3, "m", 6, "g", 9);

    private final String names;
    private final boolean prefixed;

    Unit(String names, boolean prefixed) {
        this.names = names;
        this.prefixed = prefixed;
    }

    /** The exact value, in the unit without a prefix. */
    public BigDecimal parse(String text) {
        String shown = Spelling.brief(text);
        require(text.length() <= 64, "'%s' is too long for a number", shown);
        String plain = Spelling.plain(text).replaceAll("(?<=\\d)(_|[ '](?=\\d{3}\\b))", "");
        require(
                !plain.matches(".*\\d,\\d.*"),
                "'%s' has a comma, which could mark decimals or thousands; write 2.5 or 100000, and lists in [ ]",
                shown);
        Matcher matcher = NUMBER.matcher(plain);
        require(matcher.matches(), "'%s' is not a number; write it like 12, -2.5 or 1e6", shown);
        String exponent = matcher.group(2) == null ? matcher.group(4) : matcher.group(3);
        BigDecimal value = new BigDecimal(matcher.group(1) + Objects.requireNonNullElse(matcher.group(2), "1"));
        return value.scaleByPowerOfTen(
                (exponent == null ? 0 : Integer.parseInt(exponent)) + power(matcher.group(5), shown));
    }

    private int power(String suffix, String shown) {
        if (suffix.isEmpty() || suffix.matches(names)) {
            return 0;
        }
        if (this == SECOND && (suffix.equals("ms") || suffix.equals("us") || suffix.equals("min"))) {
            require(!suffix.equals("min"), "'%s' is in minutes; give seconds", shown);
            return suffix.equals("ms") ? -3 : -6;
        }
        Integer power = PREFIXES.get(suffix.substring(0, 1));
        if (!prefixed || power == null || !suffix.substring(1).matches(names + "|")) {
            throw new BadInputException("'" + shown + "' has a unit that does not fit here; give a plain number"
                    + (names.isEmpty() ? "" : " of " + Text.label(this) + "s"));
        }
        return power;
    }
}
