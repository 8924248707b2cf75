package org.batonsdr.simulation.rare;

import java.util.Arrays;
import org.batonsdr.dsp.RandomStream;
import org.batonsdr.dsp.Signal;

/**
 * The law of each receive antenna's Gaussian gains, once its density has been multiplied by exp(-{@link DrawnLink#exponent}) for
 * some steps. That is the law given that a noisy look along each step saw nothing, so a Kalman filter follows it. Not thread-safe.
 */
final class TiltedRows {
    private final DrawnLink link;
    /** The covariance is the law's own, less the outer product of each of these. */
    private final double[][] lostRe;

    private final double[][] lostIm;
    private final double[] meanRe;
    private final double[] meanIm;
    private final Signal look;
    private int tilts;

    // Along the step that was last measured.
    private double variance;
    private double alongRe;
    private double alongIm;

    TiltedRows(DrawnLink link) {
        this.link = link;
        lostRe = new double[link.symbols][link.transmit];
        lostIm = new double[link.symbols][link.transmit];
        meanRe = new double[link.transmit];
        meanIm = new double[link.transmit];
        look = new Signal(link.receive);
    }

    /** Goes back to the true law. */
    void clear() {
        tilts = 0;
        Arrays.fill(meanRe, link.law.steady());
        Arrays.fill(meanIm, 0);
    }

    /** The mean of exp(-exponent) for one more step. */
    double moment(Step step) {
        measure(step);
        double steady = (alongRe * alongRe + alongIm * alongIm) / (variance + lookNoise());
        double moment = steady == 0 ? 1 : StrictMath.exp(-link.receive * steady);
        double shrink = lookNoise() / (variance + lookNoise());
        for (int antenna = 0; antenna < link.receive; antenna++) {
            moment *= shrink;
        }
        return moment;
    }

    private double lookNoise() {
        return 4 * link.noisePower;
    }

    private void measure(Step step) {
        variance = link.law.scattered() * step.squared;
        for (int tilt = 0; tilt < tilts; tilt++) {
            project(lostRe[tilt], lostIm[tilt], step);
            variance -= alongRe * alongRe + alongIm * alongIm;
        }
        project(meanRe, meanIm, step);
    }

    private void project(double[] re, double[] im, Step step) {
        alongRe = 0;
        alongIm = 0;
        for (int i = 0; i < step.count; i++) {
            alongRe += re[step.antennas[i]] * step.re[i] - im[step.antennas[i]] * step.im[i];
            alongIm += re[step.antennas[i]] * step.im[i] + im[step.antennas[i]] * step.re[i];
        }
    }

    /** Tilts the law by one more step. */
    void tilt(Step step) {
        double[] re = lostRe[tilts];
        double[] im = lostIm[tilts];
        Arrays.fill(re, 0);
        Arrays.fill(im, 0);
        measure(step);
        double scale = 1 / Math.sqrt(variance + lookNoise());
        for (int i = 0; i < step.count; i++) {
            re[step.antennas[i]] = scale * link.law.scattered() * step.re[i];
            im[step.antennas[i]] = -scale * link.law.scattered() * step.im[i];
        }
        for (int tilt = 0; tilt < tilts; tilt++) {
            project(lostRe[tilt], lostIm[tilt], step);
            SymbolGeometry.addMultiple(-scale * alongRe, scale * alongIm, lostRe[tilt], lostIm[tilt], re, im);
        }
        project(meanRe, meanIm, step);
        SymbolGeometry.addMultiple(-scale * alongRe, -scale * alongIm, re, im, meanRe, meanIm);
        tilts++;
    }

    /** Moves a frame's gains, which followed the law before this step's {@link #tilt}, so that they follow it now. */
    void follow(int frame, Step step, RandomStream random) {
        double scale = 1 / Math.sqrt(variance + lookNoise());
        random.fillNoise(look, link.receive, lookNoise());
        Signal gains = link.gains(frame);
        Signal arrived = link.arrived(frame, step);
        double[] re = lostRe[tilts - 1];
        double[] im = lostIm[tilts - 1];
        for (int antenna = 0, at = 0; antenna < link.receive; antenna++) {
            double seenRe = scale * (arrived.re[antenna] + look.re[antenna]);
            double seenIm = scale * (arrived.im[antenna] + look.im[antenna]);
            for (int from = 0; from < link.transmit; from++, at++) {
                gains.set(
                        at,
                        gains.re[at] - seenRe * re[from] + seenIm * im[from],
                        gains.im[at] - seenRe * im[from] - seenIm * re[from]);
            }
        }
    }
}
