package org.batonsdr.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.batonsdr.Text;
import org.batonsdr.results.PointResult;
import org.batonsdr.results.RunResult;
import org.batonsdr.statistics.Rate;

/** One decoder's error rate against SNR, from the points that have frames, in order of SNR. */
public record Curve(String label, RunResult.Level level, List<Point> points) {
    /** {@code x} is in dB. */
    public record Point(double x, Rate rate) {}

    /** How much less SNR {@code better} needs than {@code worse} for some error rate, and half its 95% interval, in dB. */
    public record Gain(String better, String worse, double db, double uncertaintyDb) {}

    /** Where a curve passes an error rate, and half the 95% interval of that, in dB. */
    public record Crossing(double db, double uncertaintyDb) {}

    /** The runs' curves, labelled with as much as is needed to tell them apart. */
    public static List<Curve> of(List<RunResult> runs, boolean frameErrors, boolean perBit) {
        boolean oneName = runs.stream().map(RunResult::name).distinct().count() == 1;
        boolean oneLevel = runs.stream().map(RunResult::level).distinct().count() == 1;
        List<Curve> curves = new ArrayList<>();
        for (RunResult run : runs) {
            for (String variant :
                    run.points().stream().map(PointResult::variant).distinct().toList()) {
                for (int decoder = 0; decoder < run.decoders().size(); decoder++) {
                    String label = Stream.of(
                                    oneName ? "" : run.name(),
                                    run.decoders().get(decoder).name(),
                                    variant,
                                    oneLevel ? "" : Text.label(run.level()))
                            .filter(part -> !part.isEmpty())
                            .collect(Collectors.joining(", "));
                    String taken =
                            curves.stream().anyMatch(curve -> curve.label().equals(label))
                                    ? " (" + (curves.size() + 1) + ")"
                                    : "";
                    curves.add(
                            new Curve(label + taken, run.level(), points(run, variant, decoder, frameErrors, perBit)));
                }
            }
        }
        return curves.stream().filter(curve -> !curve.points().isEmpty()).toList();
    }

    private static List<Point> points(RunResult run, String variant, int decoder, boolean frameErrors, boolean perBit) {
        return run.points().stream()
                .filter(point -> point.variant().equals(variant))
                .flatMap(point -> point
                        .counts()
                        .rate(decoder, frameErrors)
                        .map(rate -> new Point(perBit ? point.ebn0Db() : point.esn0Db(), rate))
                        .stream())
                .sorted(Comparator.comparingDouble(Point::x))
                .toList();
    }

    /** The label without its level. */
    String subject() {
        return label.replaceFirst(", " + Text.label(level) + "$", "");
    }

    /** Where the curve last falls through a rate, between two points with errors. It is never extrapolated. */
    public Optional<Crossing> crossing(double rate) {
        for (int i = points.size() - 1; i > 0; i--) {
            double above = points.get(i - 1).rate().value();
            double below = points.get(i).rate().value();
            if (above >= rate && below <= rate && below > 0 && above > below) {
                double share = Math.log(above / rate) / Math.log(above / below);
                double step = points.get(i).x() - points.get(i - 1).x();
                double spread = Math.hypot(
                        (1 - share) * spread(points.get(i - 1).rate()),
                        share * spread(points.get(i).rate()));
                return Optional.of(
                        new Crossing(points.get(i - 1).x() + share * step, spread * step / Math.log(above / below)));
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
                Crossing low = crossing.get(better).crossing(rate).orElseThrow();
                Crossing high = worse.crossing(rate).orElseThrow();
                gains.add(new Gain(
                        crossing.get(better).label(),
                        worse.label(),
                        high.db() - low.db(),
                        Math.hypot(low.uncertaintyDb(), high.uncertaintyDb())));
            }
        }
        return gains;
    }
}
