package org.batonsdr.results.report;

import static org.batonsdr.BadInputException.require;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.batonsdr.Text;
import org.batonsdr.results.RoundCounts;
import org.batonsdr.results.RunResult;
import org.batonsdr.results.statistics.Rate;

/** FER or goodput against time, label or a link's measured Es/N0, or the distribution of goodput, from runs' rounds. Immutable. */
public final class RoundsFigure {
    public static final String TIME = "time";
    public static final String LABEL = "label";

    private static final int USUAL_WINDOWS = 100;
    private static final int LEAST_WINDOW_ROUNDS = 10;
    private static final int MAX_WINDOWS = 10_000;
    private static final int CDF_POINTS = 100;

    /** One run's rounds, in the order in which they were counted. {@code name} tells it from the others. */
    public record Log(String name, RunResult.Level level, List<RoundCounts> rounds) {}

    /** {@code x} is time, label or a link. A {@code cdf} is over windows of time. */
    public record Request(String x, boolean goodput, boolean cdf, OptionalDouble windowSeconds) {}

    private final Request request;
    private final double windowSeconds;
    private final List<String> labels;
    private final List<Curve> curves = new ArrayList<>();

    public RoundsFigure(List<Log> logs, Request request) {
        this.request = request;
        double longest = logs.stream()
                .mapToDouble(log ->
                        log.rounds.stream().mapToDouble(RoundCounts::airSeconds).sum())
                .max()
                .orElse(0);
        double round = all(logs).mapToDouble(RoundCounts::airSeconds).max().orElse(0);
        windowSeconds = request.windowSeconds.orElse(Math.max(longest / USUAL_WINDOWS, LEAST_WINDOW_ROUNDS * round));
        require(
                windowSeconds >= Math.max(round, longest / MAX_WINDOWS) && Double.isFinite(windowSeconds),
                "--window must hold a round, and give at most %d windows; use %.3g seconds or more",
                MAX_WINDOWS,
                1.01 * Math.max(round, longest / MAX_WINDOWS));
        labels = all(logs).map(RoundCounts::label).distinct().toList();
        logs.forEach(log -> addCurves(log, logs.size() > 1 ? log.name + ", " : ""));
        require(
                !curves.isEmpty(),
                "no round can be placed by --x %s; use time, label, or a link that was heard: %s",
                request.x,
                all(logs)
                        .flatMap(own -> own.esn0Db().keySet().stream())
                        .distinct()
                        .toList());
    }

    private static Stream<RoundCounts> all(List<Log> logs) {
        return logs.stream().flatMap(log -> log.rounds.stream());
    }

    /** A mode that a policy chose has rounds only while it suits the channel, so over time such a run has one curve. */
    private void addCurves(Log log, String prefix) {
        List<String> modes = log.rounds.stream()
                .sorted(Comparator.comparingInt(RoundCounts::point))
                .map(RoundCounts::mode)
                .distinct()
                .toList();
        if (modes.size() == 1) {
            add(
                    log,
                    prefix + (modes.get(0).isEmpty() ? log.rounds.get(0).decoder() : modes.get(0)),
                    points(log, own -> true));
            return;
        }
        boolean inTurn = PairedModes.tookTurns(modes.size(), log.rounds);
        boolean overTime = request.x.equals(TIME);
        Map<Double, Curve.Point> best = new TreeMap<>();
        for (String mode : inTurn || !overTime ? modes : List.<String>of()) {
            List<Curve.Point> points = points(log, own -> own.mode().equals(mode));
            add(log, prefix + mode, points);
            points.forEach(point -> best.merge(
                    point.x(),
                    point,
                    BinaryOperator.maxBy(
                            Comparator.comparingDouble(own -> own.rate().value()))));
        }
        if (!inTurn) {
            add(log, prefix + "policy", points(log, own -> true));
        } else if (overTime && request.goodput) {
            add(log, prefix + "genie", List.copyOf(best.values()));
        }
    }

    private void add(Log log, String name, List<Curve.Point> points) {
        if (!points.isEmpty()) {
            curves.add(new Curve(
                    name + ", " + Text.label(log.level), log.level, request.cdf ? distribution(points) : points));
        }
    }

    /** Time runs on from point to point. */
    private List<Curve.Point> points(Log log, Predicate<RoundCounts> chosen) {
        TreeMap<Double, List<RoundCounts>> bins = new TreeMap<>();
        double seconds = 0;
        for (RoundCounts round : log.rounds) {
            double x = place(round, seconds + round.airSeconds() / 2);
            if (chosen.test(round) && round.frames().dropped() == 0 && Double.isFinite(x)) {
                bins.computeIfAbsent(x, unused -> new ArrayList<>()).add(round);
            }
            seconds += round.airSeconds();
        }
        if (request.x.equals(TIME) && seconds > windowSeconds) {
            // The few rounds of a last window that is less than half full would weigh as much as a whole one.
            bins.tailMap(seconds).clear();
        }
        List<Curve.Point> points = new ArrayList<>();
        bins.forEach((x, rounds) ->
                points.add(new Curve.Point(x, request.goodput ? goodput(rounds) : RoundRates.fer(rounds))));
        return points;
    }

    private double place(RoundCounts round, double seconds) {
        return switch (request.x) {
            case TIME -> (Math.floor(seconds / windowSeconds) + 0.5) * windowSeconds;
            case LABEL -> labels.indexOf(round.label());
            // Adding zero puts minus zero into the bin of zero.
            default ->
                round.esn0Db().entrySet().stream()
                        .filter(level -> level.getKey().toString().equals(request.x))
                        .mapToDouble(level -> Math.rint(level.getValue()) + 0.0)
                        .findAny()
                        .orElse(Double.NaN);
        };
    }

    /** What a window of time delivered is a fact, and no estimate. */
    private Rate goodput(List<RoundCounts> rounds) {
        Rate rate = RoundRates.goodput(rounds);
        return request.x.equals(TIME) ? exactly(rate.value()) : rate;
    }

    private static Rate exactly(double value) {
        return new Rate(value, value, value);
    }

    private static List<Curve.Point> distribution(List<Curve.Point> windows) {
        double[] sorted = windows.stream()
                .mapToDouble(window -> window.rate().value())
                .sorted()
                .toArray();
        int count = Math.min(CDF_POINTS, sorted.length);
        return IntStream.rangeClosed(1, count)
                .map(step -> step * sorted.length / count)
                .mapToObj(rank -> new Curve.Point(sorted[rank - 1], exactly((double) rank / sorted.length)))
                .toList();
    }

    public List<Curve> curves() {
        return List.copyOf(curves);
    }

    private Axis x() {
        if (request.cdf) {
            return Axis.linear(Quantity.GOODPUT.axis().label());
        }
        return switch (request.x) {
            case TIME -> Axis.linear("Air time (s)");
            case LABEL ->
                new Axis(
                        "Label",
                        Axis.Scale.CATEGORIES,
                        IntStream.range(0, labels.size())
                                .boxed()
                                .collect(Collectors.toMap(
                                        Integer::doubleValue,
                                        place -> labels.get(place).isEmpty() ? "(none)" : labels.get(place))));
            default -> Axis.linear("Measured Es/N0 of " + request.x + " (dB)");
        };
    }

    private Axis y() {
        return request.cdf
                ? new Axis(Text.format("Share of windows of %.3g s", windowSeconds), Axis.Scale.FROM_ZERO, Map.of())
                : (request.goodput ? Quantity.GOODPUT : Quantity.FER).axis();
    }

    public Plot plot(String title) {
        boolean byLink = !List.of(TIME, LABEL).contains(request.x);
        return new Plot(
                curves,
                List.of(),
                title,
                x(),
                y(),
                byLink ? List.of("rounds in which the link was not heard are left out") : List.of());
    }

    public Table table() {
        Axis x = x();
        Table table = new Table(column -> column == 0).add("curve", x.label(), y().label(), "95% from", "to");
        curves.forEach(curve -> curve.points()
                .forEach(point -> table.add(
                        curve.label(),
                        x.ticks().getOrDefault(point.x(), Text.format("%.4g", point.x())),
                        Text.format("%.4g", point.rate().value()),
                        Text.format("%.4g", point.rate().low()),
                        Text.format("%.4g", point.rate().high()))));
        return table;
    }

    public ObjectNode addTo(ObjectNode json) {
        json.put("x", request.cdf ? "goodput_kbps" : request.x)
                .put("y", request.cdf ? "share" : request.goodput ? "goodput_kbps" : "fer");
        Map<Double, String> ticks = x().ticks();
        ArrayNode list = json.putArray("curves");
        for (Curve curve : curves) {
            ArrayNode points = list.addObject().put("label", curve.label()).putArray("points");
            for (Curve.Point point : curve.points()) {
                Rate rate = point.rate();
                ObjectNode own = ticks.isEmpty()
                        ? points.addObject().put("x", point.x())
                        : points.addObject().put("x", ticks.get(point.x()));
                own.put("y", rate.value())
                        .putArray("ci95")
                        .add(rate.low())
                        .add(Double.isFinite(rate.high()) ? Double.valueOf(rate.high()) : null);
            }
        }
        return json;
    }
}
