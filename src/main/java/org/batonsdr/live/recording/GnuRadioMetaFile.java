package org.batonsdr.live.recording;

import static org.batonsdr.BadInputException.require;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.batonsdr.Text;
import org.batonsdr.live.radio.DeviceTime;
import org.batonsdr.live.radio.MalformedMessageException;
import org.batonsdr.live.radio.Pmt;
import org.batonsdr.live.radio.PmtCodec;

/**
 * What GNU Radio's File Meta Sink writes: segments of samples, each described by a dictionary that stands before it, or in a
 * second file. A segment whose {@code rx_time} is later than its samples account for follows lost ones.
 */
final class GnuRadioMetaFile {
    static final String DETACHED = ".hdr";

    private static final int MAX_HEADER_BYTES = 1 << 12;
    /** By the number in a header's {@code type}. */
    private static final List<String> FORMATS = List.of("i8", "i16", "i32", "i32", "i64", "f32", "f64");

    /** @param length its own, with the extra dictionary that holds the stream's tags */
    private record Header(
            long length,
            long bytes,
            int itemBytes,
            String type,
            double rate,
            Optional<DeviceTime> time,
            double frequencyHz) {}

    private final Content samples;
    private final Content described;
    private final List<String> warnings;

    private final List<Header> headers = new ArrayList<>();
    private long end;

    private GnuRadioMetaFile(Content samples, Content described, List<String> warnings) {
        this.samples = samples;
        this.described = described;
        this.warnings = warnings;
    }

    static boolean matches(Content content) {
        return header(content, 0).isPresent();
    }

    /** {@code described} holds the headers, and may be {@code samples} itself. {@code frequencyHz} holds until a tag gives one. */
    static Dataset read(Content samples, Content described, double frequencyHz, List<String> warnings) {
        GnuRadioMetaFile file = new GnuRadioMetaFile(samples, described, warnings);
        file.walk();
        return file.dataset(frequencyHz);
    }

    private static Optional<Header> header(Content content, long offset) {
        ByteBuffer in = ByteBuffer.wrap(content.read(offset, MAX_HEADER_BYTES));
        Pmt fields = dictionary(in);
        double length = number(fields, "strt");
        double bytes = number(fields, "bytes");
        double size = number(fields, "size");
        double type = number(fields, "type");
        boolean sized = length >= in.position() && length < 0x1p31 && bytes >= 0 && bytes < 0x1p60 && size >= 1;
        if (!(sized && type >= 0 && type < FORMATS.size())) {
            return Optional.empty();
        }
        boolean complex = fields.get("cplx").equals(Optional.of(new Pmt.Bool(true)));
        return Optional.of(new Header(
                (long) length,
                (long) bytes,
                (int) size,
                (complex ? "c" : "r") + FORMATS.get((int) type),
                number(fields, "rx_rate"),
                fields.get("rx_time").flatMap(DeviceTime::of),
                in.position() < length ? number(dictionary(in), "rx_freq") : Double.NaN));
    }

    /** Empty if the bytes are none. */
    private static Pmt dictionary(ByteBuffer in) {
        try {
            return PmtCodec.decode(in);
        } catch (MalformedMessageException e) {
            return new Pmt.Nil();
        }
    }

    private static double number(Pmt fields, String key) {
        return fields.get(key).orElseGet(Pmt.Nil::new).number().orElse(Double.NaN);
    }

    /** Finds the segments that hold samples. The headers of empty ones count as part of the next. */
    private void walk() {
        boolean inline = described.equals(samples);
        long skipped = 0;
        long offset = 0;
        for (Optional<Header> next = header(described, 0); next.isPresent(); ) {
            Header header = next.orElseThrow();
            samples.require(
                    headers.size() < Dataset.MAX_CAPTURES,
                    "<file> has more than the limit of %d segments; split the recording",
                    Dataset.MAX_CAPTURES);
            offset += header.length + (inline ? header.bytes : 0);
            skipped += inline ? header.length : 0;
            next = header(described, offset);
            long left = Math.max(0, samples.size() - end - skipped);
            // The sink fills in a segment's size only when it ends it.
            long bytes = header.bytes == 0 && next.isEmpty() ? left : Math.min(left, header.bytes);
            if (bytes != header.bytes) {
                warnings.add(Text.format(
                        "the header of segment %d of %s declares %d bytes of samples, and the %d that it holds are read; was the flowgraph killed?",
                        headers.size() + 1, samples.name(), header.bytes, bytes));
                next = Optional.empty();
            }
            if (bytes > 0) {
                headers.add(new Header(
                        skipped, bytes, header.itemBytes, header.type, header.rate, header.time, header.frequencyHz));
                end += skipped + bytes;
                skipped = 0;
            }
        }
        samples.require(!headers.isEmpty(), "<file> holds no samples; record again");
        if (end + skipped < samples.size()) {
            warnings.add(Text.format(
                    "the last %d of the %d bytes of %s have no header that can be read, and are not read",
                    samples.size() - end - skipped, samples.size(), samples.name()));
        }
    }

    private Dataset dataset(double frequencyHz) {
        Header first = headers.get(0);
        SampleType type = SampleType.parse(first.type, samples.name());
        samples.require(
                first.itemBytes % type.bytes() == 0,
                "the headers of <file> call its items %s, and %d bytes long, which cannot both be; correct the File Meta Sink's type, and record again",
                type,
                first.itemBytes);
        double tunedHz = headers.stream()
                .mapToDouble(Header::frequencyHz)
                .filter(Double::isFinite)
                .findFirst()
                .orElse(frequencyHz);
        List<Dataset.Capture> captures = new ArrayList<>();
        long start = 0;
        long lostInAll = 0;
        for (int i = 0; i < headers.size(); i++) {
            Header header = headers.get(i);
            samples.require(
                    Double.compare(header.rate, first.rate) == 0
                            && header.itemBytes == first.itemBytes
                            && header.type.equals(first.type),
                    "<file> changes its sample rate or type in segment %d; split the recording there",
                    i + 1);
            require(
                    i + 1 == headers.size() || header.bytes % first.itemBytes == 0,
                    "segment %d of %s does not hold whole items; is the file damaged?",
                    i + 1,
                    samples.name());
            long lost = i == 0 ? 0 : lostBetween(headers.get(i - 1), header, Dataset.MAX_LOST - lostInAll);
            lostInAll += Math.max(0, lost);
            tunedHz = Double.isFinite(header.frequencyHz) ? header.frequencyHz : tunedHz;
            captures.add(new Dataset.Capture(start, header.length, lost, tunedHz));
            start += header.bytes / first.itemBytes;
        }
        OptionalDouble rate = Double.isNaN(first.rate) ? OptionalDouble.empty() : OptionalDouble.of(first.rate);
        return new Dataset(samples, end, type, first.itemBytes / type.bytes(), rate, captures, true);
    }

    /** Negative where the clock was set anew, which hides how many. */
    private static long lostBetween(Header before, Header after, long most) {
        if (before.time.isEmpty() || after.time.isEmpty()) {
            return 0;
        }
        long ticks = Math.round(after.time.orElseThrow().secondsSince(before.time.orElseThrow()) * before.rate);
        long items = before.bytes / before.itemBytes;
        return ticks < items || ticks - items > most ? -1 : ticks - items;
    }
}
