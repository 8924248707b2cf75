package org.batonsdr.code;

import org.batonsdr.BadInputException;
import org.batonsdr.plugin.Arguments;
import org.batonsdr.plugin.Signature;

/** The decoders of short block codes. */
public final class BlockDecoders {
    private BlockDecoders() {}

    private static GoppaCode goppa(LinearCode code, Arguments decoder) {
        if (code instanceof GoppaCode goppa) {
            return goppa;
        }
        throw new BadInputException(
                decoder + " decodes only Goppa codes, not " + code + "; use " + code.defaultDecoder());
    }

    public static final class Algebraic implements DecoderFamily {
        @Override
        public Signature signature() {
            return Signature.of(
                    "algebraic", "Hard decisions, corrected up to the designed t; majority logic for Reed-Muller");
        }

        @Override
        public Decoder newDecoder(LinearCode code, Arguments arguments, int frames) {
            if (code instanceof DenseCode dense) {
                return dense.newAlgebraicDecoder(frames);
            }
            throw new BadInputException(code + " has no algebraic decoder; use " + code.defaultDecoder());
        }
    }

    public static final class Patterson implements DecoderFamily {
        @Override
        public Signature signature() {
            return Signature.of("patterson", "Patterson's algorithm, for Goppa codes with a square-free polynomial");
        }

        @Override
        public Decoder newDecoder(LinearCode code, Arguments arguments, int frames) {
            return goppa(code, arguments).newPattersonDecoder(frames);
        }
    }

    public static final class Euclid implements DecoderFamily {
        @Override
        public Signature signature() {
            return Signature.of("euclid", "Euclid's algorithm, for Goppa codes");
        }

        @Override
        public Decoder newDecoder(LinearCode code, Arguments arguments, int frames) {
            return goppa(code, arguments).newEuclidDecoder(frames);
        }
    }

    public static final class Hard implements DecoderFamily {
        @Override
        public Signature signature() {
            return Signature.of("hard-ml", "The word nearest to the hard decisions, for any short binary code");
        }

        @Override
        public Decoder newDecoder(LinearCode code, Arguments arguments, int frames) {
            return code.hardMl().newDecoder(frames);
        }
    }

    public static final class Soft implements DecoderFamily {
        @Override
        public Signature signature() {
            return Signature.of(
                    "soft-ml", "The likeliest word: exact up to 16 message bits, and by ordered statistics above");
        }

        @Override
        public Decoder newDecoder(LinearCode code, Arguments arguments, int frames) {
            return code.softSearch().newDecoder(frames, code.otherDecoderAdvice());
        }
    }
}
