package org.batonsdr.results.report;

import static java.util.Objects.requireNonNull;
import static org.batonsdr.BadInputException.require;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.batonsdr.BadInputException;
import org.batonsdr.Text;
import org.batonsdr.input.Spelling;
import org.batonsdr.input.YamlDocument;
import org.batonsdr.results.RunResult;
import org.batonsdr.results.statistics.Rate;

/** Stored runs as curves: a quantity against the SNR or a key, or the SNR that an error rate needs against a key. */
public final class Figure {
    /**
     * What to show.
     *
     * @param x a key, or the end of its path; empty for the SNR or, in a study at one SNR, for its key with the most values
     * @param snrFor the error rate whose SNR is shown in place of the quantity
     * @param perBit whether SNRs are Eb/N0
     * @param flow the one whose errors are shown; empty for all together
     */
    public record Request(
            Quantity quantity, Optional<String> x, OptionalDouble snrFor, boolean perBit, Optional<String> flow) {
        public Request(Quantity quantity, Optional<String> x, OptionalDouble snrFor, boolean perBit) {
            this(quantity, x, snrFor, perBit, Optional.empty());
        }
    }

    /** A curve with what it was made of. */
    record Trace(Curve curve, List<Sample> samples) {}

    private final Request request;
    private final Optional<String> key;
    private final Optional<KeyAxis> keyAxis;
    private final List<Trace> traces = new ArrayList<>();
    private final List<String> omitted = new ArrayList<>();

    /** Each of {@code folders} is one run, or the parts of one study. */
    public Figure(List<List<RunResult>> folders, Request request) {
        this.request = request;
        boolean byDecoder = request.quantity() != Quantity.RELAYED;
        List<Sample> all = Sample.of(folders, request.flow());
        key = chooseKey(all);
        require(
                key.isPresent() || request.snrFor().isEmpty(),
                "--snr-for plots against a key, and these runs vary none; name one in which they differ with --x, or use --gain-at");
        keyAxis = key.map(path -> KeyAxis.of(
                path, all.stream().map(sample -> value(sample, path)).distinct().toList()));
        List<Sample> known = all.stream()
                .filter(sample ->
                        (byDecoder || sample.decoder() == 0) && quantity(sample).isPresent())
                .toList();
        new Grouping(known, key, key.isPresent() && request.snrFor().isEmpty(), byDecoder)
                .curves()
                .forEach((label, samples) -> {
                    List<Curve.Point> points = request.snrFor().isPresent()
                            ? snrNeeded(label, samples)
                            : samples.stream().map(this::point).toList();
                    if (!points.isEmpty()) {
                        traces.add(new Trace(curve(label, samples, points), samples));
                    }
                });
    }

    private Optional<String> chooseKey(List<Sample> samples) {
        List<Sample.Origin> origins =
                samples.stream().map(Sample::origin).distinct().toList();
        List<String> varied =
                Differences.keys(origins.stream().map(origin -> origin.run).toList());
        if (request.x().isEmpty()) {
            boolean oneSnr = Differences.count(samples, sample -> sample.point().snrDb()) == 1;
            return varied.stream()
                    .filter(path -> (oneSnr || request.snrFor().isPresent()) && !path.equals(Grouping.SWEEP))
                    .filter(path -> origins.stream()
                            .allMatch(origin -> origin.value(path).isPresent()))
                    .max(Comparator.comparingLong(path -> Differences.count(origins, origin -> origin.value(path))));
        }
        String wanted = YamlDocument.key(request.x().get());
        if (wanted.matches("(channel\\.)?snr(_db)?")) {
            return Optional.empty();
        }
        List<String> written = origins.stream()
                .flatMap(origin -> origin.settings.keySet().stream())
                .distinct()
                .toList();
        for (List<String> keys : List.of(varied, written)) {
            List<String> found = keys.contains(wanted)
                    ? List.of(wanted)
                    : keys.stream().filter(path -> path.endsWith("." + wanted)).toList();
            require(found.size() <= 1, "--x %s could be %s; give the whole key", wanted, String.join(" or ", found));
            if (!found.isEmpty()) {
                return Optional.of(found.get(0));
            }
        }
        throw new BadInputException("--x " + wanted + ": the runs have no such key; "
                + Spelling.advice(wanted, varied.isEmpty() ? written : varied));
    }

    private static JsonNode value(Sample sample, String path) {
        return sample.origin()
                .value(path)
                .orElseThrow(() -> new BadInputException("--x " + path + ": the run "
                        + sample.run().name() + " does not set this key; leave that folder out"));
    }

    private Optional<Rate> quantity(Sample sample) {
        return request.quantity().of(sample.point().counts(), sample.decoder());
    }

    private Curve.Point point(Sample sample) {
        Curve.Source source = new Curve.Source(
                List.of(sample.origin(), sample.point()),
                sample.point().counts(),
                sample.decoder(),
                request.quantity() == Quantity.FER);
        return new Curve.Point(x(sample), quantity(sample).orElseThrow(), Optional.of(source));
    }

    double x(Sample sample) {
        return keyAxis.map(axis -> requireNonNull(axis.places().get(value(sample, key.orElseThrow()))))
                .orElse(sample.db(request.perBit()));
    }

    private static Curve curve(String label, List<Sample> samples, List<Curve.Point> points) {
        return new Curve(
                label,
                samples.get(0).run().level(),
                points.stream()
                        .sorted(Comparator.comparingDouble(Curve.Point::x))
                        .toList());
    }

    /** The samples of each value of the key, or all of them if the SNR is on the axis. */
    Stream<List<Sample>> sweeps(List<Sample> samples) {
        return samples.stream()
                .collect(Collectors.groupingBy(
                        sample -> key.map(path -> value(sample, path)), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream();
    }

    /** Where one sweep falls through a rate. */
    Optional<Curve.Crossing> crossing(List<Sample> sweep, double rate) {
        List<Curve.Point> points = sweep.stream()
                .map(sample -> new Curve.Point(
                        sample.db(request.perBit()), quantity(sample).orElseThrow()))
                .toList();
        return curve("", sweep, points).crossing(rate);
    }

    /** A curve's label, with the key's value at one of its samples. */
    String name(String label, Sample sample) {
        if (key.isEmpty()) {
            return label;
        }
        String shortKey = Differences.shortKey(key.get(), List.of());
        Set<JsonNode> values = keyAxis.orElseThrow().places().keySet();
        return label + ", " + Differences.setting(shortKey, value(sample, key.get()), values);
    }

    private List<Curve.Point> snrNeeded(String label, List<Sample> samples) {
        List<Curve.Point> points = new ArrayList<>();
        sweeps(samples)
                .forEach(sweep -> crossing(sweep, request.snrFor().orElseThrow())
                        .ifPresentOrElse(
                                at -> points.add(new Curve.Point(
                                        x(sweep.get(0)),
                                        new Rate(at.db(), at.db() - at.uncertaintyDb(), at.db() + at.uncertaintyDb()))),
                                () -> omitted.add(name(label, sweep.get(0)))));
        return points;
    }

    public Request request() {
        return request;
    }

    /** The key on the horizontal axis; empty for the SNR. */
    Optional<String> key() {
        return key;
    }

    /** The key's value at a place on the axis. */
    Optional<JsonNode> valueAt(double place) {
        return keyAxis.flatMap(axis -> axis.places().entrySet().stream()
                .filter(entry -> entry.getValue() == place)
                .map(Map.Entry::getKey)
                .findFirst());
    }

    List<Trace> traces() {
        return traces;
    }

    List<Curve> curves() {
        return traces.stream().map(Trace::curve).toList();
    }

    /** The sweeps that do not cross the rate of {@code snrFor}, and so give no point. */
    List<String> omitted() {
        return omitted;
    }

    String snrName() {
        return request.perBit() ? "Eb/N0" : "Es/N0";
    }

    Axis xAxis() {
        return keyAxis.map(KeyAxis::axis).orElseGet(() -> Axis.linear(snrName() + " (dB)"));
    }

    Axis yAxis() {
        return request.snrFor().isEmpty()
                ? request.quantity().axis()
                : Axis.linear(Text.format(
                        "%s for %s %s (dB)",
                        snrName(),
                        request.quantity(),
                        Text.number(request.snrFor().getAsDouble())));
    }

    /** What its reader should know. */
    List<String> notes() {
        return traces.stream()
                .flatMap(trace -> trace.samples().stream())
                .filter(sample -> request.quantity() == Quantity.THROUGHPUT)
                .flatMap(sample -> Caveats.onThroughput(
                        sample.decoderName(), sample.point().counts())
                        .stream())
                .distinct()
                .toList();
    }

    public Plot plot(String title, FigureLimits limits) {
        require(
                !traces.isEmpty() || omitted.isEmpty(),
                "there is nothing to plot: no sweep crosses the rate of --snr-for; widen channel.snr_db, or choose another rate");
        return new Plot(
                curves(),
                limits.references(),
                title,
                xAxis(),
                yAxis(),
                Stream.of(
                                request.flow().map(flow -> "the flow " + flow + " alone").stream(),
                                notes().stream(),
                                limits.notes().stream())
                        .flatMap(some -> some)
                        .toList());
    }
}
