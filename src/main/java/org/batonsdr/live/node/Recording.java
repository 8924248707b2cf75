package org.batonsdr.live.node;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Base64;
import org.batonsdr.Failure;
import org.batonsdr.Text;
import org.batonsdr.dsp.Signal;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.protocol.SessionContext;
import org.batonsdr.live.protocol.wire.Envelope;
import org.batonsdr.live.protocol.wire.Prepare;
import org.batonsdr.live.recording.SigmfWriter;
import org.batonsdr.network.Role;
import org.batonsdr.waveform.SlotTracker;
import org.slf4j.LoggerFactory;

/**
 * Records a node's input as SigMF, with all that a replay needs to give the same counts: the experiment, the plans, the
 * samples that were lost and the bursts that other hosts lost. The sessions of an emulated run follow one another in it.
 * Not thread-safe.
 */
final class Recording implements AutoCloseable {
    static final String ROLE = "baton:role";
    static final String EXPERIMENT = "baton:experiment";
    /** The controller's Plan, Loss and Stop messages, in base 64. */
    static final String CONTROL = "baton:control";

    static final String GAPS = "baton:gaps";
    /** The sessions after the first: each one's {@link #START}, its control messages, and its experiment if that is new. */
    static final String SESSIONS = "baton:sessions";

    static final String START = "core:sample_start";

    private static final long CHECKPOINT_NANOS = 1_000_000_000;

    private final Path stem;
    private final SigmfWriter writer;
    private final Signal[] zeros;
    private SessionContext context;
    /** Where the session's control messages go. */
    private ObjectNode section;

    private long sessionStart;
    private long written;
    private long checkpointNanos;
    private boolean changed = true;

    private interface Writing {
        void run() throws IOException;
    }

    Recording(Path stem, Role role, SessionContext context) {
        Timetable timetable = new Timetable(context.plans().experiment());
        this.stem = stem;
        checkpointNanos = context.clock().nanos() - CHECKPOINT_NANOS;
        this.context = context;
        Prepare prepare = context.prepare();
        zeros = Signal.array(timetable.receiveAntennas(role), 4096);
        try {
            writer = new SigmfWriter(
                    stem,
                    zeros.length,
                    timetable.sampleRate(),
                    prepare.hasRadio()
                            ? prepare.getRadio().getFrequencyHz()
                            : context.plans().experiment().emulator().carrierHz());
        } catch (IOException e) {
            throw failure(e);
        }
        section = writer.global()
                .put(ROLE, role.toString())
                .put(EXPERIMENT, prepare.getExperiment())
                .put("baton:real_payload", !prepare.getData().isEmpty());
        context.keepHistory();
    }

    void beginSession(SessionContext next) {
        sessionStart = written;
        section = writer.global().withArrayProperty(SESSIONS).addObject().put(START, sessionStart);
        if (!next.prepare().getExperiment().equals(context.prepare().getExperiment())) {
            section.put(EXPERIMENT, next.prepare().getExperiment());
        }
        context = next;
        context.keepHistory();
    }

    void write(Signal[] samples, int count) {
        attempt(() -> {
            writer.write(samples, count);
            written += count;
            takeHistory();
            if (changed && context.clock().nanos() - checkpointNanos >= CHECKPOINT_NANOS) {
                writer.checkpoint();
                checkpointNanos = context.clock().nanos();
                changed = false;
            }
        });
    }

    /** Writes zeros for lost samples, and notes where. */
    void skip(long tick, long count) {
        writer.global()
                .withArrayProperty(GAPS)
                .addArray()
                .add(sessionStart + tick)
                .add(count);
        changed = true;
        for (long left = count; left > 0; left -= zeros[0].length()) {
            write(zeros, (int) Math.min(left, zeros[0].length()));
        }
    }

    void annotate(SlotTracker tracker, Timetable.TimeSlot slot) {
        attempt(() -> writer.annotate(
                sessionStart + (long) tracker.start(),
                slot.format().samples(),
                slot.sender() + " burst " + tracker.number() + (tracker.isConfirmed() ? "" : " (coasted)")));
    }

    /** Notes the control messages that have come. Also due at a session's end. */
    void takeHistory() {
        for (Envelope message = context.pollHistory(); message != null; message = context.pollHistory()) {
            section.withArrayProperty(CONTROL).add(Base64.getEncoder().encodeToString(message.toByteArray()));
            changed = true;
        }
    }

    private void attempt(Writing writing) {
        try {
            writing.run();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private Failure failure(IOException cause) {
        return new Failure(
                "the recording " + stem + " cannot be written (" + Text.cause(cause)
                        + "); free some space, or record elsewhere",
                cause);
    }

    @Override
    public void close() {
        try {
            writer.close();
        } catch (IOException e) {
            LoggerFactory.getLogger(Recording.class).warn("{}", Failure.describe(failure(e)));
        }
    }
}
