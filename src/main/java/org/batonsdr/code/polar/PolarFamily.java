package org.batonsdr.code.polar;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.batonsdr.code.CodeArguments;
import org.batonsdr.code.CodeFamily;
import org.batonsdr.code.LinearCode;
import org.batonsdr.input.TextFile;
import org.batonsdr.plugin.Parameter;
import org.batonsdr.plugin.Signature;

/** Provides {@code polar}. */
public final class PolarFamily implements CodeFamily {
    @Override
    public Signature signature() {
        return Signature.of(
                "polar",
                "polar code, shortened if n is no power of two",
                Parameter.integer("n", 2, PolarCode.MAX_LENGTH, "the length"),
                Parameter.integer("k", 1, PolarCode.MAX_LENGTH, "the message's length, without the CRC"),
                Parameter.integer("crc", 0, PolarCrc.MAX_BITS, "the bits of the CRC by which scl picks from its list")
                        .orElse(0),
                Parameter.number(
                                "design",
                                -10,
                                30,
                                "the Eb/N0 in dB that it is made for; by default where it starts to work")
                        .optional(),
                Parameter.integer(
                                "source_bits",
                                1,
                                PolarCode.MAX_LENGTH,
                                "makes this many first bits a polar code by themselves, as a split does")
                        .optional(),
                Parameter.text(
                                "reliability",
                                "a file or a list such as [0,1,2,4,3,5,6,7]: the inputs, the least reliable first")
                        .optional());
    }

    @Override
    public LinearCode create(CodeArguments arguments) {
        List<String> warnings = new ArrayList<>();
        PolarCode plain = PolarCode.of(
                arguments.integer("n"),
                arguments.integer("k"),
                arguments.integer("crc"),
                arguments.has("design") ? OptionalDouble.of(arguments.number("design")) : OptionalDouble.empty(),
                arguments.has("reliability") ? Optional.of(order(arguments, warnings::add)) : Optional.empty());
        PolarCode code = arguments.has("source_bits") ? plain.startingWith(arguments.integer("source_bits")) : plain;
        warnings.forEach(code::warn);
        return code;
    }

    private static ReliabilityOrder order(CodeArguments arguments, Consumer<String> warnings) {
        int length = PolarCode.motherLength(arguments.integer("n"));
        String written = arguments.text("reliability");
        if (written.startsWith("[")) {
            return ReliabilityOrder.parse(written, "reliability", length, warnings);
        }
        Path file = arguments.path("reliability");
        return ReliabilityOrder.parse(TextFile.read(file), file.toString(), length, warnings);
    }
}
