package org.batonsdr.live.recording;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.batonsdr.Text;

/**
 * Where the samples lie in one file, whatever its format. An <i>item</i> is one sample of each channel.
 *
 * @param end the offset after the last byte that may hold samples
 * @param captures in order, the first at item 0
 * @param countsBytes whether the file gives its captures' lengths in bytes, which then hold for any sample type
 */
record Dataset(
        Content content,
        long end,
        SampleType type,
        int channels,
        OptionalDouble sampleRate,
        List<Capture> captures,
        boolean countsBytes) {
    static final int MAX_CHANNELS = 32;
    static final int MAX_CAPTURES = 500_000;
    /** Lost samples are played as zeros, so a false count must not mean hours of them. */
    static final long MAX_LOST = 1L << 32;

    /**
     * A run of items taken without a break.
     *
     * @param start its first item, counting only those in the file
     * @param headerBytes what lies between it and the capture before
     * @param lost the items that were lost just before it; negative if there was a break of unknown length
     * @param frequencyHz where the radio was tuned, or NaN
     */
    record Capture(long start, long headerBytes, long lost, double frequencyHz) {
        Capture moved(long newStart, long moreHeaderBytes) {
            return new Capture(newStart, headerBytes + moreHeaderBytes, lost, frequencyHz);
        }
    }

    /** A capture's place in the file, and in time: its {@code tick} counts the lost items too. */
    record Segment(long offset, long tick, long items, Capture capture) {}

    Dataset {
        content.require(
                channels >= 1 && channels <= MAX_CHANNELS,
                "<file> has %d channels; a recording may have from 1 to %d",
                channels,
                MAX_CHANNELS);
        content.require(
                sampleRate.stream().allMatch(rate -> rate > 0 && rate < 1e12),
                "<file>: the sample rate must be a positive number of samples a second");
    }

    int itemBytes() {
        return channels * type.bytes();
    }

    Dataset as(SampleType other, OptionalDouble rate) {
        List<Capture> scaled = !countsBytes
                ? captures
                : captures.stream()
                        .map(capture -> capture.moved(capture.start() * type.bytes() / other.bytes(), 0))
                        .toList();
        return new Dataset(content, end, other, channels, rate, scaled, countsBytes);
    }

    /** The same behind so many more bytes that are no samples. */
    Dataset skipping(int bytes) {
        List<Capture> later = new ArrayList<>(captures);
        later.set(0, captures.get(0).moved(0, bytes));
        return new Dataset(content, end, type, channels, sampleRate, later, countsBytes);
    }

    /** With each two real channels taken as the I and Q of one, if it has such. */
    Dataset paired() {
        SampleType complex = new SampleType(type.format(), type.bigEndian(), false);
        return type.real() && channels % 2 == 0
                ? new Dataset(content, end, complex, channels / 2, sampleRate, captures, countsBytes)
                : this;
    }

    /** The items from the first to the last, with those that were lost. */
    long ticks() {
        return segments().stream()
                .mapToLong(segment -> segment.tick() + segment.items())
                .max()
                .orElse(0);
    }

    /** Where the file's length disagrees with its layout, a line for each thing. */
    List<String> warnings() {
        List<Segment> segments = segments();
        Segment last = segments.get(segments.size() - 1);
        long unread = end - last.offset() - last.items() * itemBytes();
        if (segments.size() < captures.size()) {
            return List.of(Text.format(
                    "%s ends within capture %d of the %d that its metadata lists; was it cut short?",
                    content.name(), segments.size(), captures.size()));
        }
        return unread == 0
                ? List.of()
                : List.of(Text.format(
                        "the last %d bytes of %s are less than a sample of %s, and are not read; was it cut short, or has it a header?",
                        unread, content.name(), type));
    }

    /** Those that the file holds: one that was cut short ends early. */
    List<Segment> segments() {
        List<Segment> segments = new ArrayList<>();
        long offset = 0;
        long tick = 0;
        for (int i = 0; i < captures.size(); i++) {
            Capture capture = captures.get(i);
            offset += capture.headerBytes();
            tick += Math.max(0, capture.lost());
            long held = (end - offset) / itemBytes();
            if (held <= 0) {
                break;
            }
            long items =
                    i + 1 < captures.size() ? Math.min(held, captures.get(i + 1).start() - capture.start()) : held;
            segments.add(new Segment(offset, tick, items, capture));
            offset += items * itemBytes();
            tick += items;
        }
        return segments;
    }
}
