package org.batonsdr.live.node;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.LongStream;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.protocol.PlanBook;
import org.batonsdr.live.protocol.SessionContext;
import org.batonsdr.live.protocol.wire.Forwarded;
import org.batonsdr.live.protocol.wire.Nudge;
import org.batonsdr.live.protocol.wire.Relayed;
import org.batonsdr.live.protocol.wire.Sent;
import org.batonsdr.network.Role;
import org.batonsdr.network.Slot;
import org.jspecify.annotations.Nullable;

/**
 * The transmitting half of a node. The grid's owner begins each round by its own clock, as it is granted. Every other burst goes
 * out on the node's grid: as soon as all that it is made from has come, or else at the last moment, with what is missing as
 * erasures. A node with nothing to send still sends its header. Not thread-safe.
 */
final class Sender implements NodeReceiver.Handler {
    /** So long after its host lost samples, a missing input is put down to that. */
    private static final int ROUNDS_TO_LOCK = 6;

    private final Role role;
    private final SessionContext context;
    private final Timetable timetable;
    private final Telemetry telemetry;
    private final Transmitter transmitter;
    private final Transport transport;
    private final @Nullable NodeReceiver receiver;
    private final boolean owns;
    /** The owner's slots that hold only its own messages. */
    private final List<SlotTransmitter> leading;

    private final List<SlotTransmitter> following;
    private final RoundGrid ownGrid;
    /** The grid of the slots that follow, in the incoming stream's ticks. */
    private final RoundGrid grid;

    private final @Nullable HeldAnswers held;
    /** Whether the streams are a radio's and carry no time, so that they can slip against each other. */
    private final boolean adrift;
    /** Whether a burst leaves at once. In a continuous stream, that would let those who follow this node run ahead of their plans. */
    private final boolean eager;

    private long heardTick;
    private long streamOffset;
    private int roundsAhead;
    private int nudges;
    private long nextNumber;
    private long nextStart;
    private boolean answeredCounted;

    Sender(NodeContext node, Transmitter transmitter, @Nullable NodeReceiver receiver) {
        role = node.role();
        context = node.session();
        timetable = node.timetable();
        transport = node.transport();
        telemetry = node.telemetry();
        this.transmitter = transmitter;
        this.receiver = receiver;
        ResolvedExperiment experiment = context.plans().experiment();

        List<SlotTransmitter> all = timetable.sentBy(role).stream()
                .map(slot -> new SlotTransmitter(timetable, slot, experiment, node.payload()))
                .toList();
        owns = role.equals(timetable.owner());
        leading = all.stream().filter(slot -> owns && !slot.isRelayed()).toList();
        following = all.stream().filter(slot -> !leading.contains(slot)).toList();
        boolean timed = context.prepare().getRadio().getTimed();
        adrift = transport.runsFree() && !timed;
        eager = timed || (timetable.network().isStar() && !owns);
        ownGrid = new RoundGrid(timetable);
        grid = receiver == null || (owns && !adrift) ? ownGrid : receiver.grid;
        held = !owns && experiment.scheme().forwarding().isOnRequest() ? new HeldAnswers(node, this::send) : null;
        nextNumber = context.prepare().getFirstBurst();
        if (owns && !timed) {
            startGridAt(0);
        }
    }

    /** The number of the owner's next round. */
    long nextNumber() {
        return nextNumber;
    }

    /** The tick at which the owner's next round starts. */
    long nextStart() {
        return nextStart;
    }

    /** How far the outgoing stream's ticks are ahead of the incoming one's, after slips. */
    long streamOffset() {
        return streamOffset;
    }

    void startGridAt(long tick) {
        nextStart = tick;
        ownGrid.own(nextNumber, tick);
    }

    /** Begins the owner's next round, or counts it lost if it has not been granted or is late. */
    void lead() {
        PlanBook.Entry entry = context.plans().at(nextNumber);
        Sent.Builder sent = Sent.newBuilder().setBurst(nextNumber);
        if (entry == null || nextNumber >= context.granted()) {
            context.sendLoss(nextNumber);
            sent.setSkipped(true);
        } else {
            sent.setFrames(PlanBook.countedFrames(entry.plan(), nextNumber, timetable));
            for (SlotTransmitter slot : leading) {
                if (!slot.slot.isIn(entry.plan().getMode())) {
                    continue;
                }
                send(
                        new Answer(
                                slot,
                                entry,
                                nextNumber,
                                slot.take(nextNumber, entry),
                                ownGrid.start(slot.slot, nextNumber),
                                1),
                        null,
                        OptionalDouble.empty());
            }
        }
        context.send(sent.build());
        nextNumber++;
        nextStart += timetable.roundSamples();
    }

    @Override
    public void onBurst(HeardSlot heard, PlanBook.Entry entry) {
        boolean needed = false;
        for (SlotTransmitter slot : following) {
            needed |= slot.needs(heard);
            if (slot.needs(heard) && heard.number() >= slot.next && !heard.isDamaged()) {
                slot.hear(heard, entry);
            }
        }
        SlipDetector.Slip slip = heard.slip();
        if (slip != null && transport.runsFree() && (needed || grid.follows(heard))) {
            ownUpTo(slip, heard);
        }
        if (needed && heard.isDamaged()) {
            context.sendLoss(heard.number());
        }
        sendWhatIsDue();
    }

    /** What this node made of the bursts around a slip went out under a sound header. */
    private void ownUpTo(SlipDetector.Slip slip, HeardSlot heard) {
        long until = following.stream().mapToLong(slot -> slot.next).reduce(slip.untilBurst(), Math::max);
        LongStream.range(slip.firstBurst(), until)
                .limit(2L * SlipDetector.MAX_BURSTS)
                .forEach(context::sendLoss);
        // A sender's stream can only stand still. Bursts that come early mean that this node's input lost samples.
        streamOffset += adrift && !owns && grid.follows(heard) ? Math.max(0, Math.round(-slip.lateTicks())) : 0;
    }

    @Override
    public void onProgress(long tick) {
        heardTick = tick;
        sendWhatIsDue();
    }

    private void sendWhatIsDue() {
        // The outgoing stream is made a fixed lead ahead of the incoming one, and the grid may still move a little.
        double deadline = heardTick + timetable.leadSamples() + timetable.guardSamples() / 4.0;
        double passed = deadline - timetable.blockSamples() - timetable.guardSamples() - slack();
        double soonest = deadline + timetable.roundSamples() + 2.0 * timetable.blockSamples();
        for (int i = 0; grid.isKnown() && i < following.size(); i++) {
            SlotTransmitter slot = following.get(i);
            long first = grid.firstFrom(slot.slot, passed) + ahead(slot);
            if (slot.next >= 0 && slot.next < first && transport.runsFree()) {
                LongStream.range(slot.next, first)
                        .limit(SlipDetector.MAX_BURSTS)
                        .forEach(context::sendLoss);
            }
            slot.next = Math.max(slot.next, Math.max(0, first));
            while (due(slot) < (slot.hasInputs(slot.next) ? soonest : deadline)) {
                answer(slot);
            }
        }
    }

    /** A timed burst may still leave after its deadline. */
    private double slack() {
        return transport.runsFree() && !adrift ? timetable.roundSamples() : 0;
    }

    private int ahead(SlotTransmitter slot) {
        return slot.isRelayed() ? 0 : roundsAhead;
    }

    /** The tick of the incoming stream at which a slot's next burst is due. */
    private double due(SlotTransmitter slot) {
        return grid.start(slot.slot, slot.next - ahead(slot));
    }

    private void answer(SlotTransmitter slot) {
        if (transport.runsFree() && slot.equals(following.get(0))) {
            vouch(slot.next);
        }
        double due = due(slot);
        long number = slot.next++;
        PlanBook.Entry entry = context.plans().at(number);
        if (entry == null || !slot.slot.isIn(entry.plan().getMode())) {
            return;
        }
        double start = place(slot.slot, due + entry.sender(role).getShiftSamples());
        boolean lacksByHost = slot.isRelayed()
                && !slot.hasInputs(number)
                && requireNonNull(receiver)
                        .receiver
                        .hasLostSince((double) heardTick - (double) ROUNDS_TO_LOCK * timetable.roundSamples());
        // Where the grid has moved, a burst on the old one is in the way.
        boolean blocked = start < slot.busyUntil && transport.runsFree();
        if (lacksByHost || blocked) {
            context.sendLoss(number);
        }
        if (!blocked) {
            slot.busyUntil = start + slot.slot.format().samples();
            Answer answer =
                    new Answer(slot, entry, number, slot.take(number, entry), start, owns ? 1 : grid.ticksPerSample());
            if (held == null) {
                send(answer, null, OptionalDouble.empty());
            } else {
                held.add(answer, heardTick);
            }
        }
    }

    /** Tells the controller how far its stream is known to be sound, and takes the moves that it asks for. */
    private void vouch(long number) {
        for (Nudge nudge = context.pollNudge(); nudge != null; nudge = context.pollNudge()) {
            streamOffset += nudge.getSamples();
            roundsAhead = nudge.getRoundsAhead();
            nudges++;
        }
        HeardSlot reference = requireNonNull(receiver).grid.reference();
        long confirmed = reference == null ? number : reference.slips.confirmedNumber();
        context.send(Relayed.newBuilder()
                .setBurst(number)
                .setVouchedUntil(Math.max(0, Math.max(confirmed, number - timetable.maxCoast())))
                .setNudges(nudges)
                .build());
    }

    /** Where in the outgoing stream a burst goes that is due at this tick of the incoming one. */
    private double place(Timetable.TimeSlot slot, double due) {
        if (!adrift || !owns) {
            return due + streamOffset;
        }
        // The owner has the grid in its own stream, and takes the next free slot.
        double earliest = Math.max(due - timetable.guardSamples(), (double) nextStart - timetable.roundSamples());
        return slot.offsetSamples()
                + timetable.roundSamples() * Math.ceil((earliest - slot.offsetSamples()) / timetable.roundSamples());
    }

    private void send(Answer answer, long @Nullable [] wanted, OptionalDouble heldSeconds) {
        SlotTransmitter slot = answer.transmitter();
        PlanBook.Entry entry = answer.entry();
        double esn0 = answer.inputs().esn0;
        double amplitude = Math.min(
                transport.maxAmplitude(),
                answer.inputs().gain * entry.sender(role).getAmplitude());
        int frames = PlanBook.countedFrames(entry.plan(), answer.number(), timetable);
        int counted = entry.experiment()
                .network()
                .share(frames, slot.slot.carries().map(Slot::turn).orElse(0));
        int sent = slot.fill(answer, wanted, counted, owns ? 0 : grid.distance(heardTick));
        if (frames > 0 && slot.isRelayed() && entry.uses(role)) {
            Forwarded.Builder note = Forwarded.newBuilder()
                    .setBurst(answer.number())
                    .setSlot(slot.slot.carries().orElseThrow().index())
                    .setFrames(sent)
                    .setIncomingEsn0(esn0);
            heldSeconds.ifPresent(note::setHeldSeconds);
            context.send(note.build());
        }
        if (!transmitter.schedule(slot, answer.number(), answer.start(), answer.ticksPerSample(), amplitude)) {
            telemetry.lateBurst();
            context.sendLoss(answer.number());
        }
        if (slot.isRelayed()) {
            answeredCounted = entry.plan().getFrameLimit() > 0 && held == null;
        }
        if (eager && !owns) {
            transmitter.release(
                    Math.min((long) answer.start() + slot.slot.format().samples(), firstUnsent(slot)));
        }
    }

    /** The tick of the outgoing stream before which its other slots have nothing more to send. */
    private long firstUnsent(SlotTransmitter but) {
        long first = Long.MAX_VALUE;
        for (SlotTransmitter slot : following) {
            first = slot.equals(but) ? first : Math.min(first, slot.next < 0 ? 0 : (long) due(slot) + streamOffset - 1);
        }
        return first;
    }

    /** Sends the held answers whose requests have come, and returns the tick from which the outgoing stream must wait for more. */
    long serveRequests(long inputTick) {
        if (held == null) {
            return Long.MAX_VALUE;
        }
        held.release(inputTick);
        return held.firstStart();
    }

    boolean awaitsRequest() {
        return held != null && held.firstStart() < Long.MAX_VALUE;
    }

    /** Whether a counted burst has been answered and has left since the last call that returned true. */
    boolean takeAnswered() {
        boolean answered = answeredCounted && transmitter.sentNanos().isPresent();
        answeredCounted &= !answered;
        return answered;
    }
}
