package org.batonsdr.papers;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.batonsdr.Text;
import org.batonsdr.experiment.Experiment;
import org.batonsdr.experiment.OperatingPoint;
import org.batonsdr.experiment.yaml.ExperimentWriter;
import org.batonsdr.input.YamlDocument;
import org.batonsdr.statistics.DecoderCounts;
import org.batonsdr.statistics.Rate;

/** A figure's counts as CSV, and the experiment file that gives them. */
final class FigureData {
    private static final String COLUMNS =
            "curve case figure_db snr_db esn0_db ebn0_db frames frame_errors bits bit_errors fer fer_low fer_high ber ber_low ber_high";

    /** What means nothing to a simulation, or is the file's own. */
    private static final Set<String> LEFT_OUT = Set.of("version", "name", "description", "link", "emulator", "stop");

    private FigureData() {}

    static String csv(List<Sweep> sweeps) {
        StringBuilder text = new StringBuilder();
        try (CSVPrinter csv = new CSVPrinter(text, CSVFormat.RFC4180)) {
            csv.printRecord(List.of(COLUMNS.split(" ")));
            for (Sweep sweep : sweeps) {
                for (Sweep.Point point : sweep.points()) {
                    OperatingPoint at = point.setup().at(point.snrDb());
                    DecoderCounts counts = point.counts();
                    List<Object> row = new ArrayList<>(List.of(sweep.trial().label(), caseOf(sweep, point)));
                    row.addAll(List.of(sweep.x(point), point.snrDb(), at.meanEsn0Db(), at.ebn0Db()));
                    row.addAll(List.of(counts.frames(), counts.frameErrors(), counts.bits(), counts.bitErrors()));
                    for (Rate rate : List.of(point.rate(true), point.rate(false))) {
                        row.addAll(List.of(rate.value(), rate.low(), rate.high()));
                    }
                    csv.printRecord(row);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    /** Where the relay's link stands still while the source's is swept, each point is an experiment of its own. */
    private static String caseOf(Sweep sweep, Sweep.Point point) {
        return sweep.trial().label()
                + (sweep.trial().relayDb().isPresent() ? Text.format(", source at %.1f", sweep.x(point)) : "");
    }

    /** A study in which the keys that all curves share stand once, and each case holds the rest. */
    static String experiment(String name, PaperFigure figure, List<Sweep> sweeps) {
        Map<String, Map<String, Object>> cases = new LinkedHashMap<>();
        for (Sweep sweep : sweeps) {
            sweep.points().stream()
                    .collect(Collectors.groupingBy(
                            point -> caseOf(sweep, point), LinkedHashMap::new, Collectors.toList()))
                    .forEach((label, points) -> cases.put(label, keys(points, sweep.effort())));
        }
        Map<String, Object> shared =
                new LinkedHashMap<>(cases.values().iterator().next());
        cases.values().forEach(keys -> shared.entrySet().retainAll(keys.entrySet()));

        Map<String, Object> file = new LinkedHashMap<>();
        file.put("version", Experiment.FORMAT_VERSION);
        file.put("name", name);
        file.put("description", figure.title());
        Map<String, Map<String, Object>> sections = new LinkedHashMap<>();
        shared.forEach((path, value) -> {
            String[] parts = path.split("\\.", 2);
            if (parts.length == 1) {
                file.put(path, value);
            } else {
                sections.computeIfAbsent(parts[0], unused -> new LinkedHashMap<>())
                        .put(parts[1], value);
                file.put(parts[0], requireNonNull(sections.get(parts[0])));
            }
        });
        List<Map<String, Object>> listed = new ArrayList<>();
        cases.forEach((label, keys) -> {
            Map<String, Object> own = new LinkedHashMap<>(Map.of("name", label));
            own.putAll(keys);
            own.keySet().removeAll(shared.keySet());
            listed.add(own);
        });
        file.put("vary", Map.of("case", listed));
        return Text.format("# baton simulate %s.yaml gives the counts of %s.csv.\n", name, name)
                + figure.assumptions().stream()
                        .map(assumption -> "# Assumed: " + assumption + ".\n")
                        .collect(Collectors.joining())
                + YamlDocument.write(file);
    }

    /** The experiment of some points, by its keys' paths. */
    private static Map<String, Object> keys(List<Sweep.Point> points, Effort effort) {
        Map<String, Object> keys = new LinkedHashMap<>();
        ExperimentWriter.tree(points.get(0).setup().experiment()).forEach((key, value) -> {
            if (LEFT_OUT.contains(key)) {
                return;
            }
            if (value instanceof Map<?, ?> section) {
                section.forEach((inner, leaf) -> keys.put(key + "." + inner, leaf));
            } else {
                keys.put(key, value);
            }
        });
        keys.put("channel.snr_db", points.stream().map(Sweep.Point::snrDb).toList());
        keys.put("stop.frame_errors", effort.errors());
        keys.put("stop.max_frames", effort.frames());
        return keys;
    }
}
