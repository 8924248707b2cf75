package org.batonsdr.live.recording;

import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.batonsdr.BadInputException;
import org.batonsdr.Text;
import org.batonsdr.input.Spelling;

/** A SigMF data type, such as {@code ci16_le}. A {@code real} sample has no Q value. */
public record SampleType(SampleFormat format, boolean bigEndian, boolean real) {
    static final SampleType CF32 = new SampleType(SampleFormat.CF32, false, false);

    private static final Pattern NAME = Pattern.compile("([cr])(f32|f64|i32|i24|i16|i8|u32|u16|u8)(_le|_be)?");
    /** For one of the names of UHD, SoapySDR, numpy and GNU Radio. */
    private static String sigmfName(String name) {
        return switch (name) {
            case "fc32", "complex64", "cfile" -> "cf32";
            case "fc64", "complex128" -> "cf64";
            case "cs32" -> "ci32";
            case "sc16", "cs16" -> "ci16";
            case "sc8", "cs8" -> "ci8";
            default -> name;
        };
    }

    static Optional<SampleType> named(String name) {
        Matcher parts = NAME.matcher(sigmfName(Spelling.plain(name)));
        return !parts.matches()
                ? Optional.empty()
                : Optional.of(new SampleType(
                        SampleFormat.valueOf("C" + parts.group(2).toUpperCase(Locale.ROOT)),
                        "_be".equals(parts.group(3)),
                        parts.group(1).equals("r")));
    }

    /** {@code place} is where the name was found, for a message. */
    public static SampleType parse(String name, String place) {
        return named(name)
                .orElseThrow(() -> new BadInputException(place + ": there is no sample type '" + Spelling.brief(name)
                        + "'; use one such as cf32, cf64, ci16, ci16_be, ci8 or cu8"));
    }

    int bytes() {
        return (real ? 1 : 2) * format.partBytes();
    }

    ByteOrder order() {
        return bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    }

    /** The types that a file of this one may be in truth, with this one among them. */
    List<SampleType> relatives() {
        Stream<SampleType> others = Stream.of(false, true)
                .flatMap(big -> Arrays.stream(SampleFormat.values())
                        .filter(other -> other != SampleFormat.CI24)
                        .map(other -> new SampleType(other, big && other.partBytes() > 1, real)));
        return Stream.concat(Stream.of(this), others).distinct().toList();
    }

    @Override
    public String toString() {
        return (real ? "r" : "c") + Text.label(format).substring(1) + (bigEndian ? "_be" : "");
    }
}
