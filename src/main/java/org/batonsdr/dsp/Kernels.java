package org.batonsdr.dsp;

/**
 * The inner loops of the signal path. Every implementation does the same float operations in the same order for each
 * output, so results never depend on which one runs. Stateless.
 */
public interface Kernels {
    /** The vector kernels if this JVM can run them and {@code -Dbaton.vector=false} is not set, else the scalar ones. */
    Kernels BEST = IncubatorModule.kernels();

    /** {@code y[yFirst + i] += sum over t of taps[t] * x[xFirst + i + t]}, for i below {@code count}. */
    void correlateAdd(float[] x, int xFirst, float[] taps, float[] y, int yFirst, int count);

    /** {@code y[i] = (re + j im) * b[i] * a[aFirst + i]}. {@code y} may be {@code a} if {@code aFirst} is zero. */
    void rotate(Signal a, int aFirst, Signal b, float re, float im, Signal y, int count);

    /** {@code y[yFirst + i] += a[i] * b[i]}. */
    void multiplyAdd(Signal a, Signal b, Signal y, int yFirst, int count);

    /** {@code y[yFirst + i] += (re + j im) * a[i]}. */
    void scaleAdd(Signal a, float re, float im, Signal y, int yFirst, int count);
}
