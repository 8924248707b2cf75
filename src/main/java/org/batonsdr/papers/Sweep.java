package org.batonsdr.papers;

import java.util.Comparator;
import java.util.List;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.statistics.DecoderCounts;
import org.batonsdr.statistics.Rate;

/** A curve's simulated points, in rising SNR. */
record Sweep(Trial trial, Effort effort, List<Point> points) {
    /** A point with fewer frame errors says too little of where its curve lies. */
    private static final int LEAST_ERRORS = 5;

    /** A slope is taken between points whose rates differ by this factor at least. */
    private static final double LEAST_FALL = 2.5;

    private static final double MOST_DECADES_BEYOND = 1.5;

    /** Curves bend, so this share of the way beyond the last point is added to the uncertainty. */
    private static final double BENDING = 0.25;

    /** {@code snrDb} is on the experiment's axis. */
    record Point(ResolvedExperiment setup, double snrDb, DecoderCounts counts) {
        Rate rate(boolean ofFrames) {
            return (ofFrames ? counts.fer() : counts.ber()).orElseThrow();
        }
    }

    /**
     * Where the curve falls through a rate, on the figure's axis.
     *
     * @param starved whether the limit on frames, and not the errors asked for, kept it from being surer
     */
    record Crossing(Estimate snr, boolean starved) {}

    /** Interpolates the rate's logarithm, or follows the last slope a little beyond a curve that ran out of frames. */
    Crossing crossing(double target, boolean ofFrames) {
        List<Point> usable = points.stream()
                .takeWhile(point -> point.counts().frameErrors() >= LEAST_ERRORS)
                .toList();
        if (usable.isEmpty()) {
            return new Crossing(Estimate.unknown(), true);
        }
        int right = 0;
        while (right < usable.size() - 1 && usable.get(right).rate(ofFrames).value() > target) {
            right++;
        }
        Point last = usable.get(right);
        double lastRate = last.rate(ofFrames).value();
        int left = right - 1;
        while (left >= 0 && usable.get(left).rate(ofFrames).value() < LEAST_FALL * lastRate) {
            left--;
        }
        boolean starved =
                last.counts().frameErrors() < effort.errors() || (lastRate > target && usable.size() < points.size());
        if (lastRate <= target) {
            return new Crossing(
                    right == 0
                            ? Estimate.below(x(last))
                            : between(usable.get(left < 0 ? 0 : left), last, target, ofFrames),
                    starved);
        }
        boolean falling = left >= 0
                && last.snrDb() + trial.grid().stepDb() <= trial.grid().toDb()
                && slope(usable.get(right - 1), last, ofFrames) > slope(usable.get(left), last, ofFrames) / 2;
        if (falling && Math.log10(lastRate / target) <= MOST_DECADES_BEYOND) {
            return new Crossing(between(usable.get(left), last, target, ofFrames), starved);
        }
        return new Crossing(
                usable.stream()
                        .filter(point -> point.rate(ofFrames).low() > target)
                        .reduce((earlier, later) -> later)
                        .map(point -> Estimate.above(x(point)))
                        .orElse(Estimate.unknown()),
                starved);
    }

    /** How many of so many frames are lost where the curve has this BER, by the bits that a lost frame costs nearest to it. */
    double lostFrames(long frames, double ber) {
        return points.stream()
                .filter(point -> point.counts().frameErrors() >= LEAST_ERRORS)
                .min(Comparator.comparingDouble(
                        point -> Math.abs(Math.log(point.rate(false).value() / ber))))
                .map(point -> frames
                        * ber
                        * point.rate(true).value()
                        / point.rate(false).value())
                .orElse(Double.NaN);
    }

    /**
     * Half the 95% interval, in dB, of a crossing that is read from so many frames. A count of n lost frames is unsure by 1.96 /
     * sqrt(n) nepers, and a curve that is drawn has lost at least one. Not a number if the curve does not reach the BER.
     */
    double readingSpreadDb(long frames, double ber) {
        double nepers = 1.96 / Math.sqrt(Math.max(1, lostFrames(frames, ber)));
        Estimate at = crossing(ber, false).snr();
        Estimate earlier = crossing(ber * Math.exp(nepers), false).snr();
        return at.isFinite() && earlier.isFinite() ? at.db() - earlier.db() : Double.NaN;
    }

    /** Whether a point with a fair number of errors lies below a BER. */
    boolean reaches(double ber) {
        return points.stream()
                .anyMatch(point -> point.counts().frameErrors() >= 4 * LEAST_ERRORS
                        && point.rate(false).value() <= ber);
    }

    /** A point's place on the figure's axis. */
    double x(Point point) {
        return point.snrDb() + trial.shiftDb();
    }

    /** In nepers a dB. */
    private static double slope(Point left, Point right, boolean ofFrames) {
        return Math.log(left.rate(ofFrames).value() / right.rate(ofFrames).value()) / (right.snrDb() - left.snrDb());
    }

    private Estimate between(Point left, Point right, double target, boolean ofFrames) {
        double slope = slope(left, right, ofFrames);
        double db = x(left) + Math.log(left.rate(ofFrames).value() / target) / slope;
        double share = (db - x(left)) / (x(right) - x(left));
        double noise =
                Math.hypot((1 - share) * spread(left.rate(ofFrames)), share * spread(right.rate(ofFrames))) / slope;
        return Estimate.around(db, Math.hypot(noise, BENDING * Math.max(0, db - x(right))));
    }

    /** Half the interval of the rate's logarithm. */
    private static double spread(Rate rate) {
        return Math.log(rate.high() / rate.low()) / 2;
    }
}
