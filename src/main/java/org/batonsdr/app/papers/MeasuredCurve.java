package org.batonsdr.app.papers;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.results.PointResult;
import org.batonsdr.results.RunResult;
import org.batonsdr.results.report.Curve;
import org.batonsdr.results.report.DbEstimate;
import org.batonsdr.results.report.Quantity;
import org.batonsdr.results.report.RequiredSnr;
import org.batonsdr.results.statistics.Rate;

/**
 * A curve as simulated from its lowest SNR on, until it neared a rate or ran out of errors.
 *
 * @param experiment with the stop rule of this effort, and every SNR that the curve might have been simulated at
 * @param quantity which error rate {@code target} is
 */
record MeasuredCurve(
        PaperCurve curve,
        Effort effort,
        ResolvedExperiment experiment,
        Quantity quantity,
        double target,
        List<PointResult> points) {
    /** A point with fewer frame errors says too little of where its curve lies. */
    private static final int LEAST_ERRORS = 5;
    /** Half an interval that no verdict needs narrower, in dB. */
    private static final double SURE_DB = 0.05;

    private static final int GROWTH = 4;

    /** Its rates on the figure's axis. */
    Curve plotted() {
        return plotted(points);
    }

    private Curve plotted(List<PointResult> some) {
        return new Curve(
                curve.name(),
                RunResult.Level.SIMULATION,
                some.stream()
                        .map(point -> new Curve.Point(point.snrDb() + curve.shiftDb(), rate(point, quantity)))
                        .toList());
    }

    static Rate rate(PointResult point, Quantity quantity) {
        return point.counts().rate(0, quantity == Quantity.FER).orElseThrow();
    }

    private static long frameErrors(PointResult point) {
        return point.counts().total(0).frameErrors();
    }

    private List<PointResult> usable() {
        return points.stream()
                .takeWhile(point -> frameErrors(point) >= LEAST_ERRORS)
                .toList();
    }

    /** Where it falls through its target, on the figure's axis. */
    DbEstimate snr() {
        return required(target).estimate();
    }

    /** Only a curve that ran out of frames is extrapolated, and not one that ran out of SNRs. */
    private RequiredSnr required(double rate) {
        List<PointResult> usable = usable();
        return RequiredSnr.of(
                plotted(usable),
                rate,
                usable.size() < experiment.channel().snrDb().size());
    }

    DbEstimate gainOver(MeasuredCurve worse) {
        return required(target).gainOver(worse.required(worse.target));
    }

    /** What would place its crossing more surely: more errors while they are cheap, and more frames only if {@code needed}. */
    Optional<Effort> nextEffort(boolean needed) {
        DbEstimate snr = snr();
        if (snr.halfWidth() <= SURE_DB) {
            return Optional.empty();
        }
        if (frameErrors(points.get(points.size() - 1)) < experiment.stop().frameErrors()) {
            return Optional.of(new Effort(effort.errors(), GROWTH * effort.frames()))
                    .filter(more -> needed && more.frames() <= Effort.MOST_FRAMES);
        }
        boolean passed = rate(points.get(points.size() - 1), quantity).value() <= target && points.size() > 1;
        return Optional.of(new Effort(GROWTH * effort.errors(), effort.frames()))
                .filter(more -> (snr.isFinite() || passed) && more.errors() <= Effort.MOST_ERRORS);
    }

    /** Whether a point with a fair number of errors lies below a BER. */
    boolean reaches(double ber) {
        return points.stream()
                .anyMatch(point -> frameErrors(point) >= 4 * LEAST_ERRORS
                        && rate(point, Quantity.BER).value() <= ber);
    }

    /** How many of so many frames are lost at the target BER, by the bits that a lost frame costs nearest to it. */
    double lostFrames(long frames) {
        return usable().stream()
                .min(Comparator.comparingDouble(point ->
                        Math.abs(Math.log(rate(point, Quantity.BER).value() / target))))
                .map(point -> frames
                        * target
                        * rate(point, Quantity.FER).value()
                        / rate(point, Quantity.BER).value())
                .orElse(Double.NaN);
    }

    /**
     * Half the 95% interval, in dB, of its crossing if that is read from so many frames. A count of n lost frames is unsure by 1.96
     * / sqrt(n) nepers, and a curve that is drawn has lost at least one. Not a number if the curve does not reach its target.
     */
    double spreadDb(long frames) {
        DbEstimate earlier = required(target * Math.exp(1.96 / Math.sqrt(Math.max(1, lostFrames(frames)))))
                .estimate();
        return snr().isFinite() && earlier.isFinite() ? snr().db() - earlier.db() : Double.NaN;
    }
}
