package org.batonsdr.code.trellis;

/**
 * The memory of Viterbi's recursion on one codeword, with a state in each lane. States 2i and 2i + 1 lead to state i of each half.
 * Metrics wrap round, since only their differences count, and those fit 16 bits.
 */
final class Butterflies {
    /** A trellis with fewer states than two vectors hold is repeated to fill them. */
    final int states;

    final int outputs;

    /** For each vector of butterflies and each output, four rows: all ones where the branch sends a 1. */
    final short[] taps;

    /** Step by step. */
    final short[] llrs;

    /** For each step, the decision where both ways are as good. */
    final short[] ties;

    /** The states' before even steps, and before odd ones. */
    final short[] metrics;

    /** For each 16 steps and each state, a bit for each step: whether it was reached from an odd state. */
    final short[] decisions;

    Butterflies(Trellis trellis, int steps, int lanes) {
        states = Math.max(trellis.states(), 2 * lanes);
        outputs = trellis.outputs();
        llrs = new short[steps * outputs];
        metrics = new short[2 * states];
        decisions = new short[(steps + 15) / 16 * states];
        ties = new short[steps];
        for (int step = 0; step < steps; step++) {
            ties[step] = (short) Quantizer.coin(step);
        }
        int[] labels = trellis.labels();
        taps = new short[2 * states * outputs];
        for (int first = 0, at = 0; first < states / 2; first += lanes) {
            for (int row = 0; row < 4 * outputs; row++) {
                // The rows: to the lower half from even and from odd states, and then to the upper half.
                for (int lane = 0; lane < lanes; lane++) {
                    int state = (first + lane + row % 4 / 2 * states / 2) % trellis.states();
                    taps[at++] = (short) -(labels[2 * state + row % 2] >> (row / 4) & 1);
                }
            }
        }
    }

    int decision(int step, int state) {
        return decisions[(step >> 4) * states + state] >> (step & 15) & 1;
    }
}
