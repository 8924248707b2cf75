package org.batonsdr.code.ldpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.Bits;
import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.code.Decoder;
import org.batonsdr.code.FrameByFrame;
import org.batonsdr.experiment.notation.CodeNotation;
import org.batonsdr.testing.Needs;
import org.batonsdr.testing.NoisyWords;
import org.batonsdr.testing.NoisyWords.Outcome;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BeliefPropagationTest {
    private static final LdpcCode CODE = LdpcCode.build(128, 64, 1);
    private static final int ITERATIONS = 30;

    static Decoder scalar(LdpcCode code, int frames) {
        return new BeliefPropagation(
                code, new Layers(code.schedule(), 1), new ShortLayers(code.schedule(), 1), ITERATIONS, frames);
    }

    @Test
    void aFrameFaresTheSameInAnyLaneAndWithoutVectors() {
        NoisyWords batch =
                NoisyWords.of(CODE, 70, 2).with(i -> i % 20 == 0, ratio -> 0).withKnown(i -> i == 7, 1e6f);
        Decoder vector = CODE.newDecoder("bp(iterations=30)", 70);
        List<Outcome> outcomes = batch.outcomes(vector);
        assertThat(outcomes).anyMatch(Outcome::failed).anyMatch(outcome -> !outcome.failed());
        assertThat(batch.outcomesOneByOne(scalar(CODE, 1))).isEqualTo(outcomes);
        SoftPlanes priors = NoisyWords.of(CODE, 70, -9).received().slice(0, 64);
        SoftPlanes byVector = batch.refined(vector, priors).word();
        SoftPlanes byScalar = batch.refined(scalar(CODE, 70), priors).word();
        IntStream.range(0, 128).forEach(i -> assertThat(byVector.llrs(i)).isEqualTo(byScalar.llrs(i)));
    }

    @Test
    void framesInFloatsAndInSixteenBitsShareABatch() {
        NoisyWords batch = NoisyWords.of(CODE, 70, 2);
        for (int frame = 0; frame < 70; frame += 3) {
            batch.received().llrs(9)[frame] *= 1e4f;
        }
        assertThat(ShortLayers.best(CODE.schedule()).lanes).isGreaterThan(1);
        List<Outcome> outcomes = batch.outcomes(CODE.newDecoder("bp(iterations=30)", 70));
        assertThat(outcomes).anyMatch(Outcome::failed).anyMatch(outcome -> !outcome.failed());
        assertThat(batch.outcomesOneByOne(scalar(CODE, 1))).isEqualTo(outcomes);
    }

    /** One bit known for certain sends a frame to the floats. A twentieth of the errors is about 0.01 dB. */
    @ParameterizedTest
    @CsvSource({"1024,256,0.7", "576,288,1.4", "600,500,3.2"})
    void sixteenBitsLoseAsManyFramesAsFloats(int n, int k, double ebn0Db) {
        LdpcCode code = LdpcCode.build(n, k, 1);
        assertThat(ShortLayers.best(code.schedule()).holds(2, 30)).isTrue();
        NoisyWords batch = NoisyWords.of(code, 2000, ebn0Db);
        Decoder decoder = code.newDecoder("bp(iterations=30)", 2000);
        long inFloats =
                NoisyWords.of(code, 2000, ebn0Db).withKnown(i -> i == 0, 1e6f).errors(decoder);
        assertThat(inFloats).isGreaterThan(200);
        assertThat(batch.withKnown(i -> i == 0, 30).errors(decoder)).isCloseTo(inFloats, within(inFloats / 20));
    }

    /** The graph is a tree, where sum-product is exact; the tolerance is that of the fit to its correction term. */
    @Test
    void onATreeTheExtrinsicRatiosAreThoseOfBruteForce() {
        LdpcCode code = (LdpcCode) new CodeNotation().code("ldpc([1110000; 0011110; 0000001])");
        NoisyWords all = NoisyWords.everyWord(code);
        NoisyWords batch = NoisyWords.of(code, 40, 1);
        SoftPlanes priors = NoisyWords.of(code, 40, -6).received().slice(0, code.k());
        NoisyWords.Refined refined = batch.refined(scalar(code, 40), priors);
        for (int frame = 0; frame < 40; frame++) {
            float[] ratios = batch.ratios(frame);
            for (int bit = 0; bit < code.k(); bit++) {
                ratios[code.positionOfMessageBit(bit)] += priors.llrs(bit)[frame];
            }
            for (int bit = 0; bit < code.k(); bit++) {
                int position = code.positionOfMessageBit(bit);
                double[] likelihoods = new double[2];
                for (int word = 0; word < all.frames(); word++) {
                    likelihoods[all.words().get(position, word) ? 1 : 0] += Math.exp(-all.cost(word, ratios));
                }
                float posterior = (float) Math.log(likelihoods[0] / likelihoods[1]);
                assertThat(refined.message().llrs(bit)[frame] + priors.llrs(bit)[frame])
                        .isCloseTo(posterior, within(0.15f));
                assertThat(refined.word().llrs(position)[frame] + batch.ratios(frame)[position])
                        .isCloseTo(posterior, within(0.15f));
            }
            assertThat(refined.word().llrs(6)[frame]).isGreaterThan(1000);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-20, 1e-3, 0.1, 1, 1e3, 1e6, 1e30})
    void ratiosOfAnyScaleDecode(double scale) {
        assertThat(NoisyWords.of(CODE, 40, 5)
                        .with(i -> true, ratio -> scale * ratio)
                        .errors(scalar(CODE, 40)))
                .isZero();
    }

    @Test
    void hardDecisionsAreCorrected() {
        NoisyWords batch = NoisyWords.of(CODE, 10, 0).withKnown(i -> true, 1).with(i -> i % 50 == 3, ratio -> -ratio);
        assertThat(batch.errors(scalar(CODE, 10))).isZero();
    }

    @Test
    void knownErasedAndWeakBitsShareAWord() {
        NoisyWords batch = NoisyWords.of(CODE, 40, 2)
                .withKnown(i -> i % 5 < 2, 1e6f)
                .withKnown(i -> i == 5, Float.POSITIVE_INFINITY)
                .with(i -> i % 10 == 2, ratio -> 0)
                .with(i -> i == 3, ratio -> Double.NaN);
        assertThat(batch.errors(scalar(CODE, 40))).isZero();
    }

    @Test
    void silenceIsAFailureAndNotTheZeroWord() {
        assertThat(NoisyWords.of(CODE, 3, 0).with(i -> true, ratio -> 0).outcomes(CODE.newDecoder("bp(2)", 3)))
                .allMatch(outcome -> outcome.failed() && outcome.message().contains("1"));
    }

    @Test
    void anotherFamilysCodeIsRefused() {
        assertThatThrownBy(() -> new CodeNotation().code("polar(8,4)").newDecoder("bp", 1))
                .hasMessageContaining("use scl");
    }

    @ParameterizedTest
    @CsvSource({"512,128,1.3", "576,288,1.6", "600,500,3.4"})
    @Tag("slow")
    void itIsWithinATenthOfADecibelOfSumProduct(int n, int k, double ebn0Db) {
        LdpcCode code = LdpcCode.build(n, k, 1);
        NoisyWords batch = NoisyWords.of(code, 1500, ebn0Db);
        long exact = IntStream.range(0, 1500)
                .filter(frame ->
                        !sumProduct(code, batch.ratios(frame)).equals(NoisyWords.text(batch.messages(), frame)))
                .count();
        assertThat(exact).isGreaterThan(50);
        assertThat(NoisyWords.of(code, 1500, ebn0Db + 0.1).errors(code.newDecoder("bp(iterations=30)", 1500)))
                .isLessThanOrEqualTo(exact);
    }

    /** The textbook's rule, in doubles, one check after another. */
    private static String sumProduct(LdpcCode code, float[] llrs) {
        TannerGraph graph = code.graph();
        double[] ratios = new double[graph.bits()];
        IntStream.range(0, llrs.length).forEach(i -> ratios[code.sentBits()[i]] = llrs[i]);
        double[][] messages = new double[graph.checks()][];
        Arrays.setAll(messages, check -> new double[graph.bitsOf(check).length]);
        for (int iteration = 0; iteration < ITERATIONS && !isWord(graph, ratios); iteration++) {
            for (int check = 0; check < graph.checks(); check++) {
                int[] bits = graph.bitsOf(check);
                double[] message = messages[check];
                double[] tanh = new double[bits.length];
                Arrays.setAll(tanh, i -> 1 - 2 / (1 + Math.exp(ratios[bits[i]] - message[i])));
                for (int i = 0; i < bits.length; i++) {
                    double product = 1 - 1e-15;
                    for (int other = 0; other < bits.length; other++) {
                        product *= other == i ? 1 : tanh[other];
                    }
                    ratios[bits[i]] -= message[i];
                    message[i] = Math.log((1 + product) / (1 - product));
                    ratios[bits[i]] += message[i];
                }
            }
        }
        return Arrays.stream(code.carryingBits())
                .mapToObj(bit -> ratios[bit] < 0 ? "1" : "0")
                .collect(Collectors.joining());
    }

    private static boolean isWord(TannerGraph graph, double[] ratios) {
        return IntStream.range(0, graph.checks())
                .allMatch(check -> Arrays.stream(graph.bitsOf(check))
                                        .filter(bit -> ratios[bit] < 0)
                                        .count()
                                % 2
                        == 0);
    }

    /** IT++ floods, and so gets twice the iterations. A fifth of the errors is about 0.05 dB. */
    @Test
    @Tag("slow")
    void itLosesAsManyFramesAsItpp(@TempDir Path folder) throws Exception {
        Needs.that(Files.exists(Path.of("/usr/include/itpp/itcomm.h")), "libitpp-dev");
        LdpcCode code = LdpcCode.build(576, 320, 1);
        NoisyWords batch = NoisyWords.of(code, 1000, 1.8);
        StringBuilder input = new StringBuilder("256 576 " + code.graph().edges() + "\n");
        IntStream.range(0, 256)
                .forEach(check -> Arrays.stream(code.graph().bitsOf(check))
                        .forEach(bit -> input.append(check + " " + bit + "\n")));
        IntStream.range(0, 1000)
                .forEach(frame ->
                        input.append(Arrays.toString(batch.ratios(frame)).replaceAll("[\\[\\],]", "") + "\n"));
        Files.writeString(folder.resolve("input"), input);
        try (InputStream source = getClass().getResourceAsStream("itpp_bp.cpp")) {
            Files.copy(source, folder.resolve("bp.cpp"));
        }
        Process peer = new ProcessBuilder(
                        "sh", "-c", Needs.program("g++") + " -o bp bp.cpp -litpp && ./bp 60 <input >output")
                .directory(folder.toFile())
                .inheritIO()
                .start();
        assertThat(peer.waitFor()).isZero();
        List<String> words = Files.readAllLines(folder.resolve("output"));
        long theirs = IntStream.range(0, 1000)
                .filter(frame -> !words.get(frame).startsWith(NoisyWords.text(batch.messages(), frame)))
                .count();
        assertThat(theirs).isBetween(50L, 500L);
        assertThat(batch.errors(code.newDecoder("bp(iterations=30)", 1000))).isCloseTo(theirs, within(theirs / 5));
    }

    @Test
    void withoutVectorsASingleCodewordDecodesAsInABatch() {
        SoftPlanes received =
                NoisyWords.of(CODE, 30, 1.5).withKnown(i -> i % 7 == 0, 1e6f).received();
        Decoder batch = scalar(CODE, 30);
        BitPlanes expected = new BitPlanes(CODE.k(), 30);
        batch.decode(received, expected);
        BitPlanes decoded = new BitPlanes(CODE.k(), 30);
        long[] failed = new long[1];
        new FrameByFrame(CODE, batch.codewordDecoder().orElseThrow()).decode(received, decoded, failed);
        assertThat(decoded.hasSameWords(expected)).isTrue();
        assertThat(failed[0]).isNotZero();
        assertThat(IntStream.range(0, 30)).allMatch(frame -> batch.failed(frame) == Bits.get(failed, frame));
    }
}
