package org.batonsdr.results.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.batonsdr.BadInputException;
import org.batonsdr.Text;
import org.batonsdr.input.YamlDocument;

/** How a run's radios were set: a line of JSON for each time that counting started, and the latest rig. Any thread may add, and one flushes. */
public final class RadioLog implements Consumer<JsonNode> {
    private static final String FILE = "radios.jsonl";
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Path folder;
    private final Queue<JsonNode> unwritten = new ConcurrentLinkedQueue<>();

    RadioLog(Path folder) {
        this.folder = folder;
    }

    @Override
    public void accept(JsonNode settings) {
        unwritten.add(settings);
    }

    void flush() throws IOException {
        for (JsonNode settings = unwritten.poll(); settings != null; settings = unwritten.poll()) {
            Files.writeString(
                    folder.resolve("rig.yaml"),
                    YamlDocument.write(JSON.convertValue(settings.path("rig"), Object.class)));
            new LineFile(folder.resolve(FILE), "").append(settings + "\n");
        }
    }

    /** The whole lines of a folder's log, if it has one. */
    public static Optional<ArrayNode> read(Path folder) {
        Path file = folder.resolve(FILE);
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        try {
            String text = Files.readString(file);
            ArrayNode lines = JSON.createArrayNode();
            for (String line :
                    text.substring(0, text.lastIndexOf('\n') + 1).lines().toList()) {
                lines.add(JSON.readTree(line));
            }
            return Optional.of(lines);
        } catch (IOException e) {
            throw new BadInputException(file + " cannot be read (" + Text.cause(e) + "); restore it, or move it away");
        }
    }
}
