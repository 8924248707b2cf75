package org.batonsdr.notation;

import static org.batonsdr.BadInputException.require;

import org.batonsdr.BadInputException;
import org.batonsdr.Text;
import org.batonsdr.code.BchCode;
import org.batonsdr.code.CodeArguments;
import org.batonsdr.code.CodeFamily;
import org.batonsdr.code.CumulativeGoppa;
import org.batonsdr.code.LinearCode;
import org.batonsdr.code.MatrixCode;
import org.batonsdr.code.ReedMullerCode;
import org.batonsdr.code.ReedSolomonCode;
import org.batonsdr.code.Uncoded;
import org.batonsdr.plugin.Parameter;
import org.batonsdr.plugin.Signature;

/** The block codes that a few numbers or a matrix describe. */
public final class BlockFamilies {
    static final Parameter POLY = Parameter.text("poly", "the field's polynomial, such as 0x13 or x^4+x+1")
            .optional();

    private static final Parameter MATRIX =
            Parameter.rest("file", "a matrix file, relative to the experiment, or rows such as 1011, 0110");

    private BlockFamilies() {}

    private static Parameter length(int min, int max) {
        return Parameter.integer("n", min, max, "the length");
    }

    private static Parameter dimension(int maxLength) {
        return Parameter.integer("k", 1, maxLength, "the message's length");
    }

    public static final class ReedSolomon implements CodeFamily {
        @Override
        public Signature signature() {
            int longest = (1 << ReedSolomonCode.MAX_DEGREE) - 1;
            return Signature.of(
                            "rs",
                            "Reed-Solomon code, shortened if n is below 2^m - 1",
                            length(2, longest),
                            dimension(longest),
                            Parameter.integer(
                                            "m",
                                            ReedSolomonCode.MIN_DEGREE,
                                            ReedSolomonCode.MAX_DEGREE,
                                            "the field is GF(2^m); by default the smallest")
                                    .optional(),
                            POLY,
                            Parameter.integer(
                                            "first_root",
                                            0,
                                            longest - 1,
                                            "the roots are b^first_root, b^(first_root+1), ..")
                                    .orElse(1),
                            Parameter.integer("root_step", 1, longest - 1, "b is a^root_step")
                                    .orElse(1))
                    .alsoCalled("reed-solomon");
        }

        @Override
        public LinearCode create(CodeArguments arguments) {
            int n = arguments.integer("n");
            int m = arguments.has("m") ? arguments.integer("m") : ReedSolomonCode.fieldDegree(n);
            return new ReedSolomonCode(
                    n,
                    arguments.integer("k"),
                    arguments.field(m, "poly"),
                    arguments.integer("first_root"),
                    arguments.integer("root_step"));
        }
    }

    public static final class Bch implements CodeFamily {
        @Override
        public Signature signature() {
            return Signature.of(
                    "bch",
                    "Narrow-sense BCH code, primitive or not",
                    length(3, BchCode.MAX_LENGTH),
                    dimension(BchCode.MAX_LENGTH).optional().byPlace(),
                    Parameter.integer(
                                    "t", 1, BchCode.MAX_LENGTH / 2, "the errors that it is designed for, instead of k")
                            .optional(),
                    POLY);
        }

        @Override
        public LinearCode create(CodeArguments arguments) {
            int n = arguments.integer("n");
            require(
                    arguments.has("k") || arguments.has("t"),
                    "bch needs k or t; write it as bch(15,7) or bch(15, t=2)");
            int k = arguments.has("t") ? BchCode.dimension(n, arguments.integer("t")) : arguments.integer("k");
            if (arguments.has("k") && arguments.integer("k") != k) {
                throw new BadInputException(Text.format(
                        "bch(%d, t=%s) has k=%d, not %s; give only one of k and t",
                        n, arguments.text("t"), k, arguments.text("k")));
            }
            return new BchCode(n, k, arguments.field(BchCode.fieldDegree(n), "poly"));
        }
    }

    public static final class Cumulative implements CodeFamily {
        @Override
        public Signature signature() {
            return Signature.of(
                    "tdcg",
                    "Totally decomposed cumulative Goppa code, of length 21 or 73",
                    length(21, 73),
                    dimension(73));
        }

        @Override
        public LinearCode create(CodeArguments arguments) {
            return CumulativeGoppa.of(arguments.integer("n"), arguments.integer("k"));
        }
    }

    public static final class ReedMuller implements CodeFamily {
        @Override
        public Signature signature() {
            return Signature.of(
                            "rm",
                            "Reed-Muller code",
                            Parameter.integer("r", 0, ReedMullerCode.MAX_VARIABLES, "the order"),
                            Parameter.integer("m", 1, ReedMullerCode.MAX_VARIABLES, "the length is 2^m"))
                    .alsoCalled("reed-muller");
        }

        @Override
        public LinearCode create(CodeArguments arguments) {
            return new ReedMullerCode(arguments.integer("r"), arguments.integer("m"));
        }
    }

    public static final class NoCode implements CodeFamily {
        @Override
        public Signature signature() {
            return Signature.of("uncoded", "Bits sent as they are", length(1, Uncoded.MAX_LENGTH));
        }

        @Override
        public LinearCode create(CodeArguments arguments) {
            return new Uncoded(arguments.integer("n"));
        }
    }

    public static final class Generator implements CodeFamily {
        @Override
        public Signature signature() {
            return Signature.of("generator", "Any binary code, from its generator matrix", MATRIX);
        }

        @Override
        public LinearCode create(CodeArguments arguments) {
            return MatrixCode.ofGenerator(arguments.matrix("file"));
        }
    }

    public static final class Parity implements CodeFamily {
        @Override
        public Signature signature() {
            return Signature.of("parity", "Any binary code, from its parity-check matrix", MATRIX);
        }

        @Override
        public LinearCode create(CodeArguments arguments) {
            return MatrixCode.ofParityCheck(arguments.matrix("file"));
        }
    }
}
