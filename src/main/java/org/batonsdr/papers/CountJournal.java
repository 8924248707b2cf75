package org.batonsdr.papers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.batonsdr.BadInputException;
import org.batonsdr.Failure;
import org.batonsdr.Text;
import org.batonsdr.Version;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.statistics.DecoderCounts;
import org.jspecify.annotations.Nullable;

/**
 * The raw counts of every point at each stage that it reached, so that no frame is simulated twice. A results folder keeps
 * only a point's latest counts, which cannot answer for a lower stop rule. The file has a line of JSON for each stage and only
 * grows, so a kill costs one line at most. One thread uses it at a time.
 */
public final class CountJournal implements AutoCloseable {
    private static final ObjectMapper JSON =
            new ObjectMapper().enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES);

    private final Map<String, List<Stage>> stages = new HashMap<>();
    private final @Nullable FileChannel file;
    private final String name;

    /** {@code errorsBefore} are the frame errors before the last batch: a rule that asks for no more would have stopped there. */
    record Stage(String point, long errorsBefore, DecoderCounts counts) {}

    private CountJournal(@Nullable FileChannel file, String name) {
        this.file = file;
        this.name = name;
    }

    /** One that keeps nothing on disk. */
    public static CountJournal inMemory() {
        return new CountJournal(null, "");
    }

    /** Reads the file, making it and its folder if need be, and keeps other runs from it until closed. */
    public static CountJournal open(Path path) {
        Path folder = requireNonNull(path.toAbsolutePath().getParent());
        BadInputException.require(!Files.isRegularFile(folder), "%s is a file; give --figures a folder", folder);
        try {
            Files.createDirectories(folder);
            FileChannel file = FileChannel.open(path, CREATE, READ, WRITE);
            CountJournal journal = new CountJournal(file, path.toString());
            if (!tryLock(file)) {
                journal.close();
                throw new BadInputException(
                        path + " is in use by another run; wait for it, or choose another --figures");
            }
            String text = new String(Channels.newInputStream(file).readAllBytes(), UTF_8);
            text.lines().forEach(line -> parse(line).ifPresent(journal::remember));
            journal.append(text.isEmpty() || text.endsWith("\n") ? "" : "\n");
            return journal;
        } catch (IOException e) {
            throw new BadInputException(path + " cannot be opened (" + Text.cause(e) + "); choose another --figures");
        }
    }

    private static boolean tryLock(FileChannel file) throws IOException {
        try {
            return file.tryLock() != null;
        } catch (OverlappingFileLockException e) {
            return false;
        }
    }

    /** The frames of a line that is torn or damaged are simulated again. */
    private static Optional<Stage> parse(String line) {
        try {
            return Optional.ofNullable(JSON.readValue(line, Stage.class)).filter(stage -> stage.counts() != null);
        } catch (JsonProcessingException e) {
            return Optional.empty();
        }
    }

    /** Names an experiment by all that decides its counts. */
    static String fingerprint(ResolvedExperiment setup) {
        return UUID.nameUUIDFromBytes((Version.CURRENT + setup.identity(false)).getBytes(UTF_8))
                .toString();
    }

    /** The furthest counts that a run under this rule would have passed through, or ended with. */
    DecoderCounts furthest(String point, Effort effort) {
        return stages.getOrDefault(point, List.of()).stream()
                .filter(stage ->
                        stage.errorsBefore() < effort.errors() && stage.counts().frames() <= effort.frames())
                .map(Stage::counts)
                .max(Comparator.comparingLong(DecoderCounts::frames))
                .orElse(DecoderCounts.NONE);
    }

    void add(Stage stage) {
        remember(stage);
        append(JSON.valueToTree(stage) + "\n");
    }

    private void remember(Stage stage) {
        stages.computeIfAbsent(stage.point(), unused -> new ArrayList<>()).add(stage);
    }

    private void append(String text) {
        try {
            ByteBuffer bytes = UTF_8.encode(text);
            while (file != null && bytes.hasRemaining()) {
                file.write(bytes);
            }
        } catch (IOException e) {
            throw new Failure(
                    name + " cannot be written (" + Text.cause(e)
                            + "); what was saved is kept, so free some space and run the same command again",
                    e);
        }
    }

    @Override
    public void close() {
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
