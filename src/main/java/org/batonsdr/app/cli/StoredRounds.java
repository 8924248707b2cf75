package org.batonsdr.app.cli;

import static org.batonsdr.BadInputException.require;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.batonsdr.results.PointResult;
import org.batonsdr.results.RoundCounts;
import org.batonsdr.results.RunResult;
import org.batonsdr.results.TrafficCounts;
import org.batonsdr.results.report.ModeTimeline;
import org.batonsdr.results.report.PairedModes;
import org.batonsdr.results.report.RoundsFigure;
import org.batonsdr.results.report.TrafficFigure;
import org.batonsdr.results.store.RadioLog;
import org.batonsdr.results.store.ResultStore;
import org.batonsdr.results.store.RoundFile;
import org.batonsdr.results.store.StudyFolder;
import org.batonsdr.results.store.TrafficLog;

/** What a results folder holds beside its counts, for a report: its rounds, and how its radios were set. Immutable. */
record StoredRounds(Path folder, List<RunResult> parts) {
    StoredRounds {
        folder = folder.endsWith(ResultStore.FILE) ? folder.resolveSibling("") : folder;
    }

    private List<RoundCounts> rounds() {
        List<RoundCounts> rounds = new ArrayList<>();
        RoundFile.read(folder, parts.get(0), rounds::add);
        return rounds;
    }

    /** Whether a link of this name was measured. */
    boolean hasLink(String name) {
        return parts.stream()
                .flatMap(part -> part.points().stream())
                .flatMap(point -> point.air().links().keySet().stream())
                .anyMatch(link -> link.toString().equals(name));
    }

    /** Whether its rounds hold only the few test frames beside the datagrams, whose bits are no goodput. */
    boolean hasTraffic() {
        return parts.get(0).figures().containsKey("test_frame_share");
    }

    private String name() {
        return String.valueOf(folder.toAbsolutePath().normalize().getFileName());
    }

    TrafficFigure.Log traffic() {
        List<TrafficCounts> stretches = TrafficLog.read(folder);
        require(
                !stretches.isEmpty(),
                "%s has no rows in %s; name the folder of a run with --udp-in",
                folder,
                TrafficLog.FILE);
        return new TrafficFigure.Log(name(), parts.get(0).level(), stretches);
    }

    RoundsFigure.Log log() {
        require(
                !StudyFolder.exists(folder),
                "%s holds a study, whose parts have their own rounds; name the folders in it",
                folder);
        List<RoundCounts> rounds = rounds();
        require(
                !rounds.isEmpty(),
                "%s has no rounds in %s; name the folder of a live run or a replay",
                folder,
                RoundFile.NAME);
        return new RoundsFigure.Log(name(), parts.get(0).level(), rounds);
    }

    /** When a policy took which mode. */
    Optional<String> timeline() {
        ModeTimeline timeline = new ModeTimeline();
        if (parts.size() == 1 && !parts.get(0).points().get(0).mode().isEmpty()) {
            RoundFile.read(folder, parts.get(0), timeline);
        }
        return timeline.line();
    }

    /** Prints the differences between modes that took turns, and adds them and the radios to a report's fields. */
    void describe(Output output, ObjectNode json) {
        RunResult run = parts.get(0);
        List<String> modes =
                run.points().stream().map(PointResult::mode).distinct().toList();
        if (modes.size() > 1 && !hasTraffic()) {
            PairedModes paired = new PairedModes(modes, rounds());
            paired.lines(run).forEach(output::println);

            paired.addTo(json.withArrayProperty("paired"), folder.toString());
        }
        timeline().ifPresent(output::println);
        RadioLog.read(folder)
                .ifPresent(radios -> json.withArrayProperty("radios").addAll(radios));
    }
}
