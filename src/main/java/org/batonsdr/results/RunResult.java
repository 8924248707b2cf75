package org.batonsdr.results;

import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.batonsdr.Text;
import org.batonsdr.Version;
import org.batonsdr.experiment.Experiment;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.input.Value;
import org.batonsdr.input.YamlDocument;
import org.batonsdr.network.Flow;
import org.batonsdr.network.Role;

/**
 * All that a run has measured so far. Immutable.
 *
 * @param experiment the resolved experiment, as a file
 * @param identity what must match for another run to continue this one
 * @param perBit whether the sweep is in Eb/N0
 * @param at in a study, the value of each varied key, as YAML and in the study's order
 * @param codes the source's, then the relay's if it has its own; empty in a store of version 1
 * @param figures further named numbers, such as {@code realtime_factor}
 * @param warnings in the order in which they first arose
 */
public record RunResult(
        String name,
        Level level,
        String experiment,
        String identity,
        long seed,
        String batonVersion,
        Instant started,
        boolean perBit,
        Map<String, String> at,
        List<Code> codes,
        List<Decoder> decoders,
        List<PointResult> points,
        Map<String, Double> figures,
        List<Warning> warnings) {
    /** What was real. */
    public enum Level {
        SIMULATION,
        EMULATION,
        RADIO,
        /** A rehearsal of a rig. */
        VIRTUAL_RADIO,
        REPLAY
    }

    /** A code as it was built, with its length and dimension in symbols. */
    public record Code(String name, int n, int k) {}

    /** A decoder's name, and the algorithm that it ran. */
    public record Decoder(String name, String method) {}

    /** A run of this experiment that has not begun. {@code context} is anything else that a resumed run must share. */
    public static RunResult pending(ResolvedExperiment experiment, Level level, String context) {
        Experiment spec = experiment.spec();
        if (level == Level.SIMULATION) {
            experiment.requireSnr();
        }
        List<String> warnings = new ArrayList<>(experiment.warnings());
        if (level != Level.SIMULATION) {
            warnings.addAll(experiment.liveWarnings());
        }
        if (level != Level.EMULATION && level != Level.REPLAY) {
            experiment.unemulatedWarning().ifPresent(warnings::add);
        }
        return new RunResult(
                spec.name(),
                level,
                experiment.toYaml(),
                "level: " + Text.label(level) + "\n" + experiment.identity(level != Level.SIMULATION) + context,
                spec.seed(),
                Version.CURRENT,
                Instant.now(),
                spec.channel().perBit(),
                Map.of(),
                experiment.modes().isEmpty()
                        ? codes(experiment).toList()
                        : experiment.modes().stream()
                                .flatMap(RunResult::codes)
                                .distinct()
                                .toList(),
                experiment.methods().entrySet().stream()
                        .map(entry -> new Decoder(entry.getKey(), entry.getValue()))
                        .toList(),
                spec.channel().snrDb().stream()
                        .flatMap(db -> PointResult.pendingModes(experiment, db, "").stream())
                        .toList(),
                Map.of(),
                warnings.stream().map(Warning::of).toList());
    }

    private static Stream<Code> codes(ResolvedExperiment experiment) {
        return experiment.spec().scheme().codes().stream().map(code -> new Code(code.label(), code.n(), code.k()));
    }

    /** Why a point ended for one decoder. Where another was given up as untrusted, this one may have met the stop rule. */
    public StopReason stoppedBy(PointResult point, int decoder) {
        if (point.stoppedBy() != StopReason.UNTRUSTED
                || point.counts().rate(decoder, true).isEmpty()) {
            return point.stoppedBy();
        }
        Value stop = YamlDocument.parse(experiment, "the stored experiment").get("stop");
        return stop.get("relative_error").isAbsent() ? StopReason.FRAME_ERRORS : StopReason.RELATIVE_ERROR;
    }

    /** Why a point ended, for people. It names the untrusted decoders, unless all are. */
    public String describeEnd(PointResult point) {
        List<String> untrusted = new ArrayList<>();
        StopReason others = point.stoppedBy();
        for (int decoder = 0; decoder < decoders.size(); decoder++) {
            StopReason own = stoppedBy(point, decoder);
            if (own == StopReason.UNTRUSTED) {
                untrusted.add(decoders.get(decoder).name());
            } else {
                others = own;
            }
        }
        return others == point.stoppedBy()
                ? others.key()
                : others.key() + " (" + String.join(", ", untrusted) + " untrusted)";
    }

    /** The same run as a part of a study. */
    public RunResult at(Map<String, String> settings) {
        return with(started, settings, points, figures, warnings);
    }

    public RunResult with(List<PointResult> newPoints, Map<String, Double> newFigures) {
        return with(started, at, newPoints, newFigures, warnings);
    }

    public RunResult withWarnings(List<Warning> newWarnings) {
        return with(started, at, points, figures, List.copyOf(newWarnings));
    }

    /** With one more warning, or with an earlier one of the same cause brought up to date. */
    public RunResult with(Warning warning) {
        Map<String, Warning> byCause = new LinkedHashMap<>();
        warnings.forEach(old -> byCause.put(old.cause(), old));
        byCause.merge(warning.cause(), warning, Warning::mergedWith);
        return with(started, at, points, figures, List.copyOf(byCause.values()));
    }

    private RunResult with(
            Instant newStart,
            Map<String, String> newAt,
            List<PointResult> newPoints,
            Map<String, Double> newFigures,
            List<Warning> newWarnings) {
        return new RunResult(
                name,
                level,
                experiment,
                identity,
                seed,
                batonVersion,
                newStart,
                perBit,
                newAt,
                codes,
                decoders,
                List.copyOf(newPoints),
                new TreeMap<>(newFigures),
                newWarnings);
    }

    /** This run, starting from all that an earlier one of the same identity measured. Its new points come last. */
    public RunResult continuing(RunResult earlier) {
        List<PointResult> merged = new ArrayList<>(earlier.points);
        points.stream()
                .filter(point -> earlier.points.stream()
                        .noneMatch(old ->
                                old.snrDb() == point.snrDb() && old.change().isEmpty()))
                .forEach(merged::add);
        RunResult continued = with(earlier.started, earlier.at, merged, earlier.figures, earlier.warnings);
        for (Warning warning : warnings) {
            continued = continued.with(warning);
        }
        return continued;
    }

    /** The names of the flows that {@link PointCounts#byDecoder} tells apart, or of the only one. */
    public List<String> flows() {
        // A star's file may hold a large matrix, which is not worth parsing for this.
        if (isStar()) {
            return points.stream()
                            .anyMatch(point -> point.counts().byDecoder().get(0).size() > 1)
                    ? List.of(Role.SOURCE.name(), Role.RELAY.name())
                    : List.of(Flow.ONLY);
        }
        return YamlDocument.parse(experiment, "the stored experiment")
                .get("scheme")
                .get("flows")
                .keys();
    }

    /** Whether its scheme is of a shorthand kind, and not a network that is written out. */
    public boolean isStar() {
        return !experiment.contains("\nscheme:\n  kind: network\n");
    }

    public boolean isLive() {
        return level != Level.SIMULATION;
    }

    /** The air time of the frames that a live run with this timetable has sent. Its points go through the modes in order. */
    public double airSeconds(Timetable timetable) {
        return timetable.roundSeconds()
                / timetable.framesPerRound()
                * IntStream.range(0, points.size())
                        .mapToDouble(
                                id -> (double) points.get(id).sent() / timetable.framesPerCount(id % timetable.modes()))
                        .sum();
    }
}
