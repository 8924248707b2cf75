package org.batonsdr.phy;

/**
 * A Kalman filter for when a slot's bursts come: the next start, and the period between starts, in ticks. Each burst
 * counts by its strength, so through a fade the grid simply coasts. Not thread-safe.
 */
final class GridFilter {
    /** How far two radios' clocks may be apart, and how much that may wander from one round to the next. */
    private static final double CLOCK_SPREAD = 40e-6;

    private static final double CLOCK_WANDER = 2e-9;
    /** A relay follows the source's grid with some jitter of its own, in ticks. */
    private static final double JITTER = 0.01;

    private final int nominalPeriod;
    private double start;
    private double period;
    private double startVariance;
    private double covariance;
    private double periodVariance;

    GridFilter(int nominalPeriod) {
        this.nominalPeriod = nominalPeriod;
    }

    void restart(double foundStart) {
        start = foundStart;
        period = nominalPeriod;
        startVariance = 1;
        covariance = 0;
        periodVariance = square(CLOCK_SPREAD * nominalPeriod);
    }

    /** Takes in a measured start. */
    void observe(double measured, double variance) {
        double surprise = measured - start;
        double total = startVariance + variance;
        start += startVariance / total * surprise;
        period += covariance / total * surprise;
        periodVariance -= covariance * covariance / total;
        covariance *= variance / total;
        startVariance *= variance / total;
    }

    /** Moves on to the next round. */
    void advance() {
        start += period;
        startVariance += 2 * covariance + periodVariance + square(JITTER);
        covariance += periodVariance;
        periodVariance += square(CLOCK_WANDER * nominalPeriod);
    }

    double start() {
        return start;
    }

    double period() {
        return period;
    }

    /** The standard deviation of the start. */
    double uncertainty() {
        return Math.sqrt(startVariance);
    }

    double ticksPerSample() {
        return period / nominalPeriod;
    }

    private static double square(double x) {
        return x * x;
    }
}
