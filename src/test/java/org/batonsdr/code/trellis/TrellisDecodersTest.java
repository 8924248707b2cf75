package org.batonsdr.code.trellis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.Bits;
import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.code.Decoder;
import org.batonsdr.code.FrameByFrame;
import org.batonsdr.code.LinearCode;
import org.batonsdr.code.SoftOutput;
import org.batonsdr.dsp.RandomStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TrellisDecodersTest {
    private static final String SHORT_CONVOLUTIONAL = "conv(k=64, g=[23,35])";

    /** Every word of a small code, each followed by its message. Frame m is message m. */
    private static BitPlanes everyWord(LinearCode code) {
        BitPlanes messages = new BitPlanes(code.k(), 1 << code.k());
        IntStream.range(0, messages.frames()).forEach(message -> messages.setWord(message, new long[] {message}));
        BitPlanes words = new BitPlanes(code.n(), messages.frames());
        code.encode(messages, words);
        return words.then(messages);
    }

    private static double[] logLikelihoods(BitPlanes words, SoftPlanes ratios, int frame) {
        double[] sums = new double[words.frames()];
        for (int word = 0; word < sums.length; word++) {
            for (int position = 0; position < ratios.length(); position++) {
                sums[word] -= words.get(position, word) ? ratios.llrs(position)[frame] : 0;
            }
        }
        return sums;
    }

    private static SoftPlanes priors(Frames frames) {
        SoftPlanes priors = new SoftPlanes(frames.code().k(), frames.count());
        RandomStream random = new RandomStream(RandomStream.Purpose.NOISE, 2);
        for (int bit = 0; bit < priors.length(); bit++) {
            for (int frame = 0; frame < frames.count(); frame++) {
                priors.llrs(bit)[frame] = (frames.messages().get(bit, frame) ? -0.5f : 0.5f) + random.nextGaussian();
            }
        }
        return priors;
    }

    /** The word's extrinsic ratios, and then the message's. */
    private static SoftPlanes refine(Frames frames, Decoder decoder, SoftPlanes priors) {
        int n = frames.code().n();
        SoftPlanes out = new SoftPlanes(n + priors.length(), frames.count());
        ((SoftOutput) decoder).refine(frames.received(), priors, out.slice(0, n), out.slice(n, priors.length()));
        return out;
    }

    private static List<float[]> rows(SoftPlanes planes) {
        return IntStream.range(0, planes.length()).mapToObj(planes::llrs).toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "conv(k=1, g=[5,7])",
                "conv(k=8, g=[3,2])",
                "conv(k=8, g=[133,171])",
                "conv(k=8, g=[13,15,17], recursive=true)",
                "conv(k=8, g=[23,35], puncture=[11,10])",
                "conv(k=9, g=[133,171,165], tail_biting=true)",
                "conv(k=8, g=[13,15], recursive=true, tail_biting=true)"
            })
    void viterbiFindsTheLikeliestWordToWithinRounding(String name) {
        Frames frames = Frames.noisy(name, 100, 0);
        BitPlanes words = everyWord(frames.code());
        List<String> decoded = frames.decode(frames.scalar("viterbi"));
        for (int frame = 0; frame < frames.count(); frame++) {
            double[] likelihoods = logLikelihoods(words, frames.received(), frame);
            int message = Integer.parseInt(
                    new StringBuilder(decoded.get(frame)).reverse().toString(), 2);
            assertThat(likelihoods[message])
                    .isCloseTo(Arrays.stream(likelihoods).max().orElseThrow(), within(0.05));
        }
    }

    /** Scaled noise contradicts the code, as a wrong or silent relay's part does. The tolerance is the coarsest scale's rounding. */
    @ParameterizedTest
    @ValueSource(strings = {"conv(k=8, g=[133,171])", "conv(k=9, g=[133,171,165], tail_biting=true)"})
    void viterbiFindsTheLikeliestWordThoughSomeLlrsAre60DbAboveTheRest(String name) {
        Frames frames = Frames.noisy(name, 100, -3).change(2, llr -> llr * 1e6);
        BitPlanes words = everyWord(frames.code());
        List<String> decoded = frames.decode(frames.scalar("viterbi"));
        for (int frame = 0; frame < frames.count(); frame++) {
            double[] likelihoods = logLikelihoods(words, frames.received(), frame);
            int message = Integer.parseInt(
                    new StringBuilder(decoded.get(frame)).reverse().toString(), 2);
            assertThat(likelihoods[message])
                    .isCloseTo(Arrays.stream(likelihoods).max().orElseThrow(), within(0.05e6));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            conv(k=8, g=[5,7])                       | 0.06
                    conv(k=8, g=[133,171])                   | 0.12
                    conv(k=8, g=[13,15,17], recursive=true)  | 0.08
                    conv(k=8, g=[23,35], puncture=[11,10])   | 0.08

                    """)
    void bcjrGivesTheExtrinsicRatiosOfASumOverAllWords(String name, double meanError) {
        Frames frames = Frames.noisy(name, 20, 1);
        BitPlanes words = everyWord(frames.code());
        SoftPlanes priors = priors(frames);
        SoftPlanes given = frames.received().then(priors);
        SoftPlanes extrinsic = refine(frames, frames.scalar("bcjr"), priors);
        double error = 0;
        for (int frame = 0; frame < frames.count(); frame++) {
            double[] likelihoods = Arrays.stream(logLikelihoods(words, given, frame))
                    .map(Math::exp)
                    .toArray();
            for (int position = 0; position < given.length(); position++) {
                double[] byValue = new double[2];
                for (int word = 0; word < likelihoods.length; word++) {
                    byValue[words.get(position, word) ? 1 : 0] += likelihoods[word];
                }
                // A bit that is 0 in every word has an infinite ratio.
                double exact = Math.log(byValue[0] / byValue[1]) - given.llrs(position)[frame];
                error += Math.abs(Math.min(30, exact) - Math.min(30, extrinsic.llrs(position)[frame]));
            }
        }
        assertThat(error / frames.count() / given.length()).isLessThan(meanError);
    }

    @Test
    void bcjrAroundTheCircleIsAsGoodAsMaximumLikelihood() {
        Frames frames = Frames.noisy("conv(k=32, g=[13,15], tail_biting=true)", 500, 2);
        long errors = frames.errors(frames.scalar("viterbi"));
        assertThat(errors).isGreaterThan(40);
        assertThat(frames.errors(frames.scalar("bcjr"))).isCloseTo(errors, within(errors / 5));
    }

    /** Other rounding turns marginal frames either way, so counts may differ by a standard deviation. */
    @ParameterizedTest
    @CsvSource({"viterbi, 2", "bcjr, 2", "max-log, 1"})
    void theScaleOfTheRatiosHardlyMatters(String decoder, double ebn0Db) {
        String name = decoder.equals("max-log") ? "turbo(k=64)" : SHORT_CONVOLUTIONAL;
        Frames frames = Frames.noisy(name, 200, ebn0Db);
        long errors = frames.errors(frames.scalar(decoder));
        assertThat(errors).isBetween(15L, 80L);
        for (double scale : new double[] {1e-20, 1e-3, 300, 1e6, 1e20}) {
            Frames scaled = Frames.noisy(name, 200, ebn0Db).change(1, llr -> llr * scale);
            assertThat(scaled.errors(scaled.scalar(decoder)))
                    .as("times %s", scale)
                    .isCloseTo(errors, within(Math.round(Math.sqrt((double) errors))));
        }
    }

    @ParameterizedTest
    @ValueSource(floats = {1e3f, 1e6f, Float.POSITIVE_INFINITY})
    void knownBitsDoNotDrownTheOthers(float known) {
        long[] errors = new long[2];
        for (int i = 0; i < 2; i++) {
            Frames frames = Frames.noisy(SHORT_CONVOLUTIONAL, 200, -2);
            for (int position = 0; position < frames.code().n(); position += 3) {
                frames.received().setKnown(position, frames.words().plane(position), i == 0 ? 25 : known);
            }
            errors[i] = frames.errors(frames.scalar("viterbi"));
        }
        assertThat(errors[0]).isPositive().isCloseTo(errors[1], within(1L));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    conv(k=300, g=[561,753])                    | viterbi
                    conv(k=100, g=[133,171], tail_biting=true)  | viterbi
                    conv(k=300, g=[561,753])                    | bcjr
                    conv(k=100, g=[133,171], tail_biting=true)  | bcjr
                    turbo(k=100)                                | max-log
                    turbo(k=100, puncture=[10,11,11])           | log-map
                    """)
    void cleanWordsOfAnySizeDecodeAndErasedOnesAreNotTakenForZeros(String name, String decoder) {
        for (double size : new double[] {1e-4, 1, 2, 31, 1e6, Double.POSITIVE_INFINITY}) {
            Frames frames = Frames.noisy(name, 2, 30).change(1, llr -> Math.copySign(size, llr));
            assertThat(frames.errors(frames.scalar(decoder)))
                    .as("size %s", size)
                    .isZero();
        }
        Frames erased = Frames.noisy(name, 1, 0).change(1, llr -> 0);
        double ones =
                erased.decode(erased.scalar(decoder)).get(0).replace("0", "").length();
        assertThat(ones / erased.code().k()).isBetween(0.3, 0.7);
    }

    @Test
    void aTurboDecoderReportsNearlyAllOfItsWrongFramesAndFewOthers() {
        Frames frames = Frames.noisy("turbo(k=256)", 100, 0.3);
        Decoder decoder = frames.scalar("max-log");
        List<String> decoded = frames.decode(decoder);
        List<String> sent = Frames.strings(frames.messages());
        assertThat(Frames.differences(decoded, sent)).isBetween(20L, 80L);
        assertThat(IntStream.range(0, 100)
                        .filter(frame ->
                                decoder.failed(frame) == decoded.get(frame).equals(sent.get(frame))))
                .hasSizeLessThan(10);
    }

    @ParameterizedTest
    @ValueSource(strings = {"max-log", "log-map"})
    void aTurboDecoderRefinesEveryBitOfTheWordWithThePriorsHelp(String decoder) {
        Frames frames = Frames.noisy("turbo(k=200, n=500)", 10, 1.8);
        SoftPlanes priors = priors(frames);
        SoftPlanes given = frames.received().then(priors);
        SoftPlanes extrinsic = refine(frames, frames.scalar(decoder), priors);
        extrinsic.decideAll();
        assertThat(Frames.strings(extrinsic.hard()))
                .isEqualTo(Frames.strings(frames.words().then(frames.messages())));
        for (int bit = 0; bit < 200; bit++) {
            int place = frames.code().positionOfMessageBit(bit);
            assertThat(extrinsic.llrs(place)[0] + given.llrs(place)[0])
                    .isCloseTo(extrinsic.llrs(500 + bit)[0] + priors.llrs(bit)[0], within(0.1f));
        }
    }

    /** The scalar kernels see one frame at a time, so this also shows that no frame depends on its neighbours. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    conv(k=40, g=[3,2])                          | viterbi
                    conv(k=41, g=[561,753,711], n=120)           | viterbi
                    conv(k=24, g=[133,171], tail_biting=true)    | viterbi
                    conv(k=3, g=[133,171])                       | bcjr
                    conv(k=300, g=[133,171], recursive=true)     | bcjr
                    conv(k=24, g=[13,15,17], tail_biting=true)   | bcjr
                    turbo(k=1100)                                | max-log
                    turbo(k=40, puncture=[11,10,01])             | max-log
                    turbo(k=40)                                  | log-map
                    """)
    void vectorAndScalarKernelsAgreeExactlyEvenOnHostileRatios(String name, String decoder) {
        assertThat(TrellisKernels.BEST.lanes()).isGreaterThan(1);
        Frames frames = Frames.noisy(name, 77, 1.5);
        RandomStream random = new RandomStream(RandomStream.Purpose.NOISE, 3);
        float[] extremes = {0, 1e6f, -1e6f, Float.NaN, Float.NEGATIVE_INFINITY, 1e-40f};
        for (int position = 0; position < frames.code().n(); position++) {
            float[] llrs = frames.received().llrs(position);
            for (int frame = 0; frame < llrs.length; frame += 7) {
                // Mostly at the limit and contradictory, which strains 16 bits most.
                llrs[frame] =
                        position % 8 == 0 ? 1 : Math.copySign(1e6f, frame % 2 == 0 ? llrs[frame] : llrs[frame + 1]);
                llrs[frame + 2] = extremes[random.nextInt(extremes.length)];
                llrs[frame + 3] *=
                        position % 3 == 2 || position >= frames.code().n() - 6 ? 0 : 1000;
            }
        }
        frames.received().decideAll();
        Decoder scalar = frames.scalar(decoder);
        Decoder vector = frames.decoder(decoder, TrellisKernels.BEST);
        assertThat(frames.decode(vector)).isEqualTo(frames.decode(scalar));
        assertThat(IntStream.range(0, 77)).allMatch(frame -> vector.failed(frame) == scalar.failed(frame));
        if (scalar instanceof SoftOutput) {
            assertThat(rows(refine(frames, vector, priors(frames))))
                    .containsExactlyElementsOf(rows(refine(frames, scalar, priors(frames))));
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    turbo(k=65536)              | turbo   | 1
                    conv(k=65536, g=[561,753])  | viterbi | 6
                    conv(k=65536, g=[133,171])  | bcjr    | 6.5
                    """)
    void theLongestWordsDecodeAcrossManyWindows(String name, String decoder, double ebn0Db) {
        Frames frames = Frames.noisy(name, 3, ebn0Db);
        assertThat(frames.errors(frames.code().newDecoder(decoder, 3))).isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            conv(k=50, g=[133,171,165], n=150)  | viterbi
            turbo(k=70)                         | max-log
            """)
    void withoutVectorsASingleCodewordDecodesAsInABatch(String name, String decoder) {
        Frames frames = Frames.noisy(name, 20, 0.5);
        Decoder batch = frames.scalar(decoder);
        List<String> expected = frames.decode(batch);
        BitPlanes decoded = new BitPlanes(frames.code().k(), frames.count());
        long[] failed = new long[1];
        assertThat(new FrameByFrame(frames.code(), batch.codewordDecoder().orElseThrow())
                        .decode(frames.received(), decoded, failed))
                .isTrue();
        assertThat(Frames.strings(decoded)).isEqualTo(expected).isNotEqualTo(Frames.strings(frames.messages()));
        assertThat(IntStream.range(0, 20)).allMatch(frame -> batch.failed(frame) == Bits.get(failed, frame));
    }
}
