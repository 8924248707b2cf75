package org.batonsdr.live.recording;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import org.batonsdr.Version;
import org.batonsdr.dsp.Signal;
import org.batonsdr.live.radio.StreamMessage;

/** Writes a SigMF recording of cf32_le samples. Annotations wait on disk, so memory stays flat. Not thread-safe. */
public final class SigmfWriter implements AutoCloseable {
    private final Path meta;
    private final Path notesFile;
    private final OutputStream data;
    private final BufferedWriter notes;
    private final ObjectNode global = JsonNodeFactory.instance.objectNode();
    private final ObjectNode capture = JsonNodeFactory.instance.objectNode().put("core:sample_start", 0);
    private byte[] buffer = new byte[0];
    private long lastAnnotated = -1;

    /** Starts {@code stem}.sigmf-data, or, if that exists, the first free one of {@code stem}-2, -3, .. */
    public SigmfWriter(Path stem, int channels, double sampleRate, double frequencyHz) throws IOException {
        String name = stem.toString();
        for (int copy = 2; Files.exists(Path.of(name + SampleFile.DATA)); copy++) {
            name = stem + "-" + copy;
        }
        meta = Path.of(name + SampleFile.META);
        notesFile = Path.of(name + ".annotations");
        Files.createDirectories(requireNonNull(meta.toAbsolutePath().getParent()));
        data = Files.newOutputStream(Path.of(name + SampleFile.DATA));
        notes = Files.newBufferedWriter(notesFile);
        global.put("core:datatype", "cf32_le")
                .put("core:version", "1.2.5")
                .put("core:sample_rate", sampleRate)
                .put("core:num_channels", channels)
                .put("core:recorder", "Baton " + Version.CURRENT)
                .putArray("core:extensions")
                .addObject()
                .put("name", "baton")
                .put("version", "1.0.0")
                .put("optional", true);
        capture.put("core:frequency", frequencyHz)
                .put("core:datetime", Instant.now().toString());
    }

    /** The {@code global} object, for the caller's own fields. */
    public ObjectNode global() {
        return global;
    }

    public void write(Signal[] channels, int count) throws IOException {
        int bytes = count * channels.length * SampleType.CF32.bytes();
        if (buffer.length < bytes) {
            buffer = new byte[bytes];
        }
        StreamMessage.writeSamples(channels, 0, count, buffer, 0);
        data.write(buffer, 0, bytes);
    }

    /** Adds an annotation. SigMF wants them in order, so one that starts before the last is left out. */
    public void annotate(long start, int count, String label) throws IOException {
        if (start >= Math.max(0, lastAnnotated)) {
            notes.write((lastAnnotated < 0 ? "\n" : ",\n")
                    + JsonNodeFactory.instance
                            .objectNode()
                            .put("core:sample_start", start)
                            .put("core:sample_count", count)
                            .put("core:label", label));
            lastAnnotated = start;
        }
    }

    /** Writes the metadata as it stands, without the annotations, so that a killed recording can still be read. */
    public void checkpoint() throws IOException {
        writeMeta(false);
    }

    private void writeMeta(boolean withAnnotations) throws IOException {
        Path partial = Path.of(meta + ".part");
        try (OutputStream out = Files.newOutputStream(partial)) {
            out.write(("{\n\"global\": " + global.toPrettyString() + ",\n\"captures\": [" + capture
                            + "],\n\"annotations\": [")
                    .getBytes(UTF_8));
            if (withAnnotations) {
                Files.copy(notesFile, out);
            }
            out.write("]\n}\n".getBytes(UTF_8));
        }
        Files.move(partial, meta, StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void close() throws IOException {
        try (data) {
            notes.close();
        }
        writeMeta(true);
        Files.delete(notesFile);
    }
}
