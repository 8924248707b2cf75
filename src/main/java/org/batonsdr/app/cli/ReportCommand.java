package org.batonsdr.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.batonsdr.BadInputException.require;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.batonsdr.Failure;
import org.batonsdr.Text;
import org.batonsdr.input.YamlDocument;
import org.batonsdr.limits.Limit;
import org.batonsdr.results.RunResult;
import org.batonsdr.results.report.Figure;
import org.batonsdr.results.report.FigureLimits;
import org.batonsdr.results.report.FigureSummary;
import org.batonsdr.results.report.Plot;
import org.batonsdr.results.report.Quantity;
import org.batonsdr.results.report.ResultCsv;
import org.batonsdr.results.report.ResultJson;
import org.batonsdr.results.report.ResultTable;
import org.batonsdr.results.report.RoundsFigure;
import org.batonsdr.results.report.TrafficFigure;
import org.batonsdr.results.store.StudyFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "report",
        description = "Turn stored runs into a table, CSV, JSON or a figure, with the gains between their curves.",
        footer = {
            "  baton report results/simulated results/live --pdf ber.pdf --gain-at 1e-4",
            "  baton report results/study --x relay_at --fer --snr-for 1e-2 --limits --pdf snr.pdf"
        })
final class ReportCommand implements Runnable {
    private static final int MAX_TITLE_LENGTH = 300;

    private enum Axis {
        ESN0,
        EBN0
    }

    @Parameters(arity = "1..*", paramLabel = "DIR", description = "Results folders. Their curves are overlaid.")
    private final List<Path> folders = new ArrayList<>();

    @Option(
            names = "--gain-at",
            paramLabel = "RATE",
            description =
                    "State the gains in dB between the curves, and their gaps to the limits, at this error rate (default: 1e-3).")
    private @Nullable Double gainAt;

    @Option(
            names = "--against",
            paramLabel = "CURVE",
            description =
                    "State the gains against the curve with this label (default: the first that crosses the rate).")
    private @Nullable String against;

    @Option(names = "--fer", description = "Show frame errors, and not bit errors.")
    private boolean frameErrors;

    @Option(
            names = "--flow",
            paramLabel = "NAME",
            description = "Plot and compare one flow of a network (default: all together).")
    private @Nullable String flow;

    @Option(
            names = "--x",
            paramLabel = "KEY",
            description =
                    "Put a key on the horizontal axis, in place of the SNR; or time, label or a link, for a live run's rounds.")
    private @Nullable String x;

    @Option(
            names = "--y",
            paramLabel = "WHAT",
            description = "ber, fer, relayed, throughput or goodput (default: ber).")
    private @Nullable Quantity y;

    @Option(
            names = "--traffic",
            paramLabel = "WHAT",
            description = "Plot the goodput, loss, delay or queue of a run's datagrams over time.")
    private TrafficFigure.@Nullable Measure traffic;

    @Option(names = "--cdf", description = "Plot the distribution of goodput over windows of time.")
    private boolean cdf;

    @Option(
            names = "--window",
            paramLabel = "SECONDS",
            description = "How long those of --cdf and --x time are (default: a hundredth of the run).")
    private @Nullable Double windowSeconds;

    @Option(
            names = "--snr-for",
            paramLabel = "RATE",
            description = "Plot the SNR that this error rate needs, against a key.")
    private @Nullable Double snrFor;

    @Option(names = "--limits", description = "Draw the limits on FER, and state each curve's gap to them.")
    private boolean allLimits;

    @Option(
            names = "--limit",
            paramLabel = "NAME",
            split = ",",
            description = "The same for only some: outage, outage_constellation, finite_length.")
    private final Set<Limit> limits = EnumSet.noneOf(Limit.class);

    @Option(names = "--axis", paramLabel = "AXIS", description = "esn0 or ebn0 (default: what the first run swept).")
    private @Nullable Axis axis;

    @Option(
            names = "--title",
            paramLabel = "TEXT",
            description = "The figure's title, wrapped if it is long (default: none).")
    private String title = "";

    @Option(names = "--csv", paramLabel = "FILE", description = "Write all counts and rates as CSV.")
    private @Nullable Path csv;

    @Option(names = "--svg", paramLabel = "FILE", description = "Write the figure as SVG.")
    private @Nullable Path svg;

    @Option(names = "--png", paramLabel = "FILE", description = "Write the figure as PNG.")
    private @Nullable Path png;

    @Option(names = "--pdf", paramLabel = "FILE", description = "Write the figure as PDF.")
    private @Nullable Path pdf;

    @Mixin
    private final Output output = new Output();

    @Override
    public void run() {
        require(gainAt == null || (gainAt > 0 && gainAt < 1), "--gain-at must lie between 0 and 1, such as 1e-4");
        require(snrFor == null || (snrFor > 0 && snrFor < 1), "--snr-for must lie between 0 and 1, such as 1e-2");
        require(
                title.length() <= MAX_TITLE_LENGTH,
                "--title has %d characters, and a figure has room for %d; move the rest to its caption",
                title.length(),
                MAX_TITLE_LENGTH);
        List<Limit> kinds = allLimits && limits.isEmpty() ? List.of(Limit.values()) : List.copyOf(limits);
        Quantity quantity = quantity(!kinds.isEmpty());
        List<List<RunResult>> studies = folders.stream().map(StudyFolder::read).toList();
        List<StoredRounds> stored = IntStream.range(0, folders.size())
                .mapToObj(i -> new StoredRounds(folders.get(i), studies.get(i)))
                .toList();
        if (traffic != null) {
            reportTraffic(stored, traffic, kinds.isEmpty());
            return;
        }
        String along = Objects.requireNonNullElse(x, RoundsFigure.TIME);
        if (cdf
                || y == Quantity.GOODPUT
                || windowSeconds != null
                || (x != null
                        && (List.of(RoundsFigure.TIME, RoundsFigure.LABEL).contains(along)
                                || stored.stream().anyMatch(own -> own.hasLink(along))))) {
            reportRounds(stored, along, kinds.isEmpty());
            return;
        }
        Figure figure = new Figure(
                studies,
                new Figure.Request(
                        quantity,
                        Optional.ofNullable(x),
                        snrFor == null ? OptionalDouble.empty() : OptionalDouble.of(snrFor),
                        axis == null ? studies.get(0).get(0).perBit() : axis == Axis.EBN0,
                        Optional.ofNullable(flow).map(YamlDocument::key)));
        FigureSummary summary = new FigureSummary(
                figure, gainAt != null ? gainAt : figure.request().snrFor().orElse(1e-3), Optional.ofNullable(against));
        FigureLimits ofFigure = new FigureLimits(figure, kinds);

        if (!kinds.isEmpty()) {
            summary.add(ofFigure);
        }
        write(studies, heading -> figure.plot(heading, ofFigure));
        studies.forEach(parts -> output.println(ResultTable.full(parts, quantity != Quantity.BER) + "\n"));
        figure.request().flow().ifPresent(name -> output.println("the curves are of the flow " + name));
        summary.lines().forEach(output::println);
        ObjectNode more = describe(stored);
        output.printJson(() -> summary.addTo(json(studies)).setAll(more));
    }

    private void reportTraffic(List<StoredRounds> stored, TrafficFigure.Measure measure, boolean withoutLimits) {
        require(
                withoutLimits
                        && !cdf
                        && !frameErrors
                        && Stream.of(gainAt, against, flow, snrFor, axis, x, y, windowSeconds)
                                .allMatch(Objects::isNull),
                "--traffic plots every flow over time; drop the other options that say what to plot");
        TrafficFigure figure =
                new TrafficFigure(stored.stream().map(StoredRounds::traffic).toList(), measure);
        List<List<RunResult>> studies = stored.stream().map(StoredRounds::parts).toList();
        write(studies, figure::plot);
        studies.forEach(parts -> output.println(ResultTable.full(parts, true) + "\n"));
        output.printJson(() -> figure.addTo(json(studies)));
    }

    private void reportRounds(List<StoredRounds> stored, String along, boolean withoutLimits) {
        require(
                withoutLimits && Stream.of(gainAt, against, flow, snrFor, axis).allMatch(Objects::isNull),
                "a plot of rounds has no gains, limits, flows or SNR axis; drop those options");
        boolean goodput = cdf || y == Quantity.GOODPUT;
        require(
                (y == null || y == (goodput ? Quantity.GOODPUT : Quantity.FER)) && !(goodput && frameErrors),
                "rounds hold frames and their delivered bits; use --y fer, or --y goodput, which --cdf shows");
        require(
                along.equals(RoundsFigure.TIME) || (!cdf && windowSeconds == null),
                "--cdf and --window take windows of time; drop --x");
        require(
                !goodput || stored.stream().noneMatch(StoredRounds::hasTraffic),
                "the rounds of a run with datagrams hold only its test frames; use --traffic goodput");
        RoundsFigure figure = new RoundsFigure(
                stored.stream().map(StoredRounds::log).toList(),
                new RoundsFigure.Request(
                        along,
                        goodput,
                        cdf,
                        windowSeconds == null ? OptionalDouble.empty() : OptionalDouble.of(windowSeconds)));
        List<List<RunResult>> studies = stored.stream().map(StoredRounds::parts).toList();
        write(studies, figure::plot);
        studies.forEach(parts -> output.println(ResultTable.full(parts, true) + "\n"));
        output.println(figure.table());
        ObjectNode more = describe(stored);
        output.printJson(() -> figure.addTo(json(studies)).setAll(more));
    }

    private ObjectNode describe(List<StoredRounds> stored) {
        ObjectNode more = JsonNodeFactory.instance.objectNode();
        stored.forEach(own -> own.describe(output, more));
        return more;
    }

    private void write(List<List<RunResult>> studies, Function<String, Plot> titled) {
        if (csv != null) {
            OutputFiles.write(
                    csv,
                    ResultCsv.of(studies.stream().flatMap(List::stream).toList())
                            .getBytes(UTF_8));
        }
        draw(titled, Plot.Format.SVG, svg);
        draw(titled, Plot.Format.PNG, png);
        draw(titled, Plot.Format.PDF, pdf);
    }

    private Quantity quantity(boolean withLimits) {
        require(!frameErrors || y == null || y == Quantity.FER, "--fer and --y both say what to show; keep one");
        Quantity quantity = y != null ? y : frameErrors || withLimits ? Quantity.FER : Quantity.BER;
        require(!withLimits || quantity == Quantity.FER, "the limits are on the frame error rate; drop --y");
        require(snrFor == null || quantity.isErrorRate(), "--snr-for takes an error rate; use --y ber or --y fer");
        require(
                flow == null || quantity.isErrorRate(),
                "--flow takes an error rate, since flows share their slots; use --y ber or --y fer");
        return quantity;
    }

    private void draw(Function<String, Plot> titled, Plot.Format format, @Nullable Path file) {
        if (file == null) {
            return;
        }
        try {
            OutputFiles.write(
                    file, titled.apply(title.replaceAll("\\p{Cntrl}", " ")).render(format));
        } catch (LinkageError | InternalError e) {
            throw new Failure(
                    "figures need Java's font support (" + Text.cause(e)
                            + "); install fontconfig and a font, such as fonts-dejavu-core",
                    e);
        }
    }

    /** The first folder's fields, with the points of all. */
    private ObjectNode json(List<List<RunResult>> studies) {
        ObjectNode json = ResultJson.of(studies.get(0));
        if (flow != null) {
            json.put("flow", YamlDocument.key(flow));
        }
        ArrayNode points = json.putArray("points");
        for (int i = 0; i < studies.size(); i++) {
            RunResult first = studies.get(i).get(0);
            for (JsonNode point : ResultJson.of(studies.get(i)).path("points")) {
                points.add(
                        studies.size() == 1
                                ? point
                                : ((ObjectNode) point)
                                        .put("run", first.name())
                                        .put("level", Text.label(first.level()))
                                        .put("folder", folders.get(i).toString()));
            }
        }
        return json;
    }
}
