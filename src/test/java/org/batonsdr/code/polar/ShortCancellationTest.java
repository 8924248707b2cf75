package org.batonsdr.code.polar;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.batonsdr.code.CodewordDecoder;
import org.batonsdr.code.GroupDecoder;
import org.batonsdr.code.LinearCode;
import org.batonsdr.code.codec.ArrayKernels;
import org.batonsdr.dsp.RandomStream;
import org.batonsdr.experiment.notation.CodeNotation;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShortCancellationTest {
    /** Near-ties are where rounding could decide, so many LLRs are almost equal in size, and some parts are far stronger than others. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            polar(256,128)          | 3   | 1
            polar(256,128)          | 3   | 1e6
            polar(256,64)           | 4   | 300
            polar(200,80, crc=8)    | 3   | 1
            polar(130,20)           | 4   | 1
            polar(250,200)          | 6   | 1
            nr-polar(k=100, n=170)  | 5   | 1
            nr-polar(k=40, n=200)   | 5   | 1
            """)
    void sixteenBitsDecideAsFloatsDo(String name, double ebn0Db, float gain) {
        LinearCode named = new CodeNotation().code(name);
        PolarBlock code = named instanceof NrPolarCode nr ? nr.segments().get(0).block() : (PolarBlock) named;
        CodewordDecoder floats = new SingleCancellation(code, new NodeKernels());
        GroupDecoder group = ShortCancellation.of(code, floats).orElseThrow();
        RandomStream random = new RandomStream(RandomStream.Purpose.NOISE, 1);
        double mean = 4 * Math.pow(10, ebn0Db / 10) * code.k() / code.n();
        float[][] llrs = new float[group.frames()][code.n()];
        float[] peaks = new float[llrs.length];
        int[] messages = new int[code.k()];
        int[] codewords = new int[code.n()];
        int[] message = new int[code.k()];
        int[] codeword = new int[code.n()];
        int decoded = 0;
        while (decoded < 2000) {
            for (int frame = 0; frame < llrs.length; frame++) {
                for (int bit = 0; bit < code.n(); bit++) {
                    double llr = mean + Math.sqrt(2 * mean) * random.nextGaussian();
                    llr = frame % 16 == 1 ? Math.signum(llr) * (1 + 1e-4 * random.nextGaussian()) : llr;
                    llrs[frame][bit] = (float) llr * (frame % 16 == 0 && bit < code.n() / 2 ? gain : 1);
                }
                peaks[frame] = ArrayKernels.best().peak(llrs[frame], 0);
            }
            long failed = group.decode(llrs, peaks, messages, codewords);
            assertThat(failed).isNotEqualTo(GroupDecoder.DECLINED);
            for (int frame = 0; frame < llrs.length; frame++, decoded++) {
                boolean found = floats.decode(llrs[frame], message, codeword) == CodewordDecoder.Outcome.FOUND;
                assertThat(bitsOf(frame, messages)).isEqualTo(message);
                assertThat(bitsOf(frame, codewords)).isEqualTo(codeword);
                assertThat((failed >>> frame & 1) == 0).isEqualTo(found);
            }
        }
    }

    private static int[] bitsOf(int frame, int[] group) {
        return Arrays.stream(group).map(bits -> bits >>> frame & 1).toArray();
    }
}
