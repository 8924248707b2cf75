package org.batonsdr.recording;

import static org.batonsdr.BadInputException.require;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.batonsdr.BadInputException;
import org.batonsdr.Failure;
import org.batonsdr.Text;
import org.batonsdr.dsp.Signal;
import org.batonsdr.input.Spelling;
import org.batonsdr.input.TextFile;

/** Reads a SigMF recording, or a raw file of samples such as GNU Radio's file sink writes. Not thread-safe. */
public final class SigmfReader implements AutoCloseable {
    static final String META = ".sigmf-meta";
    static final String DATA = ".sigmf-data";

    private static final int MAX_META_BYTES = 24 << 20;
    private static final Pattern DATATYPE = Pattern.compile("(cf32|ci16|ci8|cu8)(_le|_be)?");
    private static final ObjectMapper JSON = JsonMapper.builder()
            .enable(
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
            .build();

    private final JsonNode global;
    private final SampleFormat format;
    private final ByteOrder order;
    private final int channels;
    private final Path dataFile;
    private final FileChannel data;
    private ByteBuffer buffer = ByteBuffer.allocate(0);
    private final long items;
    private long itemsLeft;

    private SigmfReader(Path dataFile, String datatype, int channels, JsonNode global, long headerBytes) {
        Matcher matcher = DATATYPE.matcher(Spelling.plain(datatype));
        require(
                matcher.matches(),
                "%s: the sample type '%s' cannot be read; use cf32, ci16, ci8 or cu8",
                dataFile,
                Spelling.brief(datatype));
        require(channels >= 1 && channels <= 32, "%s: core:num_channels must be from 1 to 32", dataFile);
        require(
                Files.isRegularFile(dataFile),
                "%s: there is no such file; a recording needs its samples beside its metadata",
                dataFile);
        this.dataFile = dataFile;
        this.global = global;
        this.channels = channels;
        format = SampleFormat.valueOf(matcher.group(1).toUpperCase(Locale.ROOT));
        order = "_be".equals(matcher.group(2)) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        try {
            long bytes = Files.size(dataFile)
                    - headerBytes
                    - global.path("core:trailing_bytes").asLong();
            items = bytes / format.sampleBytes() / channels;
            itemsLeft = items;
            require(itemsLeft > 0 && headerBytes >= 0, "%s holds no samples; record again", dataFile);
            data = FileChannel.open(dataFile).position(headerBytes);
        } catch (IOException e) {
            throw new BadInputException(dataFile + " cannot be read (" + Text.cause(e) + "); check its permissions");
        }
    }

    /** The metadata file of a recording that is named by either of its files or by their common stem, if there is one. */
    public static Optional<Path> metadataOf(Path path) {
        require(
                !path.toString().endsWith(".sigmf"),
                "%s is an archive; unpack it with tar, and name its .sigmf-meta file",
                path);
        Path meta = Path.of(path.toString().replaceFirst("\\.sigmf-(meta|data)$", "") + META);
        return Files.exists(meta) || path.equals(meta) ? Optional.of(meta) : Optional.empty();
    }

    /** The metadata of the recording that a node began after this one, when its streams started anew. */
    public static Optional<Path> successorOf(Path meta) {
        Matcher name =
                Pattern.compile("(.*?)(?:-(\\d{1,6}))?" + Pattern.quote(META)).matcher(meta.toString());
        return !name.matches()
                ? Optional.empty()
                : Optional.of(Path.of(name.group(1) + "-"
                                + (name.group(2) == null ? 2 : Integer.parseInt(name.group(2)) + 1) + META))
                        .filter(Files::exists);
    }

    public static SigmfReader open(Path meta) {
        JsonNode root = parse(meta);
        JsonNode global = root.path("global");
        require(
                global.path("core:datatype").isTextual(),
                "%s lacks core:datatype in its global object; add it, such as cf32_le",
                meta);
        JsonNode channels = global.path("core:num_channels");
        require(
                channels.isMissingNode() || channels.asText().matches("\\d{1,2}(\\.0)?"),
                "%s: core:num_channels must be a whole number from 1 to 32",
                meta);
        // A data set of another name must lie beside its metadata.
        String name = global.path("core:dataset")
                .asText(String.valueOf(meta.getFileName()).replace(META, DATA));
        require(
                name.matches("[^/\\\\\\x00]+"),
                "%s: core:dataset must be a plain file name; move the samples beside the metadata",
                meta);
        return new SigmfReader(
                meta.resolveSibling(name),
                global.path("core:datatype").asText(),
                (int) channels.asDouble(1),
                global,
                root.path("captures").path(0).path("core:header_bytes").asLong());
    }

    public static SigmfReader openRaw(Path file, String datatype, int channels) {
        return new SigmfReader(file, datatype, channels, JSON.createObjectNode(), 0);
    }

    /** Skips the annotations, of which a long recording has more than should be held in memory. */
    private static JsonNode parse(Path meta) {
        ObjectNode root = JSON.createObjectNode();
        try (JsonParser parser = Files.isRegularFile(meta) && Files.size(meta) > MAX_META_BYTES
                ? JSON.createParser(meta.toFile())
                : JSON.createParser(TextFile.read(meta, MAX_META_BYTES))) {
            require(
                    parser.nextToken() == JsonToken.START_OBJECT,
                    "%s is not SigMF metadata, which is one JSON object",
                    meta);
            for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
                parser.nextToken();
                if (key.equals("global") || key.equals("captures")) {
                    root.set(key, parser.readValueAsTree());
                } else {
                    parser.skipChildren();
                }
            }
        } catch (JsonProcessingException e) {
            String line = e.getLocation() == null ? "" : ":" + e.getLocation().getLineNr();
            throw new BadInputException(
                    meta + line + ": this is not valid JSON (" + Spelling.brief(e.getOriginalMessage()) + "); mend it");
        } catch (IOException e) {
            throw new BadInputException(meta + " cannot be read (" + Text.cause(e) + "); check its permissions");
        }
        return root;
    }

    /** The metadata's {@code global} object; empty for a raw file. */
    public JsonNode global() {
        return global;
    }

    public int channels() {
        return channels;
    }

    /** The share of the file that has been read. */
    public double progress() {
        return 1 - (double) itemsLeft / items;
    }

    /** Reads up to {@code wanted} items into {@code block}, and returns how many there were. */
    public int read(Signal[] block, int wanted) {
        int count = (int) Math.min(wanted, itemsLeft);
        int bytes = count * channels * format.sampleBytes();
        if (buffer.capacity() < bytes) {
            buffer = ByteBuffer.allocate(bytes).order(order);
        }
        buffer.clear().limit(bytes);
        try {
            while (buffer.hasRemaining()) {
                require(data.read(buffer) >= 0, "%s shrank while it was read; wait until it is whole", dataFile);
            }
        } catch (IOException e) {
            throw new Failure(dataFile + " cannot be read (" + Text.cause(e) + ")", e);
        }
        buffer.flip();
        for (int i = 0; i < count; i++) {
            for (Signal channel : block) {
                channel.set(i, format.next(buffer), format.next(buffer));
            }
        }
        itemsLeft -= count;
        return count;
    }

    @Override
    public void close() {
        try {
            data.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
