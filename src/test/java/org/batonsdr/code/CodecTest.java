package org.batonsdr.code;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.batonsdr.testing.Fixtures.code;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.batonsdr.BadInputException;
import org.batonsdr.algebra.Combinations;
import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.dsp.RandomStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CodecTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "rs(7,2)",
                "rs(15,3)",
                "rs(15,14)",
                "rs(31,26, first_root=0)",
                "rs(63,28)",
                "rs(100,60, root_step=5)",
                "rs(26,19, m=8, first_root=0)",
                "rs(255,223, poly=0x187, first_root=112, root_step=11)",
                "rs(40,30, m=10)",
                "extended(rs(15,10))",
                "bch(63,39)",
                "bch(255,207)",
                "goppa(m=4, n=16, g=x^2+x+a^3)",
                "rm(0,3)",
                "rm(2,5)",
                "rm(3,3)",
                "rm(2,8)"
            })
    void oneWordManyWordsAndRatiosAreDecodedAlikeWithinAndBeyondT(String name) {
        LinearCode code = code(name);
        Codec codec = new Codec(code);
        int t = (code.designedDistance() - 1) / 2;
        for (int errors : new int[] {0, 1, t, t + 1, code.n()}) {
            Noisy noisy = new Noisy(code, code.n() < 64 ? 330 : 70, errors, 0);
            Codec.DecodedWords all = codec.decodeAll(noisy.words);
            Codec.DecodedWords sliced = codec.decodeAllSoft(ratios(noisy.words, code.symbolBits()));
            assertThat(Arrays.deepEquals(sliced.messages(), all.messages())).isTrue();
            assertThat(sliced.corrected()).isEqualTo(all.corrected());
            assertThat(sliced.failed()).isEqualTo(all.failed());
            assertThat(IntStream.range(0, noisy.words.length))
                    .allMatch(i -> codec.decode(noisy.words[i]).equals(all.get(i)));
            if (errors <= t) {
                assertThat(Arrays.deepEquals(all.messages(), noisy.messages)).isTrue();
                assertThat(all.corrected()).containsOnly(errors);
            }
        }
    }

    private static float[][] ratios(int[][] words, int symbolBits) {
        float[][] llrs = new float[words.length][words[0].length * symbolBits];
        for (int i = 0; i < words.length; i++) {
            for (int bit = 0; bit < llrs[i].length; bit++) {
                llrs[i][bit] = (words[i][bit / symbolBits] >> bit % symbolBits & 1) == 0 ? 3 : -3;
            }
        }
        return llrs;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rs(15,6)                            | algebraic | 10
            rs(26,19, m=8, first_root=0)        | bounded   | 8
            extended(rs(15,8))                  | algebraic | 9
            bch(31,11)                          | algebraic | 11
            goppa(m=4, n=16, g=x^2+x+a^3)       | algebraic | 5
            goppa(m=4, n=16, g=x^2+x+a^3)       | patterson | 5
            bch(23,12)                          | bounded   | 7
            golay(24)                           | algebraic | 8
            shortened(bch(31,16), 4)            | algebraic | 7
            rm(1,4)                             | algebraic | 8
            generator(1111100, 0011111)         | hard-ml   | 4
            """)
    void errorsAndErasuresAreCorrectedWhileTwiceOneAndTheOtherStayBelowTheDistance(String name, String decoder, int d) {
        LinearCode code = code(name);
        Codec codec = new Codec(code, decoder);
        for (int erased = 1; erased <= d + 1; erased++) {
            int errors = Math.max(0, (d - 1 - erased) / 2);
            Noisy within = new Noisy(code, 20, errors, erased);
            Codec.DecodedWords decoded = codec.decodeAllWithErasures(within.words, within.erasures);
            assertThat(decoded.failed()).containsOnly(erased >= d);
            assertThat(decoded.corrected()).containsOnly(errors);
            assertThat(erased >= d || Arrays.deepEquals(decoded.messages(), within.messages))
                    .isTrue();
            assertThat(codec.decodeWithErasures(within.words[3], within.erasures[3]))
                    .isEqualTo(decoded.get(3));

            Noisy beyond = new Noisy(code, 20, errors + 1, erased);
            decoded = codec.decodeAllWithErasures(beyond.words, beyond.erasures);
            for (int i = 0; i < beyond.words.length; i++) {
                int[] word = codec.encode(decoded.messages()[i]);
                for (int position : beyond.erasures[i]) {
                    word[position] = beyond.words[i][position];
                }
                int distance = Noisy.distance(word, beyond.words[i]);
                assertThat(decoded.failed()[i] || (distance == decoded.corrected()[i] && distance <= errors))
                        .isTrue();
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ldpc(n=96, k=32)                       | bp(iterations=20)
            polar(64,16)                           | sc
            polar(64,16, crc=6)                    | scl(list=4)
            turbo(k=40)                            | auto
            conv(k=30, g=[133,171])                | viterbi
            golay(24)                              | soft-ml
            shortened(ldpc(n=96, k=32), 9)         | auto
            shortened(turbo(k=40), 9)              | auto
            extended(shortened(polar(64,16), 3))   | auto
            shortened(conv(k=30, g=[133,171]), 4)  | bcjr
            """)
    void aSoftDecoderTakesHardSymbolsAndErasuresAndItsCorrectionsAreCounted(String name, String decoder) {
        LinearCode code = code(name);
        Codec codec = new Codec(code, decoder);
        Noisy noisy = new Noisy(code, 70, 2, 2);
        Codec.DecodedWords decoded = codec.decodeAllWithErasures(noisy.words, noisy.erasures);
        assertThat(decoded.messages()).isDeepEqualTo(noisy.messages);
        assertThat(decoded.corrected()).containsOnly(2);
        assertThat(decoded.failed()).containsOnly(false);
        int[][] sent = codec.encodeAll(noisy.messages);
        assertThat(sent[69]).isEqualTo(codec.encode(noisy.messages[69]));
        assertThat(codec.decode(noisy.words[0]).corrected()).isEqualTo(Noisy.distance(sent[0], noisy.words[0]));
        assertThat(codec.decodeWithErasures(sent[0], Combinations.all(code.n())).failed())
                .isTrue();
    }

    @Test
    void aShortenedCodeRefinesAsItsExactPosteriorsSay() {
        LinearCode code = code("shortened(conv(k=5, g=[7,5]), 2)");
        RandomStream random = new RandomStream(RandomStream.Purpose.NOISE, 1);
        SoftPlanes word = new SoftPlanes(code.n(), 1);
        SoftPlanes prior = new SoftPlanes(code.k(), 1);
        SoftPlanes extrinsic = new SoftPlanes(code.k(), 1);
        SoftPlanes both = word.then(prior);
        IntStream.range(0, both.length()).forEach(i -> both.llrs(i)[0] = random.nextGaussian());
        ((SoftOutput) code.newDecoder("bcjr", 1)).refine(word, prior, new SoftPlanes(code.n(), 1), extrinsic);
        double[][] sums = new double[code.k()][2];
        for (int value = 0; value < 1 << code.k(); value++) {
            int[] message = {value & 1, value >> 1 & 1, value >> 2};
            int[] bits = IntStream.concat(Arrays.stream(new Codec(code).encode(message)), Arrays.stream(message))
                    .toArray();
            double odds = Math.exp(-IntStream.range(0, bits.length)
                    .mapToDouble(i -> bits[i] * both.llrs(i)[0])
                    .sum());
            IntStream.range(0, code.k()).forEach(bit -> sums[bit][message[bit]] += odds);
        }
        for (int bit = 0; bit < code.k(); bit++) {
            // The trellis works in 16 bits, with an approximate logarithm.
            assertThat((double) extrinsic.llrs(bit)[0] + prior.llrs(bit)[0])
                    .isCloseTo(Math.log(sums[bit][0] / sums[bit][1]), within(0.3));
        }
    }

    @Test
    void theQrStandardsExampleHasItsCheckSymbolsOnceTheArraysAreReversed() {
        int[] data = {0x10, 0x20, 0x0C, 0x56, 0x61, 0x80, 0xEC, 0x11, 0xEC, 0x11, 0xEC, 0x11, 0xEC, 0x11, 0xEC, 0x11};
        int[] word = new Codec(code("rs(26,16, m=8, first_root=0)"))
                .encode(IntStream.range(0, 16).map(i -> data[15 - i]).toArray());
        assertThat(IntStream.range(0, 10).map(i -> word[9 - i]))
                .containsExactly(0xA5, 0x24, 0xD4, 0xC1, 0xED, 0x36, 0xC7, 0x87, 0x2C, 0x55);
    }

    @Test
    void badArraysAreRefusedWithTheirRow() {
        Codec codec = new Codec(code("rs(7,3)"));
        assertThat(codec.decodeAll(new int[0][]).messages()).isEmpty();
        assertThatThrownBy(() -> codec.decodeAll(new int[][] {new int[7], new int[6]}))
                .hasMessage("row 1: rs(7,3) needs 7 symbols here, not 6");
        assertThatThrownBy(() -> codec.encode(1, -1, 8)).hasMessageContaining("-1 is not a symbol");
        assertThatThrownBy(() -> codec.decodeWithErasures(new int[7], 7)).hasMessageContaining("no position 7");
        assertThatThrownBy(() -> codec.decodeWithErasures(new int[7], 2, 2)).hasMessageContaining("twice");
        assertThatThrownBy(() -> codec.decodeAllWithErasures(new int[2][7], new int[1][0]))
                .hasMessageContaining("one for each");
        float[] llrs = new float[21];
        llrs[5] = Float.NaN;
        assertThatThrownBy(() -> codec.decodeAllSoft(new float[][] {llrs})).hasMessageContaining("ratio 5 is NaN");
        assertThatThrownBy(() -> new Codec(code("rs(7,3)"), "viterbi")).isInstanceOf(BadInputException.class);
    }
}
