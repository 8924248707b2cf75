package org.batonsdr.live.emulator;

import java.util.ArrayList;
import java.util.List;
import org.batonsdr.dsp.SampleWindow;
import org.batonsdr.dsp.Signal;
import org.batonsdr.live.radio.BrokenStreamException;
import org.batonsdr.live.radio.BurstMark;
import org.batonsdr.live.radio.MalformedMessageException;
import org.batonsdr.live.radio.Pmt;
import org.batonsdr.live.radio.Sockets;
import org.batonsdr.live.radio.StreamMessage;
import org.batonsdr.live.radio.Tag;
import org.batonsdr.network.Role;
import org.jspecify.annotations.Nullable;

/** One sender's stream as the emulator holds it: recent samples, and where its bursts start. Not thread-safe. */
final class Transmission {
    /** A burst's first tick, on its sender's clock. */
    record Mark(long tick, long burst, int slot) {}

    /** Of all antennas together. Long rounds on many antennas fill most of the heap without any. */
    private static final int MOST_SLACK_SAMPLES = 1 << 19;

    final Role sender;
    final SampleWindow window;

    private final List<Propagation> links = new ArrayList<>();
    private final Signal[] chunk;
    private @Nullable StreamMessage pending;
    private int taken;

    /** {@code history} is how many ticks of silence lie before the stream's start. */
    Transmission(Role sender, int antennas, int capacity, int history) {
        this.sender = sender;
        int slack = Math.min(capacity, MOST_SLACK_SAMPLES / antennas);
        window = new SampleWindow(antennas, capacity + history, slack, -history);
        window.padTo(0);
        chunk = Signal.array(antennas, 2048);
    }

    void feed(Propagation link) {
        links.add(link);
    }

    /** Takes in what there is room for, and returns whether that was anything. */
    boolean fill(Sockets.Inlet inlet, int waitMillis) throws MalformedMessageException {
        long oldest = Long.MAX_VALUE;
        for (int i = 0; i < links.size(); i++) {
            oldest = Math.min(oldest, links.get(i).oldestTick());
        }
        window.release(oldest);
        StreamMessage message = pending != null ? pending : next(inlet, waitMillis);
        if (message == null) {
            return false;
        }
        int before = taken;
        while (taken < message.items() && window.room() > 0) {
            int count = Math.min(Math.min(chunk[0].length(), window.room()), message.items() - taken);
            if (message.read(taken, count, chunk)) {
                window.append(chunk, 0, count);
            } else {
                window.padTo(window.end() + count);
            }
            taken += count;
        }
        pending = taken < message.items() ? message : null;
        return taken > before;
    }

    private @Nullable StreamMessage next(Sockets.Inlet inlet, int waitMillis) throws MalformedMessageException {
        StreamMessage message = inlet.pollSamples(chunk.length, waitMillis);
        taken = 0;
        if (message != null) {
            if (message.offset() != window.end()) {
                throw new BrokenStreamException("samples from the " + sender + " were lost on their way");
            }
            for (Tag tag : message.tags()) {
                if (tag.key().equals(Tag.BURST) && tag.value() instanceof Pmt.Unsigned value) {
                    BurstMark burst = BurstMark.unpack(value.value());
                    Mark mark = new Mark(window.end() + tag.offset() - message.offset(), burst.number(), burst.slot());
                    links.forEach(link -> link.expect(mark));
                }
            }
        }
        return message;
    }
}
