package org.batonsdr.code.trellis;

import java.util.List;
import org.batonsdr.BadInputException;
import org.batonsdr.code.Decoder;
import org.batonsdr.code.DecoderFamily;
import org.batonsdr.code.LinearCode;
import org.batonsdr.plugin.Arguments;
import org.batonsdr.plugin.Parameter;
import org.batonsdr.plugin.Signature;

/** How the decoders of convolutional and turbo codes are written. */
public final class TrellisDecoders {
    private TrellisDecoders() {}

    private static ConvolutionalCode convolutional(LinearCode code, String decoder) {
        if (code instanceof ConvolutionalCode convolutional) {
            return convolutional;
        }
        throw new BadInputException(
                decoder + " decodes only convolutional codes, not " + code + "; use " + code.defaultDecoder());
    }

    public static final class Viterbi implements DecoderFamily {
        @Override
        public Signature signature() {
            return Signature.of("viterbi", "The likeliest word of a convolutional code");
        }

        @Override
        public Decoder newDecoder(LinearCode code, Arguments arguments, int frames) {
            return new ViterbiDecoder(convolutional(code, "viterbi"), frames, TrellisKernels.BEST);
        }
    }

    public static final class Bcjr implements DecoderFamily {
        @Override
        public Signature signature() {
            return Signature.of("bcjr", "The likeliest value of each bit of a convolutional code, with its ratio");
        }

        @Override
        public Decoder newDecoder(LinearCode code, Arguments arguments, int frames) {
            return new BcjrDecoder(convolutional(code, "bcjr"), frames, TrellisKernels.BEST);
        }
    }

    public static final class Turbo implements DecoderFamily {
        @Override
        public Signature signature() {
            return Signature.of(
                    "turbo",
                    "Iterates between a turbo code's two trellises",
                    Parameter.integer("iterations", 1, 100, "the most passes through both")
                            .orElse(8),
                    Parameter.choice("metric", List.of("max-log", "log-map"), "log-map is a little better, and slower")
                            .orElse("max-log"),
                    Parameter.flag("stop_early", "end a frame once both trellises are sure of the same message")
                            .orElse(true));
        }

        @Override
        public Decoder newDecoder(LinearCode code, Arguments arguments, int frames) {
            if (code instanceof TurboCode turbo) {
                TurboDecoder.Options options = new TurboDecoder.Options(
                        arguments.integer("iterations"),
                        arguments.text("metric").equals("log-map"),
                        arguments.flag("stop_early"));
                return new TurboDecoder(turbo, options, frames, TrellisKernels.BEST);
            }
            throw new BadInputException(
                    "turbo decodes only turbo codes, not " + code + "; use " + code.defaultDecoder());
        }
    }
}
