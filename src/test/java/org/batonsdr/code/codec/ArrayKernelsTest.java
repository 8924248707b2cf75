package org.batonsdr.code.codec;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.dsp.RandomStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArrayKernelsTest {
    private final List<ArrayKernels> both = List.of(new ArrayKernels(), ArrayKernels.best());
    private final RandomStream random = new RandomStream(RandomStream.Purpose.NOISE, 1);

    @Test
    void theTestsRunOnTheVectorApi() {
        assertThat(ArrayKernels.best().getClass()).isNotEqualTo(ArrayKernels.class);
    }

    @ParameterizedTest
    @CsvSource({"7, 1, 1", "16, 32, 64", "37, 64, 64", "50, 133, 256"})
    void everyRatioAndItsSignArriveInTheirFrame(int length, int count, int frames) {
        float[][] words = new float[count + 3][length];
        for (float[] word : words) {
            for (int i = 0; i < length; i++) {
                word[i] = random.nextInt(8) == 0 ? -0f : (float) random.nextGaussian();
            }
        }
        SoftPlanes expected = new SoftPlanes(length, frames);
        float[] filler = new float[length];
        Arrays.fill(filler, 4);
        for (int frame = 0; frame < frames; frame++) {
            expected.setWord(frame, frame < count ? words[frame + 3] : filler);
        }
        expected.decideAll();
        for (ArrayKernels kernels : both) {
            SoftPlanes planes = new SoftPlanes(length, frames);
            planes.hard().fill(random);
            assertThat(new Transposer(1, kernels).slice(words, 3, count, planes, 4))
                    .isTrue();
            for (int position = 0; position < length; position++) {
                assertThat(planes.llrs(position)).isEqualTo(expected.llrs(position));
                assertThat(planes.hard().plane(position))
                        .isEqualTo(expected.hard().plane(position));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 0, NaN", "31, 15, -Infinity", "5, 36, Infinity", "39, 2, NaN"})
    void aRatioThatIsNotFiniteIsNoticedInATileAndBesideIt(int frame, int position, float ratio) {
        for (ArrayKernels kernels : both) {
            float[][] words = new float[40][37];
            words[frame][position] = ratio;
            assertThat(kernels.slice(words, 0, 40, new SoftPlanes(37, 64))).isFalse();
            words[frame][position] = -Float.MAX_VALUE;
            assertThat(kernels.slice(words, 0, 40, new SoftPlanes(37, 64))).isTrue();
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 150, 70, 256", "1, 64, 1, 1", "3, 50, 1, 1", "5, 31, 64, 64", "1, 70, 1, 64"})
    void symbolsBecomeTheirBitsAndComeBack(int symbolBits, int length, int count, int frames) {
        int[][] words = new int[count][length];
        Arrays.stream(words).forEach(word -> Arrays.setAll(word, unused -> random.nextInt(1 << symbolBits)));
        for (ArrayKernels kernels : both) {
            Transposer transposer = new Transposer(symbolBits, kernels);
            BitPlanes planes = new BitPlanes(length * symbolBits, frames);
            transposer.slice(words, 0, count, planes);
            for (int bit = 0; bit < planes.length(); bit++) {
                assertThat(planes.get(bit, count - 1))
                        .isEqualTo((words[count - 1][bit / symbolBits] >> bit % symbolBits & 1) != 0);
            }
            int[][] back = new int[count][];
            transposer.join(planes, back, 0, count);
            assertThat(back).isDeepEqualTo(words);
        }
    }
}
