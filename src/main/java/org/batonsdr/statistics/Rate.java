package org.batonsdr.statistics;

import java.util.Optional;
import org.apache.commons.statistics.distribution.BetaDistribution;

/** An error rate with its 95% confidence interval. With no errors the value is zero, and only {@code high} says anything. */
public record Rate(double value, double low, double high) {
    private static final double TAIL = 0.025;
    /** Past this many events, or this ratio of trials to them, the beta quantile is its own limit and slow to find. */
    private static final double LARGE = 1e6;

    /**
     * Clopper and Pearson's interval on an effective number of trials (Korn and Graubard, 1998): as many independent ones
     * as would give the variance seen between units. That lies between the units and the trials. With no errors nothing
     * is known of their clustering, so each unit counts once.
     */
    static Optional<Rate> of(long errors, long trials, long units, double errorSquares) {
        if (trials == 0) {
            return Optional.empty();
        }
        double rate = (double) errors / trials;
        double effective = units;
        if (errors > 0 && errors < trials && units > 1 && units < trials) {
            double spread = Math.max(0, errorSquares - (double) errors * errors / units) * units / (units - 1);
            // A spread taken from few units is itself uncertain: widen as Student's t would, and by one more errored
            // unit.
            double erroredUnits = (double) errors * errors / errorSquares;
            double caution = (1 + 2.5 / (units - 1)) * (1 + 1 / erroredUnits);
            effective = Math.max(
                    (double) units,
                    Math.min((double) trials, rate * (1 - rate) * trials * trials / (spread * caution)));
        }
        double hits = rate * effective;
        double low = errors == 0 ? 0 : quantile(hits, effective - hits + 1, TAIL);
        double high = errors == trials ? 1 : quantile(hits + 1, effective - hits, 1 - TAIL);
        return Optional.of(new Rate(rate, Math.min(low, rate), Math.max(high, rate)));
    }

    private static double quantile(double alpha, double beta, double probability) {
        if (Math.min(alpha, beta) > LARGE) {
            double mean = alpha / (alpha + beta);
            return mean + Math.copySign(1.959964, probability - 0.5) * Math.sqrt(mean * (1 - mean) / (alpha + beta));
        }
        double scale = Math.max(1, beta / (LARGE * (alpha + 1)));
        return BetaDistribution.of(alpha, beta / scale).inverseCumulativeProbability(probability) / scale;
    }
}
