package org.batonsdr.recording;

import static org.batonsdr.BadInputException.require;

import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.batonsdr.Text;
import org.batonsdr.input.Spelling;

/** A SigMF data type, such as {@code ci16_le}. A {@code real} sample has no Q value. */
public record SampleType(SampleFormat format, boolean bigEndian, boolean real) {
    static final SampleType CF32 = new SampleType(SampleFormat.CF32, false, false);

    private static final Pattern NAME = Pattern.compile("([cr])(f32|f64|i32|i24|i16|i8|u32|u16|u8)(_le|_be)?");
    /** The names of UHD, SoapySDR, numpy and GNU Radio. */
    private static final Map<String, String> ALIASES = Map.of(
            "fc32",
            "cf32",
            "fc64",
            "cf64",
            "sc16",
            "ci16",
            "sc8",
            "ci8",
            "cs32",
            "ci32",
            "cs16",
            "ci16",
            "cs8",
            "ci8",
            "complex64",
            "cf32",
            "complex128",
            "cf64",
            "cfile",
            "cf32");

    static Optional<SampleType> named(String name) {
        String plain = Spelling.plain(name);
        Matcher parts = NAME.matcher(ALIASES.getOrDefault(plain, plain));
        return !parts.matches()
                ? Optional.empty()
                : Optional.of(new SampleType(
                        SampleFormat.valueOf("C" + parts.group(2).toUpperCase(Locale.ROOT)),
                        "_be".equals(parts.group(3)),
                        parts.group(1).equals("r")));
    }

    /** {@code place} is where the name was found, for a message. */
    public static SampleType parse(String name, String place) {
        Optional<SampleType> type = named(name);
        require(
                type.isPresent(),
                "%s: there is no sample type '%s'; use one such as cf32, cf64, ci16, ci16_be, ci8 or cu8",
                place,
                Spelling.brief(name));
        return type.orElseThrow();
    }

    int bytes() {
        return real ? format.partBytes() : format.sampleBytes();
    }

    ByteOrder order() {
        return bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    }

    /** The types that a file of this one may be in truth, with this one among them. */
    List<SampleType> relatives() {
        return Stream.concat(
                        Stream.of(this),
                        Stream.of(false, true)
                                .flatMap(big -> Arrays.stream(SampleFormat.values())
                                        .filter(other -> other != SampleFormat.CI24)
                                        .map(other -> new SampleType(other, big && other.partBytes() > 1, real))))
                .distinct()
                .toList();
    }

    @Override
    public String toString() {
        return (real ? "r" : "c") + Text.label(format).substring(1) + (bigEndian ? "_be" : "");
    }
}
