package org.batonsdr.live.node;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.batonsdr.dsp.SampleWindow;
import org.batonsdr.dsp.Signal;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.radio.BurstMark;
import org.batonsdr.live.radio.Pmt;
import org.batonsdr.live.radio.SampleOutlet;
import org.batonsdr.live.radio.StreamMessage;
import org.batonsdr.live.radio.Tag;

/** Sends an unbroken stream, with zeros between the bursts and a tag on each: for the emulator, and for any SDR. */
final class ContinuousTransmitter implements Transmitter {
    private final SampleOutlet outlet;
    private final SampleWindow timeline;
    private final Signal[] channels;
    private final ArrayDeque<Tag> tags = new ArrayDeque<>();
    private long horizon;

    private boolean unsentHasBurst;
    private OptionalLong sentNanos = OptionalLong.empty();

    ContinuousTransmitter(SampleOutlet outlet, Timetable timetable, int antennas) {
        this.outlet = outlet;
        int capacity =
                (timetable.delayRounds() * (timetable.heardBy(timetable.owner()).isEmpty() ? 1 : 2) + 4)
                                * timetable.roundSamples()
                        + 2 * SampleOutlet.fullItems(antennas);
        timeline = new SampleWindow(antennas, capacity, 0);
        channels = IntStream.range(0, antennas).mapToObj(timeline::channel).toArray(Signal[]::new);
    }

    @Override
    public boolean schedule(SlotTransmitter from, long number, double start, double ticksPerSample, double amplitude) {
        long first = (long) Math.floor(start);
        if (first < timeline.start()
                || first + from.writer.samples(ticksPerSample) - timeline.end() > timeline.room()) {
            return false;
        }
        from.writer.shape(start, ticksPerSample, amplitude, timeline);
        Tag tag = new Tag(first, Tag.BURST, new Pmt.Unsigned(new BurstMark(number, from.slot.index()).pack()));
        // A node with several slots may make a later burst before an earlier one.

        List<Tag> later = tags.stream().filter(other -> other.offset() > first).toList();
        tags.removeAll(later);
        tags.add(tag);
        tags.addAll(later);
        sentNanos = OptionalLong.empty();
        return true;
    }

    @Override
    public void release(long tick) {
        horizon = Math.max(horizon, tick);
    }

    @Override
    public boolean flush(int waitMillis) {
        while (outlet.hasUnsent() || timeline.start() < horizon) {
            if (!outlet.hasUnsent()) {
                cut();
            }
            if (!outlet.flush(waitMillis)) {
                return false;
            }
            if (unsentHasBurst && sentNanos.isEmpty()) {
                sentNanos = OptionalLong.of(outlet.sentNanos());
            }
        }
        return true;
    }

    private void cut() {
        long first = timeline.start();
        long end = Math.min(horizon, first + SampleOutlet.fullItems(channels.length));
        timeline.padTo(end);
        List<Tag> inside = new ArrayList<>();
        while (!tags.isEmpty() && tags.getFirst().offset() < end) {
            inside.add(tags.removeFirst());
        }
        unsentHasBurst = !inside.isEmpty();
        outlet.begin(first, StreamMessage.unplayable(first, inside));
        outlet.add(channels, timeline.index(first), (int) (end - first));
        timeline.release(end);
    }

    @Override
    public OptionalLong sentNanos() {
        return sentNanos;
    }

    @Override
    public long queuedSamples() {
        return timeline.end() - timeline.start();
    }
}
