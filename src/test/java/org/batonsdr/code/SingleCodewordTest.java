package org.batonsdr.code;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.dsp.RandomStream;
import org.batonsdr.experiment.notation.CodeNotation;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The batch decoders, with a frame in each lane, are the oracle for those with the lanes inside one codeword. */
class SingleCodewordTest {
    private static final int WORDS = 40;

    /** Noisy words near the code's threshold, and among them every kind that takes a decoder off its usual path. */
    private static float[][] llrs(LinearCode code, double ebn0Db) {
        RandomStream random = new RandomStream(RandomStream.Purpose.NOISE, 1);
        Codec codec = new Codec(code);
        double mean = 4 * Math.pow(10, ebn0Db / 10) * code.k() / code.n();
        float[][] llrs = new float[WORDS][code.n()];
        for (int i = 0; i < WORDS; i++) {
            int[] word = codec.encode(IntStream.range(0, code.k())
                    .map(unused -> random.nextInt(2))
                    .toArray());
            for (int bit = 0; bit < word.length; bit++) {
                double llr = (1 - 2 * word[bit]) * mean + Math.sqrt(2 * mean) * random.nextGaussian();
                boolean late = bit >= word.length / 2;
                llrs[i][bit] = (float)
                        switch (i) {
                            case 1 -> 0;
                            case 3 -> Math.signum(llr);
                            case 5 -> llr * 1e6;
                            case 7 -> llr * 1e-3;
                            case 9 -> late ? llr * 1e6 : llr;
                            case 11 -> late ? 0 : llr;
                            case 13 -> bit % 3 == 2 || bit >= word.length - 6 ? 0 : llr;
                            case 15 -> bit % 3 == 0 ? (1 - 2 * word[bit]) * 1e30 : llr;
                            case 17 -> random.nextGaussian() * 50;
                            case 19 -> bit % 8 == 0 ? 1 : Math.copySign(1e6, random.nextGaussian());
                            case 21 -> Math.rint(llr / 2);
                            case 23 -> llr * 20;
                            default -> llr;
                        };
            }
        }
        return llrs;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            conv(k=40, g=[3,2])                         | viterbi              | 2
            conv(k=100, g=[133,171], puncture=[11,10])  | viterbi              | 2
            turbo(k=131, n=300)                         | turbo(iterations=3)  | 1.5
            nr-ldpc(k=100, n=250)                       | bp(iterations=8)     | 1.5
            polar(100,40, crc=6)                        | sc                   | 2
            """)
    void aCodewordFaresTheSameAloneAsInABatch(String name, String decoder, double ebn0Db) {
        LinearCode code = new CodeNotation().code(name);
        float[][] llrs = llrs(code, ebn0Db);
        Codec codec = new Codec(code, decoder);
        Codec.DecodedWords batch = batch(code, decoder, llrs);
        Decoder few = code.newDecoder(decoder, 2);
        SoftPlanes received = new SoftPlanes(code.n(), 2);
        BitPlanes messages = new BitPlanes(code.k(), 2);
        int[] message = new int[code.k()];
        for (int i = 0; i < WORDS; i++) {
            assertThat(codec.decodeSoft(llrs[i])).as("word %d", i).isEqualTo(batch.get(i));
            received.setWord(i % 2, llrs[i]);
            received.decideAll();
            few.decode(received, messages);
            messages.getBits(i % 2, message);
            assertThat(message).as("word %d", i).isEqualTo(batch.messages()[i]);
            assertThat(few.failed(i % 2)).as("word %d", i).isEqualTo(batch.failed()[i]);
        }
        assertThat(codec.decodeAllSoft(llrs)).usingRecursiveComparison().isEqualTo(batch);
        // Without the frames that make a whole group decline.
        int[] mild = IntStream.range(0, WORDS)
                .map(i -> i < 4 || i == 11 || i == 13 || i > 20 ? i : i & -2)
                .toArray();
        Codec.DecodedWords grouped =
                codec.decodeAllSoft(Arrays.stream(mild).mapToObj(i -> llrs[i]).toArray(float[][]::new));
        assertThat(IntStream.range(0, WORDS)).allMatch(i -> grouped.get(i).equals(batch.get(mild[i])));
        assertThat(codec.decodeAllSoft(Arrays.copyOf(llrs, 12)).messages())
                .isDeepEqualTo(Arrays.copyOf(batch.messages(), 12));
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            conv(k=1, g=[5,7])                          | viterbi                               | 0
            conv(k=300, g=[561,753,711], n=800)         | viterbi                               | 1
            conv(k=70, g=[13,15,17], recursive=true)    | viterbi                               | 1
            conv(k=24, g=[133,171], tail_biting=true)   | viterbi                               | 1
            turbo(k=40)                                 | turbo                                 | 1
            turbo(k=1024, f1=31, f2=64)                 | turbo(iterations=6, stop_early=false) | 0.6
            turbo(k=1101, puncture=[10,11,11])          | turbo                                 | 1
            turbo(k=64)                                 | turbo(metric=log-map)                 | 1
            lte-turbo(k=512, n=2000)                    | turbo                                 | 0.6
            lte-turbo(k=500, n=900)                     | turbo                                 | 1.5
            nr-ldpc(k=1024, n=2048)                     | bp(iterations=20)                     | 1.2
            nr-ldpc(k=300, n=2000, bg=1)                | bp(iterations=20)                     | 1
            nr-ldpc(k=20, n=60)                         | bp                                    | 2
            ldpc(n=512, k=256)                          | bp                                    | 1.5
            ldpc([1101100; 1011010; 0111001])           | bp                                    | 1
            ldpc([1101100; 1011010; 0111001; 1000000])  | bp                                    | 1
            polar(4,2)                                  | sc                                    | 0
            polar(8,4)                                  | sc                                    | 0
            polar(1024,512)                             | sc                                    | 2.3
            polar(600,450, crc=16)                      | sc                                    | 4.5
            polar(256,64, source_bits=128)              | sc                                    | 1
            nr-polar(k=64, n=300)                       | sc                                    | 2
            nr-polar(k=400, n=1201)                     | sc                                    | 2
            """)
    void soDoThoseOfEveryShapeOfCode(String name, String decoder, double ebn0Db) {
        aCodewordFaresTheSameAloneAsInABatch(name, decoder, ebn0Db);
    }

    private static Codec.DecodedWords batch(LinearCode code, String decoder, float[][] llrs) {
        Codec.DecodedWords results = new Codec.DecodedWords(new int[WORDS][], new int[WORDS], new boolean[WORDS]);
        CodecBatch batch = new CodecBatch(code, DecoderChoice.parse(decoder), 64);
        assertThat(batch.load(llrs, 0, WORDS)).isTrue();
        batch.decode(results, 0, WORDS);
        return results;
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 50, 99})
    void anLlrThatIsNotFiniteIsRefusedWhereverItStands(int position) {
        Codec codec = new Codec(new CodeNotation().code("polar(100,40)"), "sc");
        float[] llrs = new float[100];
        llrs[position] = Float.NaN;
        assertThatThrownBy(() -> codec.decodeSoft(llrs)).hasMessageContaining(position + " is NaN");
        assertThatThrownBy(() -> codec.decodeAllSoft(new float[][] {new float[100], llrs}))
                .hasMessageContaining("row 1");
        assertThatThrownBy(() -> codec.decodeSoft(new float[99])).hasMessageContaining("not 99");
    }
}
