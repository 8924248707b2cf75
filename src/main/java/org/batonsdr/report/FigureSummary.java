package org.batonsdr.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import org.batonsdr.Text;
import org.batonsdr.experiment.Settings;
import org.batonsdr.statistics.Rate;

/** What a report says of its figure, as text and as JSON: the curves, the gains between them, and their gaps to the limits. */
public final class FigureSummary {
    /** Past this many curves, the text gives only each one's gain over the next. */
    private static final int ALL_PAIRS = 8;

    private final Figure figure;
    private final double rate;
    private final List<String> lines = new ArrayList<>();
    private final ObjectNode json = JsonNodeFactory.instance.objectNode();

    /** Gains and gaps are taken at {@code rate}. */
    public FigureSummary(Figure figure, double rate) {
        this.figure = figure;
        this.rate = rate;
        json.put("gain_at", rate).putArray("gains");
        json.put("x", figure.key().orElse(figure.request().perBit() ? "ebn0_db" : "esn0_db"))
                .put(
                        "y",
                        figure.request().snrFor().isPresent()
                                ? "snr_needed_db"
                                : Text.label(figure.request().quantity()));
        ArrayNode curves = json.putArray("curves");
        for (Curve curve : figure.curves()) {
            ArrayNode points = curves.addObject().put("label", curve.label()).putArray("points");
            curve.points()
                    .forEach(point -> place(points, point.x())
                            .put("y", point.rate().value())
                            .put("low", point.rate().low())
                            .put("high", point.rate().high()));
        }
        if (figure.key().isEmpty() && figure.request().quantity().isErrorRate()) {
            addGains();
        } else if (figure.request().snrFor().isPresent()
                || !figure.request().quantity().isErrorRate()) {
            addValues();
        }
        figure.omitted().forEach(name -> lines.add(name + ": not crossed"));
    }

    private ObjectNode place(ArrayNode points, double x) {
        return points.addObject().set("x", figure.valueAt(x).orElse(DoubleNode.valueOf(x)));
    }

    private String atRate() {
        return Text.format("at %s %.1e", figure.request().quantity(), rate);
    }

    private static String decibels(double db, double uncertaintyDb) {
        return Text.format("%.2f +/- %.2f dB", db, uncertaintyDb);
    }

    private void addGains() {
        Table table = new Table(column -> column == 0).add(atRate(), figure.snrName());
        figure.curves()
                .forEach(curve -> table.add(
                        curve.label(),
                        curve.crossing(rate)
                                .map(at -> decibels(at.db(), at.uncertaintyDb()))
                                .orElse("not crossed")));
        lines.addAll(table.lines());
        String previous = "";
        for (Curve.Gain gain : Curve.gains(figure.curves(), rate)) {
            if (figure.curves().size() <= ALL_PAIRS || !gain.better().equals(previous)) {
                lines.add(gain.better() + " gains " + decibels(gain.db(), gain.uncertaintyDb()) + " over "
                        + gain.worse());
            }
            previous = gain.better();
            json.withArrayProperty("gains")
                    .addObject()
                    .put("better", gain.better())
                    .put("worse", gain.worse())
                    .put("db", gain.db())
                    .put("uncertainty_db", gain.uncertaintyDb());
        }
    }

    private void addValues() {
        Table table = new Table(column -> column == 0)
                .add(
                        "",
                        figure.key()
                                .map(key -> Differences.shortKey(key, List.of()))
                                .orElse(figure.snrName()),
                        figure.yAxis().label());
        for (Curve curve : figure.curves()) {
            for (Curve.Point point : curve.points()) {
                Rate y = point.rate();
                table.add(
                        curve.label(),
                        figure.valueAt(point.x()).map(Settings::text).orElse(Text.format("%.2f", point.x())),
                        figure.request().snrFor().isPresent()
                                ? decibels(y.value(), y.high() - y.value())
                                : Text.format("%.4f", y.value()));
            }
        }
        lines.addAll(table.lines());
    }

    /** Adds the limits, with their lines as they are drawn. */
    public void add(FigureLimits limits, List<Reference> drawn) {
        ArrayNode listed = json.putArray("limits");
        for (Reference line : drawn) {
            ArrayNode points = listed.addObject()
                    .put("label", line.label())
                    .put("curve", line.curve())
                    .putArray("points");
            line.points().forEach(point -> place(points, point.x()).put("y", point.y()));
        }
        ArrayNode gaps = json.putArray("gaps");
        Table table = new Table(column -> column < 2).add(atRate(), "limit", "gap");
        for (FigureLimits.Gap gap : limits.gaps(rate)) {
            table.add(gap.curve(), gap.limit().key(), decibels(gap.db(), gap.uncertaintyDb()));
            gaps.addObject()
                    .put("curve", gap.curve())
                    .put("limit", gap.limit().key())
                    .put("db", gap.db())
                    .put("uncertainty_db", gap.uncertaintyDb());
        }
        lines.addAll(
                gaps.isEmpty()
                        ? List.of("no gap to the limits " + atRate()
                                + ": no sweep of the SNR crosses this rate; choose another with --gain-at")
                        : table.lines());
        limits.caveats().forEach(caveat -> lines.add("warning: " + caveat));
    }

    public List<String> lines() {
        return lines;
    }

    public ObjectNode json() {
        return json;
    }
}
