package org.batonsdr.node;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.Set;
import org.batonsdr.Failure;
import org.batonsdr.Text;
import org.batonsdr.dsp.Decibels;
import org.batonsdr.dsp.Signal;
import org.batonsdr.phy.Receiver;
import org.batonsdr.protocol.SessionContext;
import org.batonsdr.protocol.wire.InputView;
import org.batonsdr.protocol.wire.Severity;
import org.batonsdr.radio.DeviceTime;
import org.batonsdr.radio.MalformedMessageException;
import org.batonsdr.radio.Sockets;
import org.batonsdr.radio.StreamMessage;
import org.batonsdr.radio.Tag;
import org.batonsdr.radio.Uhd;
import org.jspecify.annotations.Nullable;

/**
 * A node's incoming stream, checked and kept in time. With timed bursts ticks follow the radio's own clock, which the
 * first {@code rx_time} tag gives, and each later tag says how many samples an overflow lost. Not thread-safe.
 */
final class SampleInput {
    private static final int CHUNK = 4096;
    private static final int PATIENCE_MESSAGES = 3;
    private static final double MAX_GAP_SECONDS = 2;
    /** A device may round the rate by as much as a cheap crystal is off anyway. */
    private static final double RATE_TOLERANCE = 50e-6;

    private static final float CLIPPED = 0.99f;
    private static final long VIEW_NANOS = 100_000_000;
    private static final long SETTLING_NANOS = 1_000_000_000;

    /** A flowgraph that had no reader first delivers old samples, and then jumps. Timed input starts after that. */
    private static final long BACKLOG_NANOS = 500_000_000;

    private final SessionContext context;
    private final Sockets.Inlet inlet;
    private final Receiver receiver;
    private final Telemetry telemetry;
    private final @Nullable Recording recording;
    private final double sampleRate;
    private final boolean timed;
    private final Signal[] chunk;
    private final Set<String> warned = new HashSet<>();
    private @Nullable DeviceTime epoch;
    /** The samples in a second of the radio's clock. */
    private double deviceRate;

    private long expectedOffset = -1;
    private int malformedInARow;
    private long badSamplesInARow;
    private long arrivedNanos;
    private boolean broken;
    private boolean inBacklog;

    // For the view of the input.
    private long firstNanos;
    private long viewedNanos;
    private long settledNanos;
    private long settledTick;
    private long examined;
    private long clipped;

    SampleInput(
            SessionContext context,
            Sockets.Inlet inlet,
            Receiver receiver,
            int channels,
            double sampleRate,
            Telemetry telemetry,
            @Nullable Recording recording) {
        this.context = context;
        this.inlet = inlet;
        this.receiver = receiver;
        this.sampleRate = sampleRate;
        deviceRate = sampleRate;
        this.telemetry = telemetry;
        this.recording = recording;
        timed = context.prepare().getRadio().getTimed();
        inBacklog = timed;
        chunk = Signal.array(channels, CHUNK);
    }

    long tick() {
        return receiver.tick();
    }

    /** Whether ticks can be told as the radio's time, which timed bursts need. */
    boolean hasClock() {
        return epoch != null && !inBacklog;
    }

    /** Whether samples have come that had to be passed over for want of a time. */
    boolean lacksTimeTag() {
        return timed && epoch == null && expectedOffset >= 0;
    }

    DeviceTime timeOf(long tick) {
        return requireNonNull(epoch).plus(tick / deviceRate);
    }

    long tickOf(DeviceTime time) {
        return Math.round(time.secondsSince(requireNonNull(epoch)) * deviceRate);
    }

    /** When the latest message came, by {@link System#nanoTime}. */
    long arrivedNanos() {
        return arrivedNanos;
    }

    String endpoint() {
        return inlet.endpoint();
    }

    /** Passes one message to the receiver, and returns whether there was one. */
    boolean poll(int waitMillis) {
        try {
            StreamMessage message = inlet.pollSamples(chunk.length, waitMillis);
            if (message == null || broken) {
                return false;
            }
            arrivedNanos = System.nanoTime();
            malformedInARow = 0;
            accept(message);
            publishView();
        } catch (MalformedMessageException e) {
            String complaint = inlet.endpoint() + ": " + e.getMessage();
            if (++malformedInARow >= PATIENCE_MESSAGES && expectedOffset < 0) {
                throw new Failure(complaint, e);
            }
            warn("malformed", "passing over a damaged message from " + complaint);
        }
        return true;
    }

    private void accept(StreamMessage message) {
        if (expectedOffset < 0) {
            firstNanos = arrivedNanos;
        } else if (message.offset() != expectedOffset) {
            lose(message.offset() - expectedOffset);
        }
        expectedOffset = message.offset() + message.items();
        inBacklog &= arrivedNanos - firstNanos < BACKLOG_NANOS;
        int done = 0;
        for (Tag tag : message.tags()) {
            long index = tag.offset() - message.offset();
            if (tag.key().equals(Uhd.RX_RATE)) {
                checkRate(tag.value().number().orElse(sampleRate));
            } else if (timed && tag.key().equals(Uhd.RX_TIME) && index >= done && index < message.items()) {
                pass(message, done, (int) index);
                done = (int) index;
                DeviceTime.of(tag.value()).ifPresent(this::anchor);
            }
        }
        pass(message, done, message.items());
    }

    private void checkRate(double reported) {
        if (!(Math.abs(reported / sampleRate - 1) <= RATE_TOLERANCE)) {
            throw new Failure(Text.format(
                    "%s: the radio runs at %.0f S/s, not at the rig's sample_rate of %.0f; choose a rate that divides its master clock, and generate the flowgraphs again",
                    inlet.endpoint(), reported, sampleRate));
        }
        deviceRate = reported;
    }

    private void anchor(DeviceTime time) {
        if (!hasClock()) {
            epoch = time;
            return;
        }
        // Each channel repeats the tag, and a tag that was asked for only confirms the count.
        long lost = tickOf(time) - tick();
        if (lost != 0) {
            telemetry.overflow();
            lose(lost);
        }
    }

    /** Moves tick zero on, past samples of the backlog. */
    private void passOver(long samples) {
        epoch = epoch == null || samples < 0 ? null : epoch.plus(samples / deviceRate);
    }

    private void lose(long samples) {
        if (inBacklog) {
            passOver(samples);
        } else if (samples < 0 || samples > MAX_GAP_SECONDS * sampleRate) {
            broken = true;
            context.sendFault(
                    Severity.RESTART,
                    "the stream from " + inlet.endpoint() + " has started anew, or lost more than two seconds");
        } else if (!timed || epoch != null) {
            if (recording != null) {
                recording.skip(tick(), samples);
            }
            receiver.skip(samples);
        }
    }

    private void pass(StreamMessage message, int from, int to) {
        if (inBacklog) {
            passOver(to - from);
            return;
        }
        for (int done = from; done < to && !broken && (!timed || epoch != null); done += CHUNK) {
            int count = Math.min(CHUNK, to - done);
            if (!message.read(done, count, chunk)) {
                String complaint = inlet.endpoint()
                        + " delivers samples that are NaN, infinite or absurdly large; check the flowgraph's sample type and gains";
                badSamplesInARow += count;
                if (badSamplesInARow > sampleRate / 4) {
                    throw new Failure(complaint);
                }
                warn("nan", complaint);
                lose(count);
                continue;
            }
            badSamplesInARow = 0;
            countClipped(count);
            if (recording != null) {
                recording.write(chunk, count);
            }
            receiver.feed(chunk, count);
        }
    }

    /** Looks at a few samples of each chunk, which is enough for a share. */
    private void countClipped(int count) {
        for (int i = 0; i < count; i += 61, examined++) {
            clipped += Math.abs(chunk[0].re[i]) >= CLIPPED || Math.abs(chunk[0].im[i]) >= CLIPPED ? 1 : 0;
        }
    }

    private void publishView() {
        if (arrivedNanos - viewedNanos < VIEW_NANOS && viewedNanos != 0) {
            return;
        }
        viewedNanos = arrivedNanos;
        // The first second drains what had queued up, so the rate is taken after it.
        if (arrivedNanos - firstNanos < SETTLING_NANOS) {
            settledNanos = arrivedNanos;
            settledTick = tick();
        }
        double seconds = (arrivedNanos - settledNanos) * 1e-9;
        telemetry.setInput(InputView.newBuilder()
                .setSamples(tick())
                .setSampleRate(seconds < 1 ? 0 : (tick() - settledTick) / seconds)
                .setLevelDbfs(Decibels.of(receiver.inputPower() + 1e-20))
                .setDcDbfs(Decibels.of(receiver.dcPower() + 1e-20))
                .setClippedShare((double) clipped / Math.max(1, examined))
                .build());
    }

    private void warn(String kind, String message) {
        if (warned.add(kind)) {
            context.sendFault(Severity.WARNING, message);
        }
    }
}
