package org.batonsdr.code.trellis;

import org.batonsdr.dsp.IncubatorModule;

/**
 * The decoders' inner loops. They work on rows of {@link #lanes} 16-bit numbers, one for each frame, and every index counts
 * rows. Every implementation gives each frame the same numbers. Stateless.
 *
 * <p>A path's metric is minus the sum of the ratios of its ones, so the likeliest path has the highest. Nothing saturates:
 * callers limit the ratios so that nothing can overflow. {@code labels} come from {@link Trellis#labels}.
 */
interface TrellisKernels {
    TrellisKernels SCALAR = new ScalarTrellisKernels();

    /** The vector kernels if this JVM can run them, else the scalar ones. */
    TrellisKernels BEST = IncubatorModule.twin(TrellisKernels.class).orElse(SCALAR);

    /** A power of two, up to 32. */
    int lanes();

    /** Fills a row from as many ratios, each times its lane's scale, limited and rounded. */
    void quantize(float[] llrs, int firstFrame, float[] scales, int limit, short[] rows, int row);

    /** Writes the metric of each label of a step's {@code width} ratios, less the row {@code origin}, which keeps metrics small. */
    void branches(short[] ratios, int step, int width, short[] metrics, int origin, int to);

    /**
     * Viterbi's step, from the states' metrics at {@code from} to those at {@code to}, by the branches' at row 0.
     * It notes which states were reached
     * from an odd one; where both ways are as good, {@code tie} is noted. Each run of up to 16 states in the lower half
     * fills one row of {@code decisions}, with its last state in the lowest bit, and the same run in the upper half the next.
     */
    void select(int[] labels, short[] metrics, int from, int to, short[] decisions, int row, int tie);

    /** Writes ln(e^(a + b) + e^(c + d)) to row {@code to}. The first three rows are from {@link Quantizer#corrections}. */
    void logSum(short[] rows, int to, int a, int b, int c, int d);

    /** Writes row a less row b. */
    void subtract(short[] rows, int a, int b, short[] differences, int row);

    /** Max-log forward steps on {@link Trellis#LTE}. Each writes eight rows after those that it starts from, the first at {@code at}. */
    void forwardLte(short[] ratios, int firstStep, int steps, short[] metrics, int at);

    /** The backward steps after {@link #forwardLte}, on the eight rows at {@code backward}. Each input's ratio becomes its posterior. */
    void backwardLte(short[] ratios, int firstStep, int steps, short[] metrics, int at, int backward);

    /** Turns one trellis's posteriors into the other's inputs, as {@link TurboExchange} describes. */
    void exchange(TurboExchange exchange, short[] posteriors, int[] fromSteps, short[] inputs, int[] toSteps);
}
