package org.batonsdr.code;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.batonsdr.algebra.BitMatrix;

/** Plain soft ML decoding by the fast Hadamard transform: the oracle for the searches, and their benchmark's baseline. */
public final class HadamardDecoder {
    private final int[] columns;
    private final float[] correlations;

    public HadamardDecoder(BitMatrix generator) {
        BitMatrix transposed = generator.transposed();
        columns = IntStream.range(0, transposed.rows())
                .map(position -> (int) transposed.row(position)[0])
                .toArray();
        correlations = new float[1 << generator.rows()];
    }

    /** The most likely message. */
    public int decode(float[] llrs) {
        Arrays.fill(correlations, 0);
        for (int position = 0; position < columns.length; position++) {
            correlations[columns[position]] += llrs[position];
        }
        for (int half = 1; half < correlations.length; half *= 2) {
            for (int block = 0; block < correlations.length; block += 2 * half) {
                for (int i = block; i < block + half; i++) {
                    float difference = correlations[i] - correlations[i + half];
                    correlations[i] += correlations[i + half];
                    correlations[i + half] = difference;
                }
            }
        }
        int best = 0;
        for (int message = 1; message < correlations.length; message++) {
            best = correlations[message] > correlations[best] ? message : best;
        }
        return best;
    }

    /** After {@link #decode}: the probability that the given message is not the one sent. */
    double doubt(int message) {
        return 1
                - 1
                        / IntStream.range(0, correlations.length)
                                .mapToDouble(other -> Math.exp((correlations[other] - correlations[message]) / 2))
                                .sum();
    }
}
