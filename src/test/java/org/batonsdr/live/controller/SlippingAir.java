package org.batonsdr.live.controller;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import org.batonsdr.dsp.Kernels;
import org.batonsdr.dsp.RandomStream;
import org.batonsdr.dsp.SampleWindow;
import org.batonsdr.dsp.Signal;
import org.batonsdr.live.radio.MalformedMessageException;
import org.batonsdr.live.radio.Pmt;
import org.batonsdr.live.radio.Sockets;
import org.batonsdr.live.radio.StreamMessage;
import org.batonsdr.live.radio.Tag;
import org.batonsdr.live.radio.Uhd;
import org.batonsdr.live.radio.WholeMessages;
import org.batonsdr.live.rig.Rig;
import org.batonsdr.network.Role;

/**
 * Three radios on continuous streams, which slip or fade when told to. It waits for its senders and never for the clock, so
 * a busy host adds no trouble of its own.
 */
final class SlippingAir implements AutoCloseable {
    private static final int BLOCK = 1024;
    /** After a mishap it runs at five times real time at most, lest a moment's delay in the control link take dozens of rounds. */
    private static final int SLOW_SAMPLES = 400_000;

    /** What a driver says after an overflow. */
    enum Tags {
        NONE,
        RATE,
        RATE_AND_TIME,
        /** As from an RTL-SDR, whose clock runs at twice the true rate. */
        RATE_AND_WRONG_TIME
    }

    private final Sockets sockets = new Sockets();
    private final RandomStream noise = new RandomStream(RandomStream.Purpose.NOISE, 1);
    private final Queue<Runnable> mishaps = new ConcurrentLinkedQueue<>();
    private final Thread thread = new Thread(this::run, "air");
    private final double sampleRate;
    private final Tags tags;
    private final Output source;
    private final Output relay;
    private final Input atRelay;
    private final Input atDestination;
    private volatile boolean closed;
    private long tick;
    private long fadedUntil;
    private long slowUntil;

    SlippingAir(Rig rig, Tags tags) {
        this.tags = tags;
        sampleRate = rig.sampleRate();
        source = new Output(rig.node(Role.SOURCE).tx());
        relay = new Output(rig.node(Role.RELAY).tx());
        atRelay = new Input(rig.node(Role.RELAY).rx(), 1e-5);
        atDestination = new Input(rig.node(Role.DESTINATION).rx(), 1e-3);
        thread.start();
    }

    void overflow(Role node, int samples) {
        mishaps.add(() -> (node.equals(Role.RELAY) ? atRelay : atDestination).toLose += samples);
    }

    void underflow(Role node, int samples) {
        mishaps.add(() -> (node.equals(Role.RELAY) ? relay : source).toInsert += samples);
    }

    /** Nobody hears anybody for this long. */
    void fade(int samples) {
        mishaps.add(() -> fadedUntil = tick + samples);
    }

    private void run() {
        try {
            while (!closed) {
                for (Runnable mishap = mishaps.poll(); mishap != null; mishap = mishaps.poll()) {
                    mishap.run();
                    slowUntil = tick + SLOW_SAMPLES;
                }
                if (source.isReady() && relay.isReady()) {
                    atRelay.hear(source);
                    atDestination.hear(source, relay);
                    tick += BLOCK;
                    LockSupport.parkNanos(tick < slowUntil ? 1_000_000 : 0);
                }
            }
        } catch (MalformedMessageException e) {
            throw new AssertionError(e);
        } finally {
            sockets.close();
        }
    }

    private final class Output {
        final Sockets.Inlet inlet;
        final SampleWindow window = new SampleWindow(1, 1 << 18, 0);
        final Signal[] samples = Signal.array(1, 1 << 14);
        int toInsert;

        Output(String endpoint) {
            inlet = sockets.connect(endpoint);
        }

        /** Whether it has the next block, which is then in {@link #samples}. */
        boolean isReady() throws MalformedMessageException {
            window.release(tick);
            while (window.end() < tick + BLOCK) {
                StreamMessage message = inlet.pollSamples(1, 20);
                if (message == null) {
                    return false;
                }
                window.padTo(window.end() + toInsert);
                toInsert = 0;
                message.read(0, message.items(), samples);
                window.append(samples, 0, message.items());
            }
            window.channel(0).copyTo(window.index(tick), samples[0], 0, BLOCK);
            return true;
        }
    }

    private final class Input {
        final Sockets.Outlet outlet;
        final double noisePower;
        final Signal[] block = Signal.array(1, BLOCK);
        long offset;
        int toLose;
        boolean tagDue = true;

        Input(String endpoint, double noisePower) {
            outlet = sockets.bind(endpoint);
            this.noisePower = noisePower;
        }

        void hear(Output... senders) {
            noise.fillNoise(block[0], BLOCK, noisePower);
            for (Output sender : senders) {
                Kernels.BEST.scaleAdd(sender.samples[0], tick < fadedUntil ? 0 : 1, 0, block[0], 0, BLOCK);
            }
            int lost = Math.min(toLose, BLOCK);
            toLose -= lost;
            tagDue |= lost > 0;
            if (lost < BLOCK) {
                byte[] message = WholeMessages.encode(offset, takeTags(tick + lost), block, lost, BLOCK - lost);
                offset += BLOCK - lost;
                for (boolean sent = false; !sent && !closed; ) {
                    sent = outlet.offer(message, 20);
                }
            }
        }

        private List<Tag> takeTags(long first) {
            List<Tag> due = new ArrayList<>();
            if (tagDue && tags != Tags.NONE) {
                due.add(new Tag(offset, Uhd.RX_RATE, new Pmt.Real(sampleRate)));
            }
            if (tagDue && tags != Tags.NONE && tags != Tags.RATE) {
                double seconds = first / sampleRate * (tags == Tags.RATE_AND_WRONG_TIME ? 2 : 1);
                due.add(new Tag(
                        offset,
                        Uhd.RX_TIME,
                        new Pmt.Tuple(List.of(new Pmt.Unsigned((long) seconds), new Pmt.Real(seconds % 1)))));
            }
            tagDue = false;
            return due;
        }
    }

    @Override
    public void close() {
        closed = true;
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
