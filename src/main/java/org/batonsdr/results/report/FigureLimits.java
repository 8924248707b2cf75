package org.batonsdr.results.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.batonsdr.Lazy;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.Study;
import org.batonsdr.limits.Limit;
import org.batonsdr.limits.Limits;

/** The limits that belong to a figure's curves, and each curve's distance from them. */
public final class FigureLimits {
    private static final int LINE_STEPS = 48;

    private final Figure figure;
    private final List<Limit> kinds;
    private final Lazy<List<Reference>> references = new Lazy<>(this::draw);
    private final Map<Sample.Origin, Limits> known = new HashMap<>();
    private final Map<List<Object>, OptionalDouble> thresholds = new HashMap<>();

    /** How much more SNR a curve needs than a limit for some rate, and half the 95% interval of that, in dB. */
    public record Gap(String curve, Limit limit, double db, double uncertaintyDb) {}

    public FigureLimits(Figure figure, List<Limit> kinds) {
        this.figure = figure;
        this.kinds = kinds;
    }

    /** A curve measured after a change in mid-run is no longer of the stored experiment. */
    private Stream<Figure.Trace> traces() {
        return figure.traces().stream()
                .filter(trace -> trace.samples().get(0).point().variant().isEmpty());
    }

    private Limits limits(Sample sample) {
        return known.computeIfAbsent(
                sample.origin(),
                origin -> Study.within(origin.run.at(), () -> {
                    Limits all = Limits.of(ResolvedExperiment.fromYaml(origin.run.experiment()));
                    return figure.request()
                            .flow()
                            .filter(origin.run.flows()::contains)
                            .map(all::ofFlow)
                            .orElse(all);
                }));
    }

    /** From a sweep's own values to the figure's SNR. */
    private double shift(Sample sample) {
        return sample.db(figure.request().perBit()) - sample.point().snrDb();
    }

    private DoubleStream snrFor(Sample sample, Limit limit, double rate) {
        return thresholds
                .computeIfAbsent(
                        List.of(sample.origin(), limit, rate),
                        unused -> limits(sample).snrFor(limit, rate))
                .stream()
                .map(db -> db + shift(sample));
    }

    /** Curves with the same limits share their lines, which are black if all curves do. */
    List<Reference> references() {
        return references.get();
    }

    private List<Reference> draw() {
        List<Reference> lines = new ArrayList<>();
        Set<List<Object>> drawn = new LinkedHashSet<>();
        for (Limit limit : kinds) {
            List<Reference> own = new ArrayList<>();
            for (Figure.Trace trace : traces().toList()) {
                List<Object> subject = List.of(
                        limit,
                        trace.samples().stream()
                                .map(sample ->
                                        List.of(sample.origin(), sample.point().snrDb()))
                                .toList());
                if (drawn.add(subject)) {
                    List<Reference.Point> points = points(trace, limit);
                    if (own.stream().noneMatch(line -> line.points().equals(points))) {
                        own.add(new Reference(limit.title(), trace.curve().label(), style(limit), points));
                    }
                }
            }
            own.forEach(line ->
                    lines.add(own.size() > 1 ? line : new Reference(line.label(), "", line.style(), line.points())));
        }
        return lines;
    }

    private static Reference.Style style(Limit limit) {
        return switch (limit) {
            case OUTAGE -> Reference.Style.SOLID;
            case OUTAGE_CONSTELLATION -> Reference.Style.DASHED;
            case FINITE_LENGTH -> Reference.Style.DOTTED;
        };
    }

    private List<Reference.Point> points(Figure.Trace trace, Limit limit) {
        OptionalDouble rate = figure.request().snrFor();
        if (figure.key().isEmpty()) {
            return againstSnr(trace.samples().get(0), limit);
        }
        return figure.sweeps(trace.samples())
                .map(sweep -> sweep.get(0))
                .flatMap(sample -> (rate.isPresent()
                                ? snrFor(sample, limit, rate.getAsDouble())
                                : DoubleStream.of(
                                        limits(sample).at(limit, sample.point().snrDb())))
                        .mapToObj(y -> new Reference.Point(figure.x(sample), y)))
                .sorted(Comparator.comparingDouble(Reference.Point::x))
                .toList();
    }

    /** Across the whole figure, and to the left of it as far as the limit's middle where that is a cliff. */
    private List<Reference.Point> againstSnr(Sample sample, Limit limit) {
        double[] xs = figure.curves().stream()
                .flatMap(curve -> curve.points().stream())
                .mapToDouble(Curve.Point::x)
                .sorted()
                .toArray();
        Limits limits = limits(sample);
        double[] cliff = limits.isSteep()
                ? snrFor(sample, limit, 0.5)
                        .flatMap(db -> DoubleStream.of(db - 0.003, db + 0.003))
                        .toArray()
                : new double[0];
        double from = cliff.length > 0 ? Math.min(xs[0], cliff[0]) : xs[0];
        double span = xs[xs.length - 1] - from;
        return DoubleStream.concat(
                        IntStream.rangeClosed(0, LINE_STEPS).mapToDouble(i -> from + span * i / LINE_STEPS),
                        DoubleStream.of(cliff))
                .sorted()
                .distinct()
                .mapToObj(x -> new Reference.Point(x, limits.at(limit, x - shift(sample))))
                .toList();
    }

    /** For each sweep that crosses the rate, and each limit that does. */
    List<Gap> gaps(double rate) {
        List<Gap> gaps = new ArrayList<>();
        traces().forEach(trace -> figure.sweeps(trace.samples())
                .forEach(sweep -> figure.crossing(sweep, rate).ifPresent(at -> {
                    for (Limit limit : kinds) {
                        snrFor(sweep.get(0), limit, rate)
                                .forEach(db -> gaps.add(new Gap(
                                        figure.name(trace.curve().label(), sweep.get(0)),
                                        limit,
                                        at.db() - db,
                                        at.uncertaintyDb())));
                    }
                })));
        return gaps;
    }

    /** The caveat without which the figure would mislead. */
    List<String> notes() {
        return caveats().stream().filter(Limits.SILENT_RELAY::equals).toList();
    }

    List<String> caveats() {
        return traces().filter(trace -> !kinds.isEmpty())
                .flatMap(trace -> trace.samples().stream())
                .flatMap(sample -> limits(sample).caveats().stream())
                .distinct()
                .toList();
    }
}
