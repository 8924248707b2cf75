package org.batonsdr.experiment.notation;

import static org.batonsdr.BadInputException.require;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.batonsdr.BadInputException;
import org.batonsdr.Text;
import org.batonsdr.code.BchCode;
import org.batonsdr.code.CodeArguments;
import org.batonsdr.code.CodeFamily;
import org.batonsdr.code.CumulativeGoppa;
import org.batonsdr.code.DerivedCode;
import org.batonsdr.code.GolayCode;
import org.batonsdr.code.LinearCode;
import org.batonsdr.code.MatrixCode;
import org.batonsdr.code.ReedMullerCode;
import org.batonsdr.code.ReedSolomonCode;
import org.batonsdr.code.Uncoded;
import org.batonsdr.code.ldpc.NrLdpcCode;
import org.batonsdr.code.polar.NrPolarCode;
import org.batonsdr.code.polar.PolarFamily;
import org.batonsdr.code.trellis.LteTurboCode;
import org.batonsdr.code.trellis.TrellisFamilies;
import org.batonsdr.plugin.Parameter;
import org.batonsdr.plugin.Provider;
import org.batonsdr.plugin.ProviderTable;
import org.batonsdr.plugin.Signature;

/** Baton's own code families. */
public final class CodeFamilies implements ProviderTable {
    static final Parameter POLY = Parameter.text("poly", "the field's polynomial, such as 0x13 or x^4+x+1")
            .optional();

    private static final Parameter MATRIX =
            Parameter.rest("file", "a matrix file, relative to the experiment, or rows such as 1011, 0110");

    private static final int MAX_RS_LENGTH = (1 << ReedSolomonCode.MAX_DEGREE) - 1;
    private static final int MAX_HAMMING_LENGTH = BchCode.MAX_LENGTH + 1;

    private record BuiltInFamily(Signature signature, Function<CodeArguments, LinearCode> factory)
            implements CodeFamily {
        @Override
        public LinearCode create(CodeArguments arguments) {
            return factory.apply(arguments);
        }
    }

    @Override
    public List<Provider> providers() {
        return List.of(
                new GoppaFamily(),
                new BuiltInFamily(reedSolomonSignature(), CodeFamilies::reedSolomon),
                new BuiltInFamily(bchSignature(), CodeFamilies::bch),
                new BuiltInFamily(
                        Signature.of(
                                "tdcg",
                                "Totally decomposed cumulative Goppa code, of length 21 or 73",
                                length(21, 73),
                                dimension(73)),
                        arguments -> CumulativeGoppa.of(arguments.integer("n"), arguments.integer("k"))),
                new BuiltInFamily(
                        Signature.of(
                                        "rm",
                                        "Reed-Muller code",
                                        Parameter.integer("r", 0, ReedMullerCode.MAX_VARIABLES, "the order"),
                                        Parameter.integer("m", 1, ReedMullerCode.MAX_VARIABLES, "the length is 2^m"))
                                .alsoCalled("reed-muller"),
                        arguments -> new ReedMullerCode(arguments.integer("r"), arguments.integer("m"))),
                new BuiltInFamily(
                        Signature.of("uncoded", "Bits sent as they are", length(1, Uncoded.MAX_LENGTH)),
                        arguments -> new Uncoded(arguments.integer("n"))),
                new BuiltInFamily(
                        Signature.of("generator", "Any binary code, from its generator matrix", MATRIX),
                        arguments -> MatrixCode.ofGenerator(arguments.matrix("file"))),
                new BuiltInFamily(
                        Signature.of("parity", "Any binary code, from its parity-check matrix", MATRIX),
                        arguments -> MatrixCode.ofParityCheck(arguments.matrix("file"))),
                new TrellisFamilies.Convolutional(),
                new TrellisFamilies.Turbo(),
                new LdpcFamily(),
                new PolarFamily(),
                new NrLdpcCode.Family(),
                new NrPolarCode.Family(),
                new LteTurboCode.Family(),
                new BuiltInFamily(
                        Signature.of(
                                "hamming",
                                "Hamming code; with k also an extended or shortened one, such as hamming(72,64)",
                                Parameter.integer("n", 3, MAX_HAMMING_LENGTH, "the length: 2^m - 1, unless k is given"),
                                dimension(MAX_HAMMING_LENGTH).optional().byPlace(),
                                POLY),
                        CodeFamilies::hamming),
                new BuiltInFamily(
                        Signature.of(
                                "golay",
                                "The binary Golay code, or the extended one",
                                Parameter.integer("n", 23, 24, "the length"),
                                Parameter.integer("k", 12, 12, "the message's length")
                                        .orElse(12)
                                        .byPlace()),
                        arguments -> arguments.integer("n") == 23 ? new GolayCode() : DerivedCode.extendedGolay()),
                new BuiltInFamily(
                        Signature.of(
                                "extended",
                                "A code with an overall parity symbol at its end",
                                Parameter.rest("code", "any code")),
                        arguments -> DerivedCode.extended(arguments.code("code"))),
                new BuiltInFamily(
                        Signature.of(
                                "shortened",
                                "A code whose last s message symbols are zero, and are not sent",
                                Parameter.text("code", "any code"),
                                Parameter.integer("s", 0, 1 << 20, "by how much n and k fall")),
                        arguments -> DerivedCode.shortened(arguments.code("code"), arguments.integer("s"))));
    }

    private static Parameter length(int min, int max) {
        return Parameter.integer("n", min, max, "the length");
    }

    private static Parameter dimension(int maxLength) {
        return Parameter.integer("k", 1, maxLength, "the message's length");
    }

    private static Signature reedSolomonSignature() {
        Parameter degree = Parameter.integer(
                "m",
                ReedSolomonCode.MIN_DEGREE,
                ReedSolomonCode.MAX_DEGREE,
                "the field is GF(2^m); by default the smallest");
        Parameter firstRoot = Parameter.integer(
                "first_root", 0, MAX_RS_LENGTH - 1, "the roots are b^first_root, b^(first_root+1), ..");
        Parameter rootStep = Parameter.integer("root_step", 1, MAX_RS_LENGTH - 1, "b is a^root_step");
        return Signature.of(
                        "rs",
                        "Reed-Solomon code, shortened if n is below 2^m - 1",
                        length(2, MAX_RS_LENGTH),
                        dimension(MAX_RS_LENGTH),
                        degree.optional(),
                        POLY,
                        firstRoot.orElse(1),
                        rootStep.orElse(1))
                .alsoCalled("reed-solomon");
    }

    private static LinearCode reedSolomon(CodeArguments arguments) {
        int n = arguments.integer("n");
        int m = arguments.has("m") ? arguments.integer("m") : ReedSolomonCode.fieldDegree(n);
        return new ReedSolomonCode(
                n,
                arguments.integer("k"),
                arguments.field(m, "poly"),
                arguments.integer("first_root"),
                arguments.integer("root_step"));
    }

    private static Signature bchSignature() {
        Parameter k = dimension(BchCode.MAX_LENGTH).optional().byPlace();
        Parameter t =
                Parameter.integer("t", 1, BchCode.MAX_LENGTH / 2, "the errors that it is designed for, instead of k");
        return Signature.of(
                "bch", "Narrow-sense BCH code, primitive or not", length(3, BchCode.MAX_LENGTH), k, t.optional(), POLY);
    }

    private static LinearCode bch(CodeArguments arguments) {
        int n = arguments.integer("n");
        require(arguments.has("k") || arguments.has("t"), "bch needs k or t; write it as bch(15,7) or bch(15, t=2)");
        int k = arguments.has("t") ? BchCode.dimension(n, arguments.integer("t")) : arguments.integer("k");
        if (arguments.has("k") && arguments.integer("k") != k) {
            throw new BadInputException(Text.format(
                    "bch(%d, t=%s) has k=%d, not %s; give only one of k and t",
                    n, arguments.text("t"), k, arguments.text("k")));
        }
        return new BchCode(n, k, arguments.field(BchCode.fieldDegree(n), "poly"));
    }

    private static LinearCode hamming(CodeArguments arguments) {
        int n = arguments.integer("n");
        int fewestChecks = Integer.SIZE - Integer.numberOfLeadingZeros(n);
        int perfect = (1 << fewestChecks) - 1;
        require(
                arguments.has("k") || n == perfect,
                "hamming takes a length 2^m - 1, such as %d, not %d; for an extended or shortened code give k too, as in hamming(%d,%d)",
                Math.min(perfect, BchCode.MAX_LENGTH),
                n,
                n,
                n - fewestChecks);
        int checks = arguments.has("k") ? n - arguments.integer("k") : fewestChecks;
        // An extended code has the higher distance, so it is taken wherever the checks suffice for one.
        int extendedChecks = Integer.SIZE - Integer.numberOfLeadingZeros(n - 1) + 1;
        boolean extended = checks == extendedChecks;
        require(
                extended || checks == fewestChecks,
                "there is no hamming(%d,%d); that length has k in %s",
                n,
                n - checks,
                IntStream.of(n - extendedChecks, n - fewestChecks)
                        .filter(k -> k > 0)
                        .distinct()
                        .boxed()
                        .toList());
        LinearCode whole = BchCode.hamming(arguments.field(extended ? checks - 1 : checks, "poly"));
        LinearCode shortened = DerivedCode.shortened(whole, whole.k() - (n - checks));
        return extended ? DerivedCode.extended(shortened) : shortened;
    }
}
