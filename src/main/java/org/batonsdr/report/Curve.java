package org.batonsdr.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.batonsdr.Text;
import org.batonsdr.results.PointCounts;
import org.batonsdr.results.RunResult;
import org.batonsdr.statistics.Rate;

/** One decoder's error rate against SNR, or whatever else a {@link Figure} shows, in order of x. */
public record Curve(String label, RunResult.Level level, List<Point> points) {
    /**
     * A value with its 95% interval. Crossings and gains take {@code x} to be in dB.
     *
     * @param source the frames that an error rate was counted on, if they are known
     */
    public record Point(double x, Rate rate, Optional<Source> source) {
        public Point(double x, Rate rate) {
            this(x, rate, Optional.empty());
        }

        boolean isWeighted() {
            return rate.weighted();
        }

        /** How far two points' rates err together: not at all, unless they are two decoders' of the same frames. */
        double correlation(Point other) {
            return source.flatMap(own -> other.source
                            .filter(theirs -> theirs.frames().equals(own.frames()))
                            .map(theirs ->
                                    own.counts().correlation(own.decoder(), theirs.decoder(), own.frameErrors())))
                    .orElse(0.0);
        }
    }

    /** {@code frames} is equal for the decoders of one point of one run, and for no others. */
    public record Source(Object frames, PointCounts counts, int decoder, boolean frameErrors) {}

    /** A point, and by how many dB half its interval moves a crossing. */
    private record Lever(Point point, double db) {}

    /** A crossing, and the two points that it lies between. */
    private record Interpolation(double db, Lever left, Lever right) {
        double uncertaintyDb() {
            return Math.hypot(left.db(), right.db());
        }

        /** Of the difference. Decoders that saw the same frames err together, which cancels in it. */
        double uncertaintyDb(Interpolation other) {
            double variance = Math.pow(uncertaintyDb(), 2) + Math.pow(other.uncertaintyDb(), 2);
            for (Lever own : List.of(left, right)) {
                for (Lever theirs : List.of(other.left, other.right)) {
                    variance -= 2 * own.point().correlation(theirs.point()) * own.db() * theirs.db();
                }
            }
            return Math.sqrt(Math.max(0, variance));
        }
    }

    /** How much less SNR {@code better} needs than {@code worse} for some error rate, and half its 95% interval, in dB. */
    public record Gain(String better, String worse, double db, double uncertaintyDb) {}

    /** Where a curve passes an error rate, and half the 95% interval of that, in dB. */
    public record Crossing(double db, double uncertaintyDb) {}

    /** The runs' curves, labelled with as much as is needed to tell them apart. */
    public static List<Curve> of(List<RunResult> runs, boolean frameErrors, boolean perBit) {
        Figure.Request request = new Figure.Request(
                frameErrors ? Quantity.FER : Quantity.BER, Optional.of(Grouping.SWEEP), OptionalDouble.empty(), perBit);
        return new Figure(runs.stream().map(List::of).toList(), request).curves();
    }

    /** The label without its level. */
    String subject() {
        return label.replaceFirst(", " + Text.label(level) + "$", "");
    }

    /** Where the curve last falls through a rate, between two points with errors. It is never extrapolated. */
    public Optional<Crossing> crossing(double rate) {
        return interpolate(rate).map(at -> new Crossing(at.db(), at.uncertaintyDb()));
    }

    private Optional<Interpolation> interpolate(double rate) {
        for (int i = points.size() - 1; i > 0; i--) {
            double above = points.get(i - 1).rate().value();
            double below = points.get(i).rate().value();
            if (above >= rate && below <= rate && below > 0 && above > below) {
                double share = Math.log(above / rate) / Math.log(above / below);
                double step = points.get(i).x() - points.get(i - 1).x();
                double slope = step / Math.log(above / below);
                return Optional.of(new Interpolation(
                        points.get(i - 1).x() + share * step,
                        new Lever(
                                points.get(i - 1),
                                (1 - share) * slope * spread(points.get(i - 1).rate())),
                        new Lever(
                                points.get(i),
                                share * slope * spread(points.get(i).rate()))));
            }
        }
        return Optional.empty();
    }

    /** Half the interval of the rate's logarithm. */
    private static double spread(Rate rate) {
        return Math.log(rate.high() / Math.max(rate.low(), 1e-3 * rate.value())) / 2;
    }

    /** The gain between each pair of curves that both cross the rate. */
    public static List<Gain> gains(List<Curve> curves, double rate) {
        List<Curve> crossing = curves.stream()
                .filter(curve -> curve.crossing(rate).isPresent())
                .sorted(Comparator.comparingDouble(
                        curve -> curve.crossing(rate).orElseThrow().db()))
                .toList();
        List<Gain> gains = new ArrayList<>();
        for (int better = 0; better < crossing.size(); better++) {
            for (Curve worse : crossing.subList(better + 1, crossing.size())) {
                Interpolation low = crossing.get(better).interpolate(rate).orElseThrow();
                Interpolation high = worse.interpolate(rate).orElseThrow();
                gains.add(new Gain(
                        crossing.get(better).label(), worse.label(), high.db() - low.db(), low.uncertaintyDb(high)));
            }
        }
        return gains;
    }
}
