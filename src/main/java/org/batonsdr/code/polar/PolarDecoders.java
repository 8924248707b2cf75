package org.batonsdr.code.polar;

import static org.batonsdr.BadInputException.require;

import org.batonsdr.BadInputException;
import org.batonsdr.code.Decoder;
import org.batonsdr.code.DecoderFamily;
import org.batonsdr.code.LinearCode;
import org.batonsdr.plugin.Arguments;
import org.batonsdr.plugin.Parameter;
import org.batonsdr.plugin.Signature;

/** Provides {@code sc} and {@code scl}. */
public final class PolarDecoders {
    private static final int MAX_LIST_BITS = 1 << 22;

    private PolarDecoders() {}

    private static Decoder newDecoder(String name, LinearCode code, int list, int frames) {
        if (!(code instanceof PolarCode polar)) {
            throw new BadInputException(
                    name + " decodes only polar codes, not " + code + "; use " + code.defaultDecoder());
        }
        require(
                list * polar.mother().length() <= MAX_LIST_BITS,
                "a list of %d takes too much memory for %s; use a list of up to %d",
                list,
                code,
                MAX_LIST_BITS / polar.mother().length());
        return new PolarDecoder(polar, list, frames, NodeKernels.BEST);
    }

    public static final class Plain implements DecoderFamily {
        @Override
        public Signature signature() {
            return Signature.of("sc", "successive cancellation, for polar codes");
        }

        @Override
        public Decoder newDecoder(LinearCode code, Arguments arguments, int frames) {
            return PolarDecoders.newDecoder("sc", code, 1, frames);
        }
    }

    public static final class WithList implements DecoderFamily {
        @Override
        public Signature signature() {
            return Signature.of(
                    "scl",
                    "successive cancellation with a list, for polar codes",
                    Parameter.integer("list", 1, ListSearch.MAX_PATHS, "how many paths it keeps")
                            .orElse(8));
        }

        @Override
        public Decoder newDecoder(LinearCode code, Arguments arguments, int frames) {
            return PolarDecoders.newDecoder("scl", code, arguments.integer("list"), frames);
        }
    }
}
