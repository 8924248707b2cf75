package org.batonsdr.code.polar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.batonsdr.code.polar.PolarCodeTest.code;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.code.Decoder;
import org.batonsdr.code.LinearCode;
import org.batonsdr.testing.NoisyWords;
import org.batonsdr.testing.NoisyWords.Outcome;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PolarDecoderTest {
    private static final PolarCode SPLIT = code("polar(120,30, crc=11, source_bits=60)");

    static Decoder scalar(LinearCode code, int list, int frames) {
        return new PolarDecoder((PolarCode) code, list, frames, new NodeKernels());
    }

    @ParameterizedTest
    @ValueSource(strings = {"polar(16,6)", "polar(24,5, crc=2)", "polar(8,7)", "polar(32,7, source_bits=14)"})
    void aListWithRoomForEveryWordFindsTheLikeliest(String name) {
        PolarCode code = code(name);
        NoisyWords all = NoisyWords.everyWord(code);
        NoisyWords batch = NoisyWords.of(code, 40, -1);
        List<Outcome> outcomes = batch.outcomes(scalar(code, 128, 40));
        for (int frame = 0; frame < 40; frame++) {
            float[] ratios = batch.ratios(frame);
            int best = IntStream.range(0, all.frames())
                    .boxed()
                    .min(Comparator.comparingDouble(word -> all.cost(word, ratios)))
                    .orElseThrow();
            assertThat(outcomes.get(frame)).isEqualTo(new Outcome(NoisyWords.text(all.messages(), best), false));
        }
    }

    /** Pruning weighs whole leaves where the textbook weighs single inputs, which turns up to one frame in 30 at this noise. */
    @ParameterizedTest
    @CsvSource({"1,0", "3,2", "8,2"})
    void thePrunedTreeDecidesAsTheTextbookDoes(int list, int mayDiffer) {
        PolarCode code = code("polar(64,36, design=2)");
        NoisyWords batch = NoisyWords.of(code, 60, 1);
        List<Outcome> outcomes = batch.outcomes(scalar(code, list, 60));
        assertThat(batch.errors(scalar(code, list, 60))).isGreaterThan(8);
        assertThat(IntStream.range(0, 60)
                        .filter(frame ->
                                !outcomes.get(frame).message().equals(textbook(code, list, batch.ratios(frame)))))
                .hasSizeLessThanOrEqualTo(mayDiffer);
    }

    private record Path(String inputs, double cost) {}

    private static String textbook(PolarCode code, int list, float[] ratios) {
        List<Path> paths = List.of(new Path("", 0));
        for (int input = 0; input < code.n(); input++) {
            List<Path> longer = new ArrayList<>();
            for (Path path : paths) {
                float ratio = ratioOfNextInput(ratios, path.inputs());
                longer.add(new Path(path.inputs() + "0", path.cost() + Math.max(0, -ratio)));
                if (Arrays.binarySearch(code.mother().inputs(), input) >= 0) {
                    longer.add(new Path(path.inputs() + "1", path.cost() + Math.max(0, ratio)));
                }
            }
            paths = longer.stream()
                    .sorted(Comparator.comparingDouble(Path::cost))
                    .limit(list)
                    .toList();
        }
        String inputs = paths.get(0).inputs();
        return Arrays.stream(code.carryingPositions())
                .mapToObj(position -> Integer.toString(wordBit(inputs, position)))
                .collect(Collectors.joining());
    }

    private static int wordBit(String inputs, int position) {
        int sum = 0;
        for (int input = position; input < inputs.length(); input = (input + 1) | position) {
            sum ^= inputs.charAt(input) & 1;
        }
        return sum;
    }

    private static float ratioOfNextInput(float[] ratios, String decided) {
        int half = ratios.length / 2;
        if (half == 0) {
            return ratios[0];
        }
        float[] child = new float[half];
        for (int i = 0; i < half; i++) {
            float a = ratios[i];
            float b = ratios[half + i];
            child[i] = decided.length() < half
                    ? Math.signum(a * b) * Math.min(Math.abs(a), Math.abs(b))
                    : b + a * (1 - 2 * wordBit(decided.substring(0, half), i));
        }
        return ratioOfNextInput(child, decided.substring(decided.length() < half ? 0 : half));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 8})
    void aFrameFaresTheSameInAnyLaneAndWithoutVectors(int list) {
        assertSameWithoutVectors(SPLIT, list, 35);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 8, 16, 32, 100})
    @Tag("slow")
    void everyListSizeFaresTheSameWithoutVectors(int list) {
        assertSameWithoutVectors(code("polar(256,140)"), list, 301);
        assertSameWithoutVectors(code("polar(300,70, crc=8, source_bits=130)"), list, 101);
    }

    private static void assertSameWithoutVectors(PolarCode code, int list, int frames) {
        NoisyWords batch = NoisyWords.of(code, frames, 1)
                .with(i -> i % 20 == 0, ratio -> 0)
                .with(i -> i == 3, ratio -> Double.NaN)
                .withKnown(i -> i == 7, Float.POSITIVE_INFINITY);
        Decoder vector = code.newDecoder("scl(list=" + list + ")", frames);
        assertThat(batch.errors(vector)).isBetween(1L, frames - 1L);
        assertThat(batch.outcomes(vector)).isEqualTo(batch.outcomesOneByOne(scalar(code, list, 1)));
    }

    @ParameterizedTest
    @CsvSource({"1,1e-15", "1,1e15", "8,1e-15", "8,1e15"})
    void theScaleOfTheRatiosDoesNotMatter(int list, double scale) {
        double power = Math.scalb(1.0, Math.getExponent(scale));
        Decoder decoder = scalar(SPLIT, list, 30);
        assertThat(NoisyWords.of(SPLIT, 30, 2)
                        .with(i -> true, ratio -> power * ratio)
                        .outcomes(decoder))
                .isEqualTo(NoisyWords.of(SPLIT, 30, 2).outcomes(decoder));
    }

    @ParameterizedTest
    @CsvSource({"1,0", "8,0", "1,16", "8,16"})
    void silenceIsAFailureAndNotTheZeroWord(int list, int crc) {
        PolarCode code = code("polar(64,30, crc=" + crc + ")");
        assertThat(NoisyWords.of(code, 3, 0).with(i -> true, ratio -> 0).outcomes(scalar(code, list, 3)))
                .allMatch(outcome -> outcome.failed() && outcome.message().contains("1"));
    }

    @ParameterizedTest
    @CsvSource({"1,0", "1,1", "8,0", "8,1"})
    void eitherHalfOfASplitDecodesAlone(int list, int lostHalf) {
        for (double left : new double[] {0, 1e-3}) {
            NoisyWords batch = NoisyWords.of(SPLIT, 30, 10).with(i -> i / 60 == lostHalf, ratio -> -left * ratio);
            assertThat(batch.errors(scalar(SPLIT, list, 30))).isZero();
            assertThat(batch.outcomes(scalar(SPLIT, list, 30))).noneMatch(Outcome::failed);
        }
    }

    @Test
    @Tag("slow")
    void theCodeOfASplitIsWithinAFifthOfADecibelOfThePlainOne() {
        PolarCode plain = code("polar(512,128, crc=11)");
        LinearCode whole = plain.startingWith(256);
        assertThat(NoisyWords.of(whole, 3000, 1.2).errors(whole.newDecoder("scl", 3000)))
                .isLessThan(NoisyWords.of(plain, 3000, 1).errors(plain.newDecoder("scl", 3000)));
    }

    /** A single parity check's graph is a tree, where min-sum gives the difference between the two best words. */
    @Test
    void theSoftOutputOfAParityCheckIsTheDampedWeakestOfTheOthers() {
        PolarCode code = code("polar(8,7)");
        NoisyWords batch = NoisyWords.of(code, 20, 1);
        SoftPlanes priors = NoisyWords.of(code, 20, -5).received().slice(0, 7);
        NoisyWords.Refined refined = batch.refined(scalar(code, 1, 20), priors);
        for (int frame = 0; frame < 20; frame++) {
            float[] ratios = batch.ratios(frame);
            float expected = ratios[0];
            for (int bit = 1; bit < 7; bit++) {
                float other = ratios[bit + 1] + priors.llrs(bit)[frame];
                expected = Math.signum(expected * other) * Math.min(Math.abs(expected), Math.abs(other));
            }
            expected *= 0.75f;
            assertThat(refined.word().llrs(1)[frame]).isCloseTo(expected + priors.llrs(0)[frame], within(1e-4f));
            assertThat(refined.message().llrs(0)[frame]).isCloseTo(expected + ratios[1], within(1e-4f));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"polar(100,40)", "polar(128,32, source_bits=64)", "polar(128,50, crc=16)"})
    void softOutputDecidesAboutAsWellAsItsDecoder(String name) {
        PolarCode code = code(name);
        NoisyWords batch = NoisyWords.of(code, 200, 2);
        Decoder decoder = scalar(code, code.crcBits() > 0 ? 8 : 1, 200);
        SoftPlanes posterior =
                batch.refined(decoder, new SoftPlanes(code.k(), 200)).message();
        posterior.decideAll();
        assertThat(IntStream.range(0, 200)
                        .filter(frame -> !NoisyWords.text(posterior.hard(), frame)
                                .equals(NoisyWords.text(batch.messages(), frame))))
                .hasSizeLessThanOrEqualTo((int) (1.5 * batch.errors(decoder)));
    }
}
