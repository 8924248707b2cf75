package org.batonsdr.dsp;

/** Shifts samples in frequency, with a phase that depends on the tick alone. Not thread-safe. */
public final class Mixer {
    private final Signal ramp;
    private final Signal start = new Signal(1);
    private double cyclesPerSample = Double.NaN;

    /** For runs of up to {@code length} samples. */
    public Mixer(int length) {
        ramp = new Signal(length);
        tune(0);
    }

    public void tune(double cyclesPerSample) {
        if (cyclesPerSample == this.cyclesPerSample) {
            return;
        }
        this.cyclesPerSample = cyclesPerSample;
        double stepRe = StrictMath.cos(2 * Math.PI * cyclesPerSample);
        double stepIm = StrictMath.sin(2 * Math.PI * cyclesPerSample);
        double re = 1;
        double im = 0;
        for (int i = 0; i < ramp.length(); i++) {
            ramp.set(i, re, im);
            double next = re * stepRe - im * stepIm;
            im = re * stepIm + im * stepRe;
            re = next;
        }
    }

    /** Writes {@code count} samples from {@code first} on, the first of them at {@code tick}, to the start of {@code output}. */
    public void mix(Signal input, int first, long tick, double extraCycles, Signal output, int count) {
        start.setPhasor(0, cyclesPerSample * tick + extraCycles);
        Kernels.BEST.rotate(input, first, ramp, start.re[0], start.im[0], output, count);
    }
}
