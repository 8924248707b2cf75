package org.batonsdr.results.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.batonsdr.Text;
import org.batonsdr.results.RunResult;
import org.batonsdr.results.TrafficCounts;
import org.batonsdr.results.statistics.Rate;

/** What became of each flow's datagrams, over air time. Immutable. */
public final class TrafficFigure {
    public enum Measure {
        GOODPUT("Goodput (kbit/s)"),
        LOSS("Share of datagrams dropped or lost"),
        DELAY("One-way delay (ms)"),
        QUEUE("Queue (kB)");

        private final String label;

        Measure(String label) {
            this.label = label;
        }
    }

    /** One run's stretches, in order. {@code name} tells it from the others. */
    public record Log(String name, RunResult.Level level, List<TrafficCounts> stretches) {}

    private final Measure measure;
    private final List<Curve> curves = new ArrayList<>();

    public TrafficFigure(List<Log> logs, Measure measure) {
        this.measure = measure;
        for (Log log : logs) {
            for (String flow : log.stretches.stream()
                    .map(TrafficCounts::flow)
                    .distinct()
                    .sorted()
                    .toList()) {
                String name = (logs.size() > 1 ? log.name + ", " : "") + flow;
                switch (measure) {
                    case GOODPUT -> add(log, flow, name, stretch -> stretch.goodput() / 1e3);
                    case LOSS -> add(log, flow, name, TrafficCounts::loss);
                    case QUEUE -> add(log, flow, name, stretch -> stretch.queuedBytes() / 1e3);
                    case DELAY -> {
                        add(log, flow, name + ", median", stretch -> 1e3 * stretch.medianDelay());
                        add(log, flow, name + ", 99th percentile", stretch -> 1e3 * stretch.tailDelay());
                    }
                }
            }
        }
    }

    private void add(Log log, String flow, String name, ToDoubleFunction<TrafficCounts> measured) {
        List<Curve.Point> points = new ArrayList<>();
        double seconds = 0;
        for (TrafficCounts stretch :
                log.stretches.stream().filter(own -> own.flow().equals(flow)).toList()) {
            double value = measured.applyAsDouble(stretch);
            if (Double.isFinite(value)) {
                points.add(new Curve.Point(seconds + stretch.airSeconds() / 2, new Rate(value, value, value)));
            }
            seconds += stretch.airSeconds();
        }
        if (!points.isEmpty()) {
            curves.add(new Curve(name + ", " + Text.label(log.level), log.level, points));
        }
    }

    public Plot plot(String title) {
        return new Plot(
                curves,
                List.of(),
                title,
                Axis.linear("Air time (s)"),
                new Axis(measure.label, Axis.Scale.FROM_ZERO, Map.of()),
                List.of());
    }

    public ObjectNode addTo(ObjectNode json) {
        ArrayNode list = json.put("x", "time").put("y", measure.label).putArray("curves");
        for (Curve curve : curves) {
            ArrayNode points = list.addObject().put("label", curve.label()).putArray("points");
            curve.points()
                    .forEach(point -> points.addObject()
                            .put("x", point.x())
                            .put("y", point.rate().value()));
        }
        return json;
    }
}
