package org.batonsdr.live.recording;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.batonsdr.Text;

/**
 * A WAV file, or its 64-bit forms RF64 and BW64, as SDR programs write them. The JDK's reader knows neither those forms,
 * nor the chunk that holds the tuning, nor the sizes that a program leaves unset when it is killed.
 */
final class WavFile {
    private static final int MAX_CHUNKS = 256;
    private static final int PCM = 1;
    private static final int FLOAT = 3;
    private static final int EXTENSIBLE = 0xFFFE;
    private static final long UNSET = 0xFFFF_FFFFL;
    /** A chunk's name and size, and as much of its body as is ever needed. */
    private static final int PEEK_BYTES = 8 + 40;

    private final Content content;
    private final List<String> warnings;
    private ByteBuffer format = ByteBuffer.allocate(0);
    private long largeDataBytes;
    private long dataStart;
    private long dataEnd;
    private double frequencyHz;

    private WavFile(Content content, double frequencyHz, List<String> warnings) {
        this.warnings = warnings;
        this.content = content;
        this.frequencyHz = frequencyHz;
    }

    static boolean matches(Content content) {
        return content.head(12).matches("(?s)(RIFF|RF64|BW64)....WAVE");
    }

    /** Its channels are real. {@code frequencyHz} holds unless the file says where the radio was tuned. */
    static Dataset read(Content content, double frequencyHz, List<String> warnings) {
        WavFile wav = new WavFile(content, frequencyHz, warnings);
        long offset = 12;
        for (int chunks = 0; offset + 8 <= content.size(); chunks++) {
            content.require(
                    chunks < MAX_CHUNKS, "<file> has more than the limit of %d chunks; is it damaged?", MAX_CHUNKS);
            offset = wav.chunk(offset);
        }
        return wav.dataset();
    }

    /** Returns where the next chunk starts. */
    private long chunk(long offset) {
        ByteBuffer chunk = ByteBuffer.wrap(Arrays.copyOf(content.read(offset, PEEK_BYTES), PEEK_BYTES))
                .order(ByteOrder.LITTLE_ENDIAN);
        String id = new String(chunk.array(), 0, 4, ISO_8859_1);
        long size = Integer.toUnsignedLong(chunk.getInt(4));
        ByteBuffer body = chunk.slice(8, (int) Math.min(size, PEEK_BYTES - 8)).order(ByteOrder.LITTLE_ENDIAN);
        if (!id.matches("[ -~]{4}") || (dataStart > 0 && offset + 8 + size > content.size())) {
            warnings.add(Text.format(
                    "the last %d of the %d bytes of %s lie beyond what its header declares, and are not read",
                    content.size() - offset, content.size(), content.name()));
            return content.size();
        } else if (id.equals("fmt ")) {
            format = body;
        } else if (id.equals("ds64") && size >= 16) {
            largeDataBytes = body.getLong(8);
        } else if (id.equals("auxi") && size >= 36 && body.get(1) != 0 && body.get(0) != (byte) 0xFF) {
            // Two dates and then the frequency. SDR Console puts UTF-16 text here instead, which starts otherwise.
            frequencyHz = (double) Integer.toUnsignedLong(body.getInt(32));
        } else if (id.equals("data")) {
            content.require(dataStart == 0, "<file> has several chunks of data; convert it to a plain WAV file");
            dataStart = offset + 8;
            long stated = size == UNSET ? largeDataBytes : size;
            size = dataBytes(stated, content.size() - dataStart);
            if (size != stated) {
                warnings.add(Text.format(
                        "the header of %s declares %d bytes of samples, and the %d that it holds are read",
                        content.name(), stated, size));
            }
            dataEnd = dataStart + size;
        }
        return offset + 8 + size + size % 2;
    }

    /** A size may be unset, may outlast a file that was cut short, or may have wrapped round at 4 GB. */
    private static long dataBytes(long stated, long left) {
        return stated <= 0 || stated > left ? left : stated + ((left - stated) >> 32 << 32);
    }

    private Dataset dataset() {
        content.require(
                format.limit() >= 16 && dataStart > 0,
                "<file> lacks its format or its data; is the WAV file cut short?");
        int coding = format.getChar(0) == EXTENSIBLE && format.limit() >= 26 ? format.getChar(24) : format.getChar(0);
        int channels = format.getChar(2);
        int bytes = (format.getChar(14) + 7) / 8;
        content.require(
                coding == PCM ? bytes >= 1 && bytes <= 4 : coding == FLOAT && (bytes == 4 || bytes == 8),
                "<file> is compressed, or has samples of an odd size; save it as PCM of 8 to 32 bits, or as floats");
        SampleType type =
                SampleType.parse((coding == FLOAT ? "rf" : bytes == 1 ? "ru" : "ri") + 8 * bytes, content.name());
        OptionalDouble rate = OptionalDouble.of((double) Integer.toUnsignedLong(format.getInt(4)));
        Dataset.Capture whole = new Dataset.Capture(0, dataStart, 0, frequencyHz);
        return new Dataset(content, dataEnd, type, channels, rate, List.of(whole), false);
    }
}
