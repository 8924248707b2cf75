package org.batonsdr.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.batonsdr.BadInputException;
import org.batonsdr.Failure;
import org.batonsdr.Text;
import org.batonsdr.report.Curve;
import org.batonsdr.report.Plot;
import org.batonsdr.report.ResultCsv;
import org.batonsdr.report.ResultJson;
import org.batonsdr.report.ResultTable;
import org.batonsdr.report.Table;
import org.batonsdr.results.RunResult;
import org.batonsdr.store.ResultStore;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "report",
        description = "Turn stored runs into a table, CSV, JSON or a figure, with the gains between their curves.",
        footer = "  baton report results/simulated results/live --pdf ber.pdf --gain-at 1e-4")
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
            description = "State the gains in dB between the curves at this error rate (default: 1e-3).")
    private double gainAt = 1e-3;

    @Option(names = "--fer", description = "Show frame errors, and not bit errors.")
    private boolean frameErrors;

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
        BadInputException.require(gainAt > 0 && gainAt < 1, "--gain-at must lie between 0 and 1, such as 1e-4");
        BadInputException.require(
                title.length() <= MAX_TITLE_LENGTH,
                "--title has %d characters, and a figure has room for %d; move the rest to its caption",
                title.length(),
                MAX_TITLE_LENGTH);
        List<RunResult> runs = folders.stream().map(ResultStore::read).toList();
        boolean perBit = axis == null ? runs.get(0).perBit() : axis == Axis.EBN0;
        List<Curve> curves = Curve.of(runs, frameErrors, perBit);
        if (csv != null) {
            OutputFiles.write(csv, ResultCsv.of(runs).getBytes(UTF_8));
        }
        draw(curves, perBit, Plot.Format.SVG, svg);
        draw(curves, perBit, Plot.Format.PNG, png);
        draw(curves, perBit, Plot.Format.PDF, pdf);
        runs.forEach(run -> output.println(ResultTable.full(run, frameErrors) + "\n"));
        List<Curve.Gain> gains = Curve.gains(curves, gainAt);
        Table table = new Table(column -> column == 0)
                .add(Text.format("at %s %.1e", frameErrors ? "FER" : "BER", gainAt), perBit ? "Eb/N0" : "Es/N0");
        curves.forEach(curve -> table.add(
                curve.label(),
                curve.crossing(gainAt)
                        .map(at -> Text.format("%.2f +/- %.2f dB", at.db(), at.uncertaintyDb()))
                        .orElse("not crossed")));
        output.println(table);
        gains.forEach(gain -> output.println(Text.format(
                "%s gains %.2f +/- %.2f dB over %s", gain.better(), gain.db(), gain.uncertaintyDb(), gain.worse())));
        output.printJson(() -> json(runs, gains));
    }

    private void draw(List<Curve> curves, boolean perBit, Plot.Format format, @Nullable Path file) {
        if (file == null) {
            return;
        }
        try {
            OutputFiles.write(
                    file,
                    new Plot(
                                    curves,
                                    title.replaceAll("\\p{Cntrl}", " "),
                                    (perBit ? "Eb/N0" : "Es/N0") + " (dB)",
                                    frameErrors ? "Frame error rate" : "Bit error rate")
                            .render(format));
        } catch (LinkageError | InternalError e) {
            throw new Failure(
                    "figures need Java's font support (" + Text.cause(e)
                            + "); install fontconfig and a font, such as fonts-dejavu-core",
                    e);
        }
    }

    /** The first run's fields, with the points of all. */
    private ObjectNode json(List<RunResult> runs, List<Curve.Gain> gains) {
        ObjectNode json = ResultJson.of(runs.get(0));
        ArrayNode points = json.putArray("points");
        for (int i = 0; i < runs.size(); i++) {
            for (JsonNode point : ResultJson.of(runs.get(i)).path("points")) {
                points.add(
                        runs.size() == 1
                                ? point
                                : ((ObjectNode) point)
                                        .put("run", runs.get(i).name())
                                        .put("level", Text.label(runs.get(i).level()))
                                        .put("folder", folders.get(i).toString()));
            }
        }
        ArrayNode listed = json.put("gain_at", gainAt).putArray("gains");
        gains.forEach(gain -> listed.addObject()
                .put("better", gain.better())
                .put("worse", gain.worse())
                .put("db", gain.db())
                .put("uncertainty_db", gain.uncertaintyDb()));
        return json;
    }
}
