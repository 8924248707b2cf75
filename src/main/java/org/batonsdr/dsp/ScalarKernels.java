package org.batonsdr.dsp;

/** The kernels as plain loops. Each loop starts at {@code from}, so that the vector kernels can leave it their tail. */
final class ScalarKernels implements Kernels {
    @Override
    public void correlateAdd(float[] x, int xFirst, float[] taps, float[] y, int yFirst, int count) {
        correlateAddFrom(0, x, xFirst, taps, y, yFirst, count);
    }

    static void correlateAddFrom(int from, float[] x, int xFirst, float[] taps, float[] y, int yFirst, int count) {
        for (int i = from; i < count; i++) {
            float sum = y[yFirst + i];
            for (int t = 0; t < taps.length; t++) {
                sum += x[xFirst + i + t] * taps[t];
            }
            y[yFirst + i] = sum;
        }
    }

    @Override
    public void rotate(Signal a, int aFirst, Signal b, float re, float im, Signal y, int count) {
        rotateFrom(0, a, aFirst, b, re, im, y, count);
    }

    static void rotateFrom(int from, Signal a, int aFirst, Signal b, float re, float im, Signal y, int count) {
        for (int i = from; i < count; i++) {
            float turnRe = b.re[i] * re - b.im[i] * im;
            float turnIm = b.re[i] * im + b.im[i] * re;
            float aRe = a.re[aFirst + i];
            float aIm = a.im[aFirst + i];
            y.re[i] = aRe * turnRe - aIm * turnIm;
            y.im[i] = aRe * turnIm + aIm * turnRe;
        }
    }

    @Override
    public void multiplyAdd(Signal a, Signal b, Signal y, int yFirst, int count) {
        multiplyAddFrom(0, a, b, y, yFirst, count);
    }

    static void multiplyAddFrom(int from, Signal a, Signal b, Signal y, int yFirst, int count) {
        for (int i = from; i < count; i++) {
            y.re[yFirst + i] += a.re[i] * b.re[i] - a.im[i] * b.im[i];
            y.im[yFirst + i] += a.re[i] * b.im[i] + a.im[i] * b.re[i];
        }
    }

    @Override
    public void scaleAdd(Signal a, float re, float im, Signal y, int yFirst, int count) {
        scaleAddFrom(0, a, re, im, y, yFirst, count);
    }

    static void scaleAddFrom(int from, Signal a, float re, float im, Signal y, int yFirst, int count) {
        for (int i = from; i < count; i++) {
            y.re[yFirst + i] += a.re[i] * re - a.im[i] * im;
            y.im[yFirst + i] += a.re[i] * im + a.im[i] * re;
        }
    }
}
