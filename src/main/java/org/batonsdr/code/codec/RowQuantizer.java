package org.batonsdr.code.codec;

import java.util.Optional;
import org.batonsdr.dsp.IncubatorModule;

/**
 * Turns codewords in plain arrays into rows of 16-bit LLRs, a codeword to a lane. A row is kept as ints, each of which holds an even
 * lane and the next, since that halves what has to be transposed. Not thread-safe.
 */
public interface RowQuantizer {
    /** Empty without the Vector API, where a row has one lane and nothing needs transposing. */
    static Optional<RowQuantizer> best() {
        return IncubatorModule.twin(RowQuantizer.class);
    }

    /** The ints in a row: up to 16. */
    int pairs();

    /**
     * Writes the rows of {@link #pairs} positions from {@code first} on. Each LLR is finite, and is multiplied by its lane's scale,
     * rounded and limited.
     */
    void quantize(float[][] llrs, int first, float[] scales, int limit, int[] rows, int firstRow);

    /** Copies a row to one of shorts. */
    void copy(int[] rows, int row, short[] to, int toRow);
}
