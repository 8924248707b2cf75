package org.batonsdr.live.recording;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.batonsdr.BadInputException;
import org.batonsdr.input.Spelling;
import org.batonsdr.input.TextFile;

/** What a {@code .sigmf-meta} or {@code .sigmf-collection} file says, less its annotations, which can outgrow the memory. */
final class SigmfMetadata {
    private static final int MAX_BYTES = 24 << 20;

    private static final long MAX_COUNT = 1L << 60;
    private static final ObjectMapper JSON = JsonMapper.builder()
            .enable(
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
            .build();

    /** A capture as it is written. Its {@code globalIndex} is -1 if it has none. */
    private record Written(long start, long headerBytes, long globalIndex, double frequencyHz) {}

    private final Content content;
    private final List<Written> written = new ArrayList<>();
    private JsonNode global = JSON.createObjectNode();

    SigmfMetadata(Content content) {
        this.content = content;
        String name = content.name();
        try (InputStream in = content.opener().get();
                JsonParser parser = content.size() > MAX_BYTES
                        ? JSON.createParser(in)
                        : JSON.createParser(TextFile.decode(in.readNBytes(MAX_BYTES), name))) {
            content.require(
                    parser.nextToken() == JsonToken.START_OBJECT,
                    "<file> is not SigMF metadata, which is one JSON object");
            for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
                JsonToken first = parser.nextToken();
                if (key.equals("global") || key.equals("collection")) {
                    global = parser.readValueAsTree();
                } else if (key.equals("captures") && first == JsonToken.START_ARRAY) {
                    while (parser.nextToken() == JsonToken.START_OBJECT) {
                        add(parser.readValueAsTree());
                    }
                    content.require(
                            parser.currentToken() == JsonToken.END_ARRAY, "<file>: each capture must be an object");
                } else {
                    content.require(
                            !key.equals("captures") || first.isScalarValue(), "<file>: captures must be a list");
                    parser.skipChildren();
                }
            }
        } catch (JsonProcessingException e) {
            String line = e.getLocation() == null ? "" : ":" + e.getLocation().getLineNr();
            throw new BadInputException(
                    name + line + ": this is not valid JSON (" + Spelling.brief(e.getOriginalMessage()) + "); mend it");
        } catch (IOException e) {
            throw Content.unreadable(name, e);
        }
    }

    JsonNode global() {
        return global;
    }

    private void add(JsonNode capture) {
        content.require(
                written.size() < Dataset.MAX_CAPTURES,
                "<file> has more than the limit of %d captures; split the recording",
                Dataset.MAX_CAPTURES);
        written.add(new Written(
                count(capture, "core:sample_start", 0),
                count(capture, "core:header_bytes", 0),
                count(capture, "core:global_index", -1),
                number(capture, "core:frequency").orElse(Double.NaN)));
    }

    private OptionalDouble number(JsonNode object, String key) {
        if (!object.hasNonNull(key)) {
            return OptionalDouble.empty();
        }
        double value = object.path(key).asDouble(Double.NaN);
        content.require(Double.isFinite(value), "<file>: %s must be a number, without a unit", key);
        return OptionalDouble.of(value);
    }

    private long count(JsonNode object, String key, long otherwise) {
        if (!object.hasNonNull(key)) {
            return otherwise;
        }
        double value = number(object, key).orElseThrow();
        content.require(
                value >= 0
                        && value == Math.rint(value)
                        && (value <= MAX_COUNT || (key.endsWith("index") && value < 0x1p63)),
                "<file>: %s must be a whole number, and not negative",
                key);
        return object.path(key).asLong();
    }

    /** The name of the file of samples, which lies beside the metadata. */
    String datasetName(String stem) {
        content.require(
                global.path("core:datatype").isTextual(),
                "<file> lacks core:datatype in its global object; add it, such as cf32_le");
        content.require(
                !global.path("core:metadata_only").asBoolean(),
                "<file> says that it comes without samples (core:metadata_only); get the whole recording");
        return global.hasNonNull("core:dataset")
                ? plainName(global.path("core:dataset").asText(), "core:dataset")
                : stem + SampleFile.DATA;
    }

    /** The stems of a collection's recordings. */
    List<String> streams() {
        List<String> stems = new ArrayList<>();
        for (JsonNode stream : global.path("core:streams")) {
            stems.add(plainName((stream.isArray() ? stream.path(0) : stream.path("name")).asText(), "core:streams"));
        }
        content.require(
                !stems.isEmpty() && stems.size() <= Dataset.MAX_CHANNELS,
                "<file>: core:streams must name from 1 to %d recordings, one for each antenna",
                Dataset.MAX_CHANNELS);
        return stems;
    }

    private String plainName(String file, String key) {
        content.require(
                file.matches("[^/\\\\\\p{Cntrl}]+"),
                "<file>: %s must give a plain file name; move the samples beside the metadata",
                key);
        return file;
    }

    Dataset dataset(Content samples) {
        return new Dataset(
                samples,
                samples.size() - count(global, "core:trailing_bytes", 0),
                SampleType.parse(global.path("core:datatype").asText(), content.name()),
                (int) Math.min(count(global, "core:num_channels", 1), Integer.MAX_VALUE),
                number(global, "core:sample_rate"),
                captures(),
                false);
    }

    /** Says so if the samples are not those that the metadata was written for. */
    List<String> checkHash(Content samples) {
        String stated = global.path("core:sha512").asText("").strip();
        String advice = "it was changed or cut short, or belongs to another recording";
        return stated.isEmpty() || stated.equalsIgnoreCase(samples.sha512())
                ? List.of()
                : List.of(samples.name() + " does not match the core:sha512 of its metadata: " + advice);
    }

    private List<Dataset.Capture> captures() {
        // Indices count from the start of the whole recording, of which this file may be a later part.
        long first = written.isEmpty() ? 0 : written.get(0).start();
        long origin = Math.min(count(global, "core:offset", 0), first);
        List<Dataset.Capture> captures = new ArrayList<>();
        if (written.isEmpty() || first > origin) {
            captures.add(new Dataset.Capture(
                    0, 0, 0, written.isEmpty() ? Double.NaN : written.get(0).frequencyHz()));
        }
        long skew = 0;
        long lostInAll = 0;
        for (int i = 0; i < written.size(); i++) {
            Written capture = written.get(i);
            content.require(
                    i == 0 || capture.start() >= written.get(i - 1).start(),
                    "<file>: the captures must be in the order of their core:sample_start; sort them");
            long newSkew = capture.globalIndex() < 0 ? skew : capture.globalIndex() - capture.start();
            long lost = i == 0 ? 0 : newSkew - skew;
            content.require(
                    lost <= Dataset.MAX_LOST - lostInAll,
                    "<file>: core:global_index says that more than the limit of %d samples were lost; split the recording at capture %d",
                    Dataset.MAX_LOST,
                    i + 1);
            lostInAll += Math.max(0, lost);
            skew = newSkew;
            double frequencyHz = Double.isNaN(capture.frequencyHz()) && !captures.isEmpty()
                    ? captures.get(captures.size() - 1).frequencyHz()
                    : capture.frequencyHz();
            captures.add(new Dataset.Capture(capture.start() - origin, capture.headerBytes(), lost, frequencyHz));
        }
        return captures;
    }
}
