package org.batonsdr.results.report;

import java.util.List;
import java.util.Optional;

/**
 * The SNR that a curve needs for an error rate, or what limit is known of it.
 *
 * @param line the two points that give it; empty where at most a limit is known
 */
public record RequiredSnr(DbEstimate estimate, Optional<Interpolation> line) {
    /** Every point must have errors. A curve that ends a little above the rate is {@code extrapolated}, if so asked. */
    public static RequiredSnr of(Curve curve, double rate, boolean extrapolated) {
        List<Curve.Point> points = curve.points();
        if (points.isEmpty() || points.get(0).rate().value() <= rate) {
            return limited(
                    points.isEmpty()
                            ? DbEstimate.unknown()
                            : DbEstimate.below(points.get(0).x()));
        }
        return Interpolation.of(points, rate)
                .or(() -> Interpolation.beyond(points, rate).filter(unused -> extrapolated))
                .map(at -> new RequiredSnr(DbEstimate.around(at.db(), at.uncertaintyDb()), Optional.of(at)))
                .filter(found -> found.estimate.isFinite())
                .or(() -> points.stream()
                        .filter(point -> point.rate().low() > rate)
                        .reduce((earlier, later) -> later)
                        .map(point -> limited(DbEstimate.above(point.x()))))
                .orElse(limited(DbEstimate.unknown()));
    }

    public static RequiredSnr limited(DbEstimate limits) {
        return new RequiredSnr(limits, Optional.empty());
    }

    /** As {@link Gains} has it. Where either has only limits, so has the gain. */
    public DbEstimate gainOver(RequiredSnr worse) {
        double db = worse.estimate.db() - estimate.db();
        return line.isPresent() && worse.line.isPresent()
                ? DbEstimate.around(db, line.get().uncertaintyDb(worse.line.get()))
                : new DbEstimate(db, worse.estimate.low() - estimate.high(), worse.estimate.high() - estimate.low());
    }
}
