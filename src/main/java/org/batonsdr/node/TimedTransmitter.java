package org.batonsdr.node;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.batonsdr.dsp.SampleWindow;
import org.batonsdr.dsp.Signal;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.phy.BurstWriter;
import org.batonsdr.protocol.wire.Loss;
import org.batonsdr.radio.Sockets;
import org.batonsdr.radio.StreamMessage;
import org.batonsdr.radio.Tag;
import org.batonsdr.radio.Uhd;

/**
 * Sends bursts alone, each tagged with its length and its time on the radio's clock, as UHD wants them.
 */
final class TimedTransmitter implements Transmitter {
    private static final int MESSAGE_SAMPLES = 65536;

    private final Sockets.Outlet outlet;
    private final Supplier<SampleInput> clock;
    private final int padding;
    private final SampleWindow scratch;
    private final Signal[] channels;
    /** A radio plays bursts in the order that it gets them, so they wait here until none can come before them. */
    private final NavigableMap<Long, Burst> waiting = new TreeMap<>();

    private final ArrayDeque<byte[]> unsent = new ArrayDeque<>();
    private final Complaints complaints = new Complaints();
    private long offset;
    private long horizon;
    private OptionalLong sentNanos = OptionalLong.empty();

    private record Burst(long number, int length, List<Signal> samples) {}

    private final ArrayDeque<List<Signal>> spare = new ArrayDeque<>();

    TimedTransmitter(Sockets.Outlet outlet, Supplier<SampleInput> clock, Timetable timetable, int antennas) {
        this.outlet = outlet;
        this.clock = clock;
        // Zeros either side let the amplifier settle, and push the burst's end through the radio's filters.
        padding = timetable.guardSamples() / 4;
        scratch = new SampleWindow(antennas, timetable.roundSamples() + timetable.guardSamples(), 0);
        channels = new Signal[antennas];
    }

    @Override
    public boolean schedule(
            BurstWriter writer,
            Timetable.TimeSlot slot,
            long number,
            double start,
            double ticksPerSample,
            double amplitude) {
        long first = (long) Math.floor(start) - padding;
        if (first <= clock.get().tick()) {
            return false;
        }
        int length = writer.samples(ticksPerSample) + 2 * padding;
        long origin = scratch.end();
        scratch.release(origin);
        writer.shape(origin + (start - first), ticksPerSample, amplitude, scratch);
        scratch.padTo(origin + length);
        List<Signal> samples = spare.isEmpty()
                ? List.of(Signal.array(channels.length, scratch.channel(0).length()))
                : spare.removeLast();
        for (int antenna = 0; antenna < channels.length; antenna++) {
            scratch.channel(antenna).copyTo(scratch.index(origin), samples.get(antenna), 0, length);
        }
        waiting.put(first, new Burst(number, length, samples));
        sentNanos = OptionalLong.empty();
        return true;
    }

    @Override
    public void release(long tick) {
        horizon = Math.max(horizon, tick);
    }

    @Override
    public boolean flush(int waitMillis) {
        while (!unsent.isEmpty() || (!waiting.isEmpty() && waiting.firstKey() + padding < horizon)) {
            if (unsent.isEmpty()) {
                cut(requireNonNull(waiting.pollFirstEntry()));
            }
            if (!outlet.offer(unsent.getFirst(), waitMillis)) {
                return false;
            }
            unsent.removeFirst();
            sentNanos = sentNanos.isEmpty() ? OptionalLong.of(System.nanoTime()) : sentNanos;
        }
        return true;
    }

    private void cut(Map.Entry<Long, Burst> entry) {
        Burst burst = entry.getValue();
        Arrays.setAll(channels, burst.samples()::get);
        List<Tag> tags = StreamMessage.unplayable(
                offset, Uhd.burstTags(offset, burst.length(), clock.get().timeOf(entry.getKey())));
        for (int done = 0, step = MESSAGE_SAMPLES / channels.length; done < burst.length(); done += step) {
            unsent.add(StreamMessage.encode(
                    offset + done,
                    done == 0 ? tags : List.of(),
                    channels,
                    done,
                    Math.min(step, burst.length() - done)));
        }
        offset += burst.length();
        spare.add(burst.samples());
        complaints.expect(burst.number(), entry.getKey());
    }

    /** The burst that a complaint is about, unless it has been blamed already. */
    Optional<Loss> blame(Uhd.Event event) {
        return complaints.blame(
                event.trouble(),
                event.time().map(clock.get()::tickOf).orElse(clock.get().tick()));
    }

    @Override
    public OptionalLong sentNanos() {
        return sentNanos;
    }

    @Override
    public long queuedSamples() {
        return waiting.values().stream().mapToLong(Burst::length).sum();
    }
}
