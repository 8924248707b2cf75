package org.batonsdr.dsp;

/** The radix-2 discrete Fourier transform of one size, in place and unscaled. Immutable. */
public final class Fft {
    private final int size;
    private final Signal twiddles;

    /** For a size that is a power of two, at least 2. */
    public Fft(int size) {
        this.size = size;
        twiddles = new Signal(size / 2);
        for (int i = 0; i < size / 2; i++) {
            twiddles.setPhasor(i, -(double) i / size);
        }
    }

    public void forward(Signal signal) {
        transform(signal.re, signal.im);
    }

    /** Swapping the two parts turns the transform into its inverse. */
    public void inverse(Signal signal) {
        transform(signal.im, signal.re);
    }

    private void transform(float[] re, float[] im) {
        int shift = Integer.numberOfLeadingZeros(size) + 1;
        for (int i = 0; i < size; i++) {
            int mirror = Integer.reverse(i) >>> shift;
            if (mirror > i) {
                swap(re, i, mirror);
                swap(im, i, mirror);
            }
        }
        for (int half = 1; half < size; half *= 2) {
            int stride = size / (2 * half);
            for (int j = 0; j < half; j++) {
                float cos = twiddles.re[j * stride];
                float sin = twiddles.im[j * stride];
                for (int low = j; low < size; low += 2 * half) {
                    int high = low + half;
                    float turnedRe = re[high] * cos - im[high] * sin;
                    float turnedIm = re[high] * sin + im[high] * cos;
                    re[high] = re[low] - turnedRe;
                    im[high] = im[low] - turnedIm;
                    re[low] += turnedRe;
                    im[low] += turnedIm;
                }
            }
        }
    }

    private static void swap(float[] values, int i, int j) {
        float held = values[i];
        values[i] = values[j];
        values[j] = held;
    }
}
