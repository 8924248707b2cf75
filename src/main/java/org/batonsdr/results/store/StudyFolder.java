package org.batonsdr.results.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.batonsdr.BadInputException.require;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.batonsdr.BadInputException;
import org.batonsdr.experiment.Settings;
import org.batonsdr.input.TextFile;
import org.batonsdr.input.Value;
import org.batonsdr.input.YamlDocument;
import org.batonsdr.results.RunResult;

/** A study's folder: an index, and for each part that has begun a folder that is a {@link ResultStore} like any other. */
public final class StudyFolder implements AutoCloseable {
    public static final String INDEX = "study.yaml";

    private static final int INDEX_VERSION = 1;
    private static final int MAX_NAME_LENGTH = 60;

    private final Path folder;
    private final FolderLock lock;

    /** {@code parts} are the names of their folders. */
    private record Index(List<String> keys, String shared, List<String> parts) {}

    private StudyFolder(Path folder, FolderLock lock) {
        this.folder = folder;
        this.lock = lock;
    }

    public static boolean exists(Path folder) {
        return Files.isRegularFile(folder.resolve(INDEX));
    }

    /** The runs in any results folder: a study's parts, or the one run. */
    public static List<RunResult> read(Path folder) {
        if (!exists(folder)) {
            return List.of(ResultStore.read(folder));
        }
        List<RunResult> runs = begun(folder).toList();
        require(!runs.isEmpty(), "%s holds a study that has measured nothing yet", folder);
        return runs;
    }

    /** The runs in any folder, each read only when it is asked for. */
    public static Stream<RunResult> begun(Path folder) {
        return (exists(folder) ? index(folder).parts().stream().map(folder::resolve) : Stream.of(folder))
                .flatMap(run -> ResultStore.find(run).stream());
    }

    private static Index index(Path folder) {
        Path file = folder.resolve(INDEX);
        Value root = YamlDocument.parse(TextFile.read(file), file.toString());
        root.get("version").requireVersionAtMost(INDEX_VERSION);
        List<String> parts = texts(root.get("parts"));
        if (!parts.stream().allMatch(name -> name.matches("\\w[\\w=,.+-]*"))) {
            throw root.get("parts").error("each must name a folder beside this file");
        }
        return new Index(texts(root.get("vary")), root.get("shared").text(), parts);
    }

    private static List<String> texts(Value list) {
        return list.items().stream().map(Value::text).toList();
    }

    /**
     * Starts a study here, or continues the one that is here, perhaps with more values.
     *
     * @param shared what its parts have in common
     * @throws BadInputException if the folder holds anything else; nothing is changed then
     */
    public static StudyFolder open(Path given, List<RunResult> parts, String shared) {
        require(
                !Files.exists(given.resolve(ResultStore.FILE)),
                "%s holds a single run, and a study needs a folder of its own; choose another --out",
                given);
        StudyFolder study = new StudyFolder(given, FolderLock.take(given));
        try {
            List<String> keys = List.copyOf(parts.get(0).at().keySet());
            List<String> earlier = List.of();
            if (exists(given)) {
                Index index = index(given);
                study.requireSame(index, parts, shared);
                earlier = index.parts();
            }
            Stream<String> names = parts.stream().map(part -> name(part.at()));
            study.write(new Index(
                    keys,
                    shared,
                    Stream.concat(earlier.stream(), names).distinct().toList()));
            return study;
        } catch (RuntimeException e) {
            study.close();
            throw e;
        }
    }

    private void requireSame(Index index, List<RunResult> parts, String shared) {
        require(
                Set.copyOf(index.keys()).equals(parts.get(0).at().keySet()),
                "%s holds a study of %s; vary the same keys, or choose another --out",
                folder,
                String.join(" and ", index.keys()));
        List<RunResult> stored = new ArrayList<>();
        for (RunResult part : parts) {
            ResultStore.find(folderOf(part)).ifPresent(old -> {
                ResultStore.requireSame(folder, old, part);
                stored.add(old);
            });
        }
        // With no part in common, only the file's text can tell whether the new ones belong with the old.
        require(
                !stored.isEmpty()
                        || begun(folder)
                                .allMatch(old -> old.level() == parts.get(0).level()
                                        && index.shared().equals(shared)),
                "%s holds a study of another experiment, or at another level; choose another --out",
                folder);
    }

    private void write(Index index) {
        Map<String, Object> tree = new LinkedHashMap<>();
        tree.put("version", INDEX_VERSION);
        tree.put("vary", index.keys());
        tree.put("parts", index.parts());
        tree.put("shared", index.shared());
        try {
            Path draft = Files.writeString(folder.resolve(INDEX + ".new"), YamlDocument.write(tree));
            Files.move(draft, folder.resolve(INDEX), StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw ResultStore.writeFailure(folder, e);
        }
    }

    /** Readable where the values allow, and never the same for two parts, even where a file system ignores case. */
    private static String name(Map<String, String> at) {
        String full = at.entrySet().stream()
                .sorted(Map.Entry.comparingByKey())
                .map(entry -> entry.getKey().replaceFirst(".*\\.", "") + "="
                        + Settings.text(Settings.parse(entry.getValue())))
                .collect(Collectors.joining(","));
        String safe = full.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9_=,.+-]+", "_");
        return safe.equals(full) && safe.length() <= MAX_NAME_LENGTH
                ? safe
                : safe.substring(0, Math.min(MAX_NAME_LENGTH, safe.length())) + "-"
                        + UUID.nameUUIDFromBytes(full.getBytes(UTF_8))
                                .toString()
                                .substring(0, 8);
    }

    public Path folder() {
        return folder;
    }

    private Path folderOf(RunResult part) {
        return folder.resolve(name(part.at()));
    }

    /** Gives a part its store, which then knows its place in the study, and returns the folder to run it in. */
    public Path prepare(RunResult part) {
        if (ResultStore.find(folderOf(part)).isEmpty()) {
            try (ResultStore store = ResultStore.open(folderOf(part))) {
                store.begin(part);
            }
        }
        return folderOf(part);
    }

    /** What is stored of every part that has begun, in the index's order. */
    public List<RunResult> stored() {
        return begun(folder).toList();
    }

    @Override
    public void close() {
        lock.close();
    }
}
