package org.batonsdr.code.ldpc;

import org.batonsdr.dsp.IncubatorModule;

/** Moves LLRs between a codeword and the rows of {@link CheckGroups}, for one lane. {@link VectorRowKernels} does so for many. Stateless. */
class RowKernels {
    static final RowKernels SCALAR = new RowKernels();
    static final RowKernels BEST = IncubatorModule.twin(RowKernels.class).orElse(SCALAR);

    /** One direction of all groups' moves: for each move, where it reads, where it writes, and where its mask is. */
    @SuppressWarnings("ArrayRecordComponent") // For hot loops.
    record Moves(int[] from, int[] to, int[] masks) {}

    int shortLanes() {
        return 1;
    }

    int floatLanes() {
        return 1;
    }

    void move(Moves moves, int first, int end, short[] maskRows, short[] from, short[] to) {
        for (int i = first; i < end; i++) {
            to[moves.to[i]] = from[moves.from[i]];
        }
    }

    void move(Moves moves, int first, int end, int[] maskRows, float[] from, float[] to) {
        for (int i = first; i < end; i++) {
            to[moves.to[i]] = from[moves.from[i]];
        }
    }

    /** Whether the signs in the first {@code count} rows violate any lane's check. */
    boolean isViolated(short[] rows, int count) {
        int signs = 0;
        for (int row = 0; row < count; row++) {
            signs ^= rows[row];
        }
        return signs < 0;
    }

    boolean isViolated(float[] rows, int count) {
        int signs = 0;
        for (int row = 0; row < count; row++) {
            signs ^= Float.floatToRawIntBits(rows[row]);
        }
        return signs < 0;
    }
}
