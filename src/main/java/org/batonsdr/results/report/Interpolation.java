package org.batonsdr.results.report;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.batonsdr.results.statistics.Rate;

/** Where a curve falls through an error rate, on a log scale between two of its points, and how uncertain that is. */
record Interpolation(double db, Lever left, Lever right) {
    /** A slope is extrapolated from points whose rates differ by this factor at least. */
    private static final double LEAST_FALL = 2.5;

    private static final double MOST_DECADES_BEYOND = 1.5;
    /** Curves bend, so this share of the way beyond the last point is added to the uncertainty. */
    private static final double BENDING = 0.25;
    /** A point, and by how many dB half its interval moves the crossing; infinite if the intervals do not bound it. */
    record Lever(Curve.Point point, double db) {}

    /** The last fall through a rate between two points with errors. */
    static Optional<Interpolation> of(List<Curve.Point> points, double rate) {
        for (int i = points.size() - 1; i > 0; i--) {
            double above = points.get(i - 1).rate().value();
            double below = points.get(i).rate().value();
            if (above >= rate && below <= rate && below > 0 && above > below) {
                return Optional.of(between(points, i - 1, rate));
            }
        }
        return Optional.empty();
    }

    /** Follows the last slope a little beyond a curve that ends above a rate, unless the curve flattens there. */
    static Optional<Interpolation> beyond(List<Curve.Point> points, double rate) {
        Curve.Point last = points.get(points.size() - 1);
        double decades = Math.log10(last.rate().value() / rate);
        return points.stream()
                .filter(point ->
                        point.rate().value() >= LEAST_FALL * last.rate().value())
                .reduce((earlier, later) -> later)
                .filter(from -> decades > 0 && decades <= MOST_DECADES_BEYOND)
                .filter(from -> slope(points.get(points.size() - 2), last) > slope(from, last) / 2)
                .map(from -> through(from, last, rate))
                .map(at -> at.widened(Math.hypot(1, BENDING * (at.db - last.x()) / at.uncertaintyDb())));
    }

    private Interpolation widened(double factor) {
        return new Interpolation(
                db, new Lever(left.point, factor * left.db), new Lever(right.point, factor * right.db));
    }

    /** In nepers a dB. */
    private static double slope(Curve.Point above, Curve.Point below) {
        return Math.log(above.rate().value() / below.rate().value()) / (below.x() - above.x());
    }

    /** On the line through two points. */
    private static Interpolation through(Curve.Point above, Curve.Point below, double rate) {
        double fall = Math.log(above.rate().value() / below.rate().value());
        double share = Math.log(above.rate().value() / rate) / fall;
        double step = below.x() - above.x();
        return new Interpolation(
                above.x() + share * step,
                new Lever(above, (1 - share) * step / fall * spread(above.rate())),
                new Lever(below, share * step / fall * spread(below.rate())));
    }

    /**
     * Each point's interval moves the crossing along the curve's slope. On a few fades that slope is itself a matter of luck, so
     * the crossing must also reach as far as the curves of the points' limits do. Those move both points at once, which for
     * independent ones overstates by up to the root of two.
     */
    private static Interpolation between(List<Curve.Point> points, int first, double rate) {
        Curve.Point above = points.get(first);
        Curve.Point below = points.get(first + 1);
        Interpolation line = through(above, below, rate);
        double db = line.db;
        double reach = Math.max(
                db - reach(points, first + 1, -1, limits -> Math.log(Math.max(limits.low(), Double.MIN_NORMAL) / rate)),
                reach(points, first, 1, limits -> Math.log(rate / limits.high())) - db);
        double widening = Math.max(1, reach / Math.sqrt(2) / Math.max(line.uncertaintyDb(), Double.MIN_NORMAL));
        return Double.isInfinite(widening)
                ? new Interpolation(db, new Lever(above, widening), new Lever(below, widening))
                : line.widened(widening);
    }

    /** Half the interval of the rate's logarithm. */
    private static double spread(Rate rate) {
        return Math.log(rate.high() / Math.max(rate.low(), 1e-3 * rate.value())) / 2;
    }

    /** Walks from a point to where the intervals clear the rate, by a margin of zero. It goes at most one step past the curve. */
    private static double reach(List<Curve.Point> points, int from, int direction, ToDoubleFunction<Rate> margin) {
        for (int next = from + direction; ; next += direction) {
            Curve.Point near = points.get(next - direction);
            Curve.Point far = points.get(next);
            double before = margin.applyAsDouble(near.rate());
            double after = margin.applyAsDouble(far.rate());
            boolean last = next == 0 || next == points.size() - 1;
            if (after >= 0 || (last && 2 * after >= before)) {
                return near.x() + (far.x() - near.x()) * (before < 0 ? before / (before - after) : 0);
            } else if (last) {
                return direction * Double.POSITIVE_INFINITY;
            }
        }
    }

    /** Half the 95% interval. */
    double uncertaintyDb() {
        return Math.hypot(left.db(), right.db());
    }

    /** Of the difference. Decoders that saw the same frames err together, which cancels in it. */
    double uncertaintyDb(Interpolation other) {
        double variance = Math.pow(uncertaintyDb(), 2) + Math.pow(other.uncertaintyDb(), 2);
        if (Double.isInfinite(variance)) {
            return variance;
        }
        for (Lever own : List.of(left, right)) {
            for (Lever theirs : List.of(other.left, other.right)) {
                variance -= 2 * own.point().correlation(theirs.point()) * own.db() * theirs.db();
            }
        }
        return Math.sqrt(Math.max(0, variance));
    }
}
