package org.batonsdr.live.protocol;

import static java.util.Objects.requireNonNull;

import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import org.batonsdr.Failure;
import org.batonsdr.NanoClock;
import org.batonsdr.live.protocol.wire.DatagramTally;
import org.batonsdr.live.protocol.wire.DeviceReading;
import org.batonsdr.live.protocol.wire.Envelope;
import org.batonsdr.live.protocol.wire.Fault;
import org.batonsdr.live.protocol.wire.Forwarded;
import org.batonsdr.live.protocol.wire.Loss;
import org.batonsdr.live.protocol.wire.Nudge;
import org.batonsdr.live.protocol.wire.Plan;
import org.batonsdr.live.protocol.wire.PlanAccepted;
import org.batonsdr.live.protocol.wire.Prepare;
import org.batonsdr.live.protocol.wire.Relayed;
import org.batonsdr.live.protocol.wire.Report;
import org.batonsdr.live.protocol.wire.Request;
import org.batonsdr.live.protocol.wire.Sent;
import org.batonsdr.live.protocol.wire.Severity;
import org.batonsdr.live.protocol.wire.TransmitGain;
import org.jspecify.annotations.Nullable;

/** A daemon's session as the controller shapes it. The control thread writes it, and the work thread reads it. */
public final class SessionContext {
    private static final long HOLD_NANOS = 5_000_000;

    private final long id;
    private final Prepare prepare;
    private final PlanBook plans;
    private final NanoClock clock;
    private final Outbox outbox;
    private final Queue<Envelope> history = new ConcurrentLinkedQueue<>();
    private final Queue<Nudge> nudges = new ConcurrentLinkedQueue<>();
    private final Queue<Request> requests = new ConcurrentLinkedQueue<>();
    private final Queue<TransmitGain> gains = new ConcurrentLinkedQueue<>();
    private volatile boolean keepsHistory;
    private volatile long granted;
    private volatile @Nullable Thread waiter;

    /** Of the control thread alone: completes when every plan so far has been parsed. */
    private CompletableFuture<Void> parsed = CompletableFuture.completedFuture(null);

    // Of the work thread alone.

    private int mostHeld = 1;
    private int held;
    private long flushedNanos;

    public SessionContext(long id, Prepare prepare, PlanBook plans, NanoClock clock, Outbox outbox) {
        this.clock = clock;
        flushedNanos = clock.nanos();
        this.id = id;
        this.prepare = prepare;
        this.plans = plans;
        this.outbox = outbox;
        granted = prepare.getFirstBurst();
    }

    long id() {
        return id;
    }

    public Prepare prepare() {
        return prepare;
    }

    public NanoClock clock() {
        return clock;
    }

    public PlanBook plans() {
        return plans;
    }

    /** The source may send the bursts below this number. */
    public long granted() {
        return granted;
    }

    /** Waits until a burst is granted, but no longer than this. */
    public void awaitGrant(long burst, int millis) {
        waiter = Thread.currentThread();
        if (granted <= burst) {
            clock.park(millis * 1_000_000L);
        }
        waiter = null;
    }

    /** Lets so many of the messages that come with every burst leave together, when bursts come quickly. */
    public void holdUpTo(int messages) {
        mostHeld = messages;
    }

    private void hold(Envelope.Builder message) {
        outbox.hold(message);
        held++;
    }

    /** Called between turns of the work loop, since the thread that it wakes may take the core from an answer in the making. */
    void flushIfDue() {
        if (held > 0 && (held >= mostHeld || clock.nanos() - flushedNanos > HOLD_NANOS)) {
            outbox.flush();
            held = 0;
            flushedNanos = clock.nanos();
        }
    }

    public void send(Report report) {
        hold(Wire.envelope(id).setReport(report));
    }

    public void send(Sent sent) {
        hold(Wire.envelope(id).setSent(sent));
    }

    public void send(Relayed relayed) {
        hold(Wire.envelope(id).setRelayed(relayed));
    }

    public void send(Forwarded forwarded) {
        hold(Wire.envelope(id).setForwarded(forwarded));
    }

    public void send(DatagramTally tally) {
        hold(Wire.envelope(id).setDatagramTally(tally));
    }

    public void send(Request request) {
        outbox.send(Wire.envelope(id).setRequest(request));
    }

    /** The destination's next request, if any has come. */
    public @Nullable Request pollRequest() {
        return requests.poll();
    }

    public void send(Loss loss) {
        outbox.send(Wire.envelope(id).setLoss(loss));
    }

    /** Tells the controller that this host has lost a burst. */
    public void sendLoss(long burst) {
        send(Loss.newBuilder().setBurst(burst).build());
    }

    void sendFault(Severity severity, String message) {
        outbox.send(Wire.envelope(id)
                .setFault(Fault.newBuilder().setSeverity(severity).setMessage(message)));
    }

    /** Tells the user of something that does not end the session. {@code cause} says in a word what it is about. */
    public void warn(String cause, String message) {
        outbox.send(
                Wire.envelope(id).setFault(Fault.newBuilder().setCause(cause).setMessage(message)));
    }

    /** The next move that the controller asks of this node's outgoing stream, if any. */
    public @Nullable Nudge pollNudge() {
        return nudges.poll();
    }

    /** The next gain that the controller asks of this node's radio, if any. */
    public @Nullable TransmitGain pollGain() {
        return gains.poll();
    }

    public void send(DeviceReading reading) {
        outbox.send(Wire.envelope(id).setDeviceReading(reading));
    }

    /** Tells the controller what transmit gain the radio has. */
    public void sendGain(double db) {
        outbox.send(Wire.envelope(id).setTransmitGain(TransmitGain.newBuilder().setDb(db)));
    }

    /** From now on, keeps plans, losses and the stop for {@link #pollHistory}. */
    public void keepHistory() {
        keepsHistory = true;
    }

    public @Nullable Envelope pollHistory() {
        return history.poll();
    }

    /** Acknowledges a plan once it is known to be usable. A long code takes too long to build on the thread of the heartbeats. */
    private void accept(Plan plan) {
        if (plans.add(plan)) {
            PlanBook.Entry entry = requireNonNull(plans.at(plan.getFirstBurst()));
            parsed = parsed.thenRunAsync(entry::point, task -> new Thread(task, "plan").start());
        }
        parsed = parsed.whenComplete((none, failure) -> {
            if (failure == null) {
                outbox.send(Wire.envelope(id)
                        .setPlanAccepted(PlanAccepted.newBuilder().setVersion(plan.getVersion())));
            } else {
                sendFault(Severity.FATAL, Failure.describe(failure));
            }
        });
    }

    /** Takes in what the controller says. Called on the control thread. */
    public void accept(Envelope message) {
        if (message.hasPlan()) {
            accept(message.getPlan());
        } else if (message.hasGrant()) {
            granted = message.getGrant().getUntilBurst();
            LockSupport.unpark(waiter);
        } else if (message.hasNudge()) {
            nudges.add(message.getNudge());
        } else if (message.hasTransmitGain()) {
            gains.add(message.getTransmitGain());
        } else if (message.hasRequest()) {
            requests.add(message.getRequest());
        }
        if (keepsHistory && (message.hasPlan() || message.hasLoss() || message.hasStop())) {
            history.add(message);
        }
    }
}
