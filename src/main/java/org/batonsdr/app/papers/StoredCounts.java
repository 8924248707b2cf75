package org.batonsdr.app.papers;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.batonsdr.BadInputException;
import org.batonsdr.Text;
import org.batonsdr.app.launch.StudyCase;
import org.batonsdr.experiment.StopRule;
import org.batonsdr.input.Value;
import org.batonsdr.input.YamlDocument;
import org.batonsdr.results.PointCounts;
import org.batonsdr.results.PointResult;
import org.batonsdr.results.RunResult;
import org.batonsdr.results.StopReason;
import org.batonsdr.results.statistics.DecoderCounts;
import org.batonsdr.results.store.StudyFolder;

/**
 * The counts of the studies behind a paper, so that no frame is simulated twice. A results folder keeps only a point's latest
 * counts, which cannot answer for a lower stop rule. So each rule has a study of its own, and a higher rule goes on from a lower.
 */
final class StoredCounts {
    private static final ObjectMapper JSON =
            new ObjectMapper().enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES);

    /** Every rule that asks for more than {@code errorsBefore} frame errors passes through these counts, or ends with them. */
    private record Checkpoint(long errorsBefore, PointCounts counts) {}

    /** Release 0.2.0 kept its counts in one file, with such a line for each checkpoint. */
    record JournalLine(String point, long errorsBefore, DecoderCounts counts) {}

    private final Path folder;
    private final Map<String, List<Checkpoint>> checkpoints = new HashMap<>();

    /** Reads the studies in {@code runs}, and the journal beside it. */
    StoredCounts(Path runs) {
        folder = runs;
        Path journal = Path.of(runs + ".jsonl");
        try (Stream<Path> children = Files.isDirectory(runs) ? Files.list(runs) : Stream.empty()) {
            children.flatMap(StudyFolder::begun).forEach(this::remember);
            if (Files.exists(journal)) {
                new String(Files.readAllBytes(journal), UTF_8).lines().forEach(this::remember);
            }
        } catch (IOException e) {
            throw new BadInputException("the counts in " + runs.getParent() + " cannot be read (" + Text.cause(e)
                    + "); choose another --figures");
        }
    }

    /** The frames of a line that is torn or damaged are simulated again. */
    private void remember(String text) {
        JournalLine line;
        try {
            line = JSON.readValue(text, JournalLine.class);
        } catch (JsonProcessingException damaged) {
            return;
        }
        if (line != null && line.counts() != null) {
            // It holds only the total, and not each source's share.
            List<DecoderCounts> parts = List.of(line.counts(), DecoderCounts.NONE, DecoderCounts.NONE);
            checkpoints(line.point()).add(new Checkpoint(line.errorsBefore(), new PointCounts(List.of(parts))));
        }
    }

    /** Names an experiment by all that decides its counts, as that journal does. */
    private static String fingerprint(RunResult run) {
        String settings = run.identity().substring(run.identity().indexOf('\n') + 1);
        return UUID.nameUUIDFromBytes(("0.2.0" + settings).getBytes(UTF_8)).toString();
    }

    private List<Checkpoint> checkpoints(RunResult run, PointResult point) {
        return checkpoints(fingerprint(run) + " " + Text.number(point.snrDb()));
    }

    private List<Checkpoint> checkpoints(String point) {
        return checkpoints.computeIfAbsent(point, unused -> new ArrayList<>());
    }

    void remember(RunResult run) {
        Value stop =
                YamlDocument.parse(run.experiment(), "the stored experiment").get("stop");
        long errorsWanted = stop.get("frame_errors").count(1, Long.MAX_VALUE);
        for (PointResult point : run.points()) {
            long errorsBefore = Math.min(point.counts().total(0).frameErrors(), errorsWanted - 1);
            checkpoints(run, point).add(new Checkpoint(errorsBefore, point.counts()));
        }
    }

    /** The case with, for each point, the furthest counts that it would have passed through or ended with. */
    StudyCase resume(StudyCase fresh) {
        StopRule rule = fresh.experiment().stop();
        List<PointResult> points = new ArrayList<>();
        for (PointResult point : fresh.start().points()) {
            PointCounts furthest = checkpoints(fresh.start(), point).stream()
                    .filter(known -> known.errorsBefore() < rule.frameErrors()
                            && known.counts().frames() <= rule.maxFrames())
                    .map(known -> point.counts().plus(known.counts()))
                    .max(Comparator.comparingLong(PointCounts::frames))
                    .orElse(point.counts());
            points.add(point.with(furthest, StopReason.PENDING));
        }
        return new StudyCase(fresh.experiment(), fresh.start().with(points, Map.of()));
    }

    /** The folder of the study of these cases, which no other study shares. */
    Path folderOf(List<StudyCase> cases) {
        String settings = cases.stream()
                .map(part -> part.name() + part.start().experiment())
                .collect(Collectors.joining());
        return folder.resolve(
                Text.format("%s-%.13s", cases.get(0).start().name(), UUID.nameUUIDFromBytes(settings.getBytes(UTF_8))));
    }
}
