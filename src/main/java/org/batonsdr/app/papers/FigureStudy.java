package org.batonsdr.app.papers;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.batonsdr.Text;
import org.batonsdr.app.launch.StudyCase;
import org.batonsdr.experiment.Experiment;
import org.batonsdr.experiment.ExperimentWriter;
import org.batonsdr.experiment.Study;
import org.batonsdr.input.YamlDocument;
import org.batonsdr.results.PointResult;
import org.batonsdr.results.report.Quantity;
import org.batonsdr.results.statistics.DecoderCounts;
import org.batonsdr.results.statistics.Rate;

/**
 * A figure as a study, whose cases have the SNRs that its curves were followed to.
 *
 * @param stem the name of its folder, and of its files without their endings
 */
record FigureStudy(String stem, PaperFigure figure, Map<MeasuredCurve, List<StudyCase>> curves, List<GainClaim> gains) {
    private static final String COLUMNS =
            "curve case figure_db snr_db esn0_db ebn0_db frames frame_errors bits bit_errors fer fer_low fer_high ber ber_low ber_high";
    /** What means nothing to a simulation, or is the file's own. */
    private static final Set<String> LEFT_OUT = Set.of("version", "name", "description", "link", "emulator");

    /** A curve that stops short of a quoted BER is followed there with as many frames as that gain took. */
    static FigureStudy simulate(Paper paper, PaperFigure figure, PaperStudies studies) {
        List<GainClaim> gains = paper.claims(GainClaim.class)
                .filter(gain -> gain.figure().equals(Optional.of(figure.number())))
                .toList();
        List<MeasuredCurve> judged = gains.stream()
                .flatMap(gain -> gain.compare(gain.own(), studies).curves().stream())
                .toList();
        Map<MeasuredCurve, List<StudyCase>> curves = new LinkedHashMap<>();
        for (PaperCurve curve : figure.curves()) {
            MeasuredCurve drawn = studies.toBer(curve, figure.lowestBer());
            for (MeasuredCurve other : judged) {
                if (other.curve().equals(curve)
                        && other.effort().frames() > drawn.effort().frames()
                        && !drawn.reaches(other.target())) {
                    drawn = studies.sweep(curve, new Effort(1, other.effort().frames()), Quantity.BER, other.target());
                }
            }
            List<Double> snrDb = drawn.points().stream().map(PointResult::snrDb).toList();
            curves.put(drawn, studies.cases(curve, drawn.effort(), snrDb));
        }
        return new FigureStudy(paper.name() + "-fig-" + figure.number(), figure, curves, gains);
    }

    List<StudyCase> cases() {
        return curves.values().stream().flatMap(List::stream).toList();
    }

    String csv() {
        List<List<?>> rows = new ArrayList<>(List.of(List.of(COLUMNS.split(" "))));
        curves.forEach((measured, cases) -> cases.forEach(part -> {
            for (PointResult point : part.start().points()) {
                DecoderCounts counts = point.counts().total(0);
                PaperCurve curve = measured.curve();
                List<Object> row = new ArrayList<>(List.of(curve.name(), part.name()));
                row.addAll(List.of(point.snrDb() + curve.shiftDb(), point.snrDb(), point.esn0Db(), point.ebn0Db()));
                row.addAll(List.of(counts.frames(), counts.frameErrors(), counts.bits(), counts.bitErrors()));
                for (Rate rate :
                        List.of(counts.fer().orElseThrow(), counts.ber().orElseThrow())) {
                    row.addAll(List.of(rate.value(), rate.low(), rate.high()));
                }
                rows.add(row);
            }
        }));
        return rows.stream()
                .map(row -> CSVFormat.RFC4180.format(row.toArray()) + "\r\n")
                .collect(Collectors.joining());
    }

    /** The study's file, in which the keys that all cases share stand once. */
    String yaml() {
        List<Map<String, Object>> cases =
                cases().stream().map(FigureStudy::keys).toList();
        Map<String, Object> shared = new LinkedHashMap<>(cases.get(0));
        shared.remove("name");
        cases.forEach(keys -> shared.entrySet().retainAll(keys.entrySet()));
        cases.forEach(keys -> keys.keySet().removeAll(shared.keySet()));

        Map<String, Object> file = new LinkedHashMap<>(Map.of("version", Experiment.FORMAT_VERSION));
        file.put("name", stem);
        file.put("description", figure.title());
        file.putAll(shared);
        file.put("vary", Map.of(Study.CASE, cases));
        return Text.format("# baton simulate %s.yaml gives the counts of %s.csv.\n", stem, stem)
                + figure.assumptions().stream()
                        .map(assumption -> "# Assumed: " + assumption + ".\n")
                        .collect(Collectors.joining())
                + YamlDocument.write(file);
    }

    private static Map<String, Object> keys(StudyCase part) {
        Map<String, Object> keys = new LinkedHashMap<>(Map.of("name", part.name()));
        Map<String, Object> tree = ExperimentWriter.tree(part.experiment().spec());
        tree.keySet().removeAll(LEFT_OUT);
        keys.putAll(tree);
        return keys;
    }
}
