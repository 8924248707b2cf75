package org.batonsdr.live.node;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.LongStream;
import org.batonsdr.dsp.Decibels;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.protocol.Payloads;
import org.batonsdr.live.protocol.PlanBook;
import org.batonsdr.live.protocol.SessionContext;
import org.batonsdr.live.protocol.wire.Forwarded;
import org.batonsdr.live.protocol.wire.Nudge;
import org.batonsdr.live.protocol.wire.Relayed;
import org.batonsdr.live.protocol.wire.Sent;
import org.batonsdr.network.Amplification;
import org.batonsdr.network.Role;
import org.batonsdr.waveform.BurstReader;
import org.batonsdr.waveform.SlotTracker;
import org.jspecify.annotations.Nullable;

/**
 * The transmitting half of a source or relay. The source's first slot follows the source's own clock, and so sets the
 * grid. Every other slot answers a burst that the node has heard, a fixed number of rounds later. Not thread-safe.
 */
final class Sender implements NodeReceiver.Handler {

    private final Role role;
    private final SessionContext context;
    private final Timetable timetable;
    private final Telemetry telemetry;
    private final Transmitter transmitter;
    private final List<SlotTransmitter> outgoing;
    private final Transport transport;
    private final SlipDetector slips;
    private final @Nullable HeldAnswers held;
    /** Whether the streams are a radio's and carry no time, so that they can slip against each other. */
    private final boolean adrift;

    private long streamOffset;
    private int nudges;
    private double answeredUntil;
    private long nextNumber;
    private long nextStart;
    private double heardSignal;
    private double heardNoise;
    private long heardBursts;
    private int heardEpoch;
    private boolean answeredCounted;

    Sender(NodeContext node, Transmitter transmitter) {
        role = node.role();
        context = node.session();
        timetable = node.timetable();
        transport = node.transport();
        telemetry = node.telemetry();
        this.transmitter = transmitter;
        ResolvedExperiment experiment = context.plans().experiment();
        Payloads payloads =
                new Payloads(experiment, timetable.frames(), context.prepare().getData());
        outgoing = timetable.slots().stream()
                .filter(slot -> slot.sender().equals(role))
                .map(slot -> new SlotTransmitter(slot, experiment, payloads, timetable.frames()))
                .toList();
        slips = new SlipDetector(timetable.roundSamples());
        adrift = transport.runsFree() && !context.prepare().getRadio().getTimed();
        held = role.isRelay() && experiment.scheme().forwarding().isOnRequest()
                ? new HeldAnswers(node, this::answer)
                : null;
        nextNumber = context.prepare().getFirstBurst();
    }

    /** The number of the source's next burst. */
    long nextNumber() {
        return nextNumber;
    }

    /** The tick at which the source's next burst starts. */
    long nextStart() {
        return nextStart;
    }

    /** How far the outgoing stream's ticks are ahead of the incoming one's, after slips. */
    long streamOffset() {
        return streamOffset;
    }

    void startGridAt(long tick) {
        nextStart = tick;
    }

    /** Sends the source's next burst, or counts it lost if it has not been granted or is late. */
    void lead() {
        PlanBook.Entry entry = context.plans().at(nextNumber);
        SlotTransmitter slotTransmitter = outgoing.get(0);
        Sent.Builder sent = Sent.newBuilder().setBurst(nextNumber);
        if (entry == null || nextNumber >= context.granted()) {
            context.sendLoss(nextNumber);
            sent.setSkipped(true);
        } else {
            sent.setFrames(PlanBook.countedFrames(entry.plan(), nextNumber, timetable.framesPerRound()));
            slotTransmitter.lead(entry, nextNumber);
            send(slotTransmitter, entry, nextNumber, (double) nextStart, 1, 1);
        }
        context.send(sent.build());
        nextNumber++;
        nextStart += timetable.roundSamples();
    }

    @Override
    public void onBurst(
            Timetable.TimeSlot slot, SlotTracker tracker, BurstReader reader, PlanBook.Entry entry, boolean damaged) {
        long number = tracker.number();
        if (transport.runsFree()) {
            watchTiming(tracker);
        }
        if (damaged) {
            context.sendLoss(number);
            return;
        }
        if (!tracker.isLocked()) {
            return;
        }
        if (heardEpoch != entry.plan().getLevelEpoch()) {
            heardEpoch = entry.plan().getLevelEpoch();
            heardSignal = 0;
            heardNoise = 0;
            heardBursts = 0;
        }
        heardBursts++;
        heardSignal += tracker.signalPower();
        heardNoise += tracker.noisePower();
        for (int i = 0; i < outgoing.size(); i++) {
            SlotTransmitter slotTransmitter = outgoing.get(i);
            if (slotTransmitter.slot.trigger() == slot.index() && slotTransmitter.slot.index() != slot.index()) {

                long nominal =
                        (long) (slotTransmitter.slot.delayRounds() - slot.delayRounds()) * timetable.roundSamples()
                                + slotTransmitter.slot.offsetSamples()
                                - slot.offsetSamples();
                double start = place(
                        slotTransmitter.slot,
                        tracker.start()
                                + nominal * tracker.ticksPerSample()
                                + entry.sender(role).getShiftSamples());
                if (start < answeredUntil && transport.runsFree()) {
                    // The grid has moved, and an answer on the old one is in the way.
                    context.sendLoss(number);
                    return;
                }
                answeredUntil = start + slotTransmitter.slot.format().samples();
                Answer answer = new Answer(
                        slotTransmitter,
                        entry,
                        number,
                        slotTransmitter.hear(slot, tracker, reader, entry),
                        start,
                        adrift && role.equals(Role.SOURCE) ? 1 : tracker.ticksPerSample(),
                        tracker.signalPower() / tracker.noisePower(),
                        Decibels.of(Math.max(heardSignal / heardNoise, 1e-9)),
                        gain(tracker, entry));
                if (held == null) {
                    answer(answer, null, OptionalDouble.empty());
                } else {
                    held.add(answer, (long) tracker.start());
                }
            }
        }
    }

    /** A burst is written at unit power, so one whose gain suits the link's mean must get its own fade back. */
    private double gain(SlotTracker heard, PlanBook.Entry entry) {
        return entry.experiment().scheme().amplification() == Amplification.AVERAGE && entry.uses(role)
                ? Math.sqrt((Math.max(0, heard.signalPower()) + heard.noisePower())
                        * heardBursts
                        / (Math.max(0, heardSignal) + heardNoise))
                : 1;
    }

    private void answer(Answer answer, long @Nullable [] wanted, OptionalDouble heldSeconds) {
        SlotTransmitter slotTransmitter = answer.transmitter();
        int counted = PlanBook.countedFrames(answer.entry().plan(), answer.number(), timetable.framesPerRound());
        int sent = slotTransmitter.answer(answer, wanted, counted);
        if (counted > 0 && role.isRelay() && answer.heard() != null) {
            Forwarded.Builder note = Forwarded.newBuilder()
                    .setBurst(answer.number())
                    .setFrames(sent)
                    .setIncomingEsn0(answer.heardEsn0());
            heldSeconds.ifPresent(note::setHeldSeconds);
            context.send(note.build());
        }
        send(slotTransmitter, answer.entry(), answer.number(), answer.start(), answer.ticksPerSample(), answer.gain());
        answeredCounted = answer.entry().plan().getFrameLimit() > 0 && held == null;
        if (role.isRelay()) {
            // A relay's bursts are made in order, so this one can leave at once.
            transmitter.release(
                    (long) answer.start() + slotTransmitter.slot.format().samples());
        }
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

    /** What this node made of the bursts around a slip went out under a sound header, so it must own up to them. */
    private void watchTiming(SlotTracker tracker) {
        SlipDetector.Slip slip = slips.observe(tracker);
        if (slip != null) {
            telemetry.slip();
            LongStream.range(slip.firstBurst(), slip.untilBurst()).forEach(context::sendLoss);
            // A sender's stream can only stand still. Bursts that come early mean that this node's input lost samples.
            streamOffset += adrift && role.isRelay() ? Math.max(0, Math.round(-slip.lateTicks())) : 0;
        }
        for (Nudge nudge = context.pollNudge(); nudge != null; nudge = context.pollNudge()) {
            streamOffset += nudge.getSamples();
            nudges++;
        }
        context.send(Relayed.newBuilder()
                .setBurst(tracker.number())
                .setVouchedUntil(Math.max(0, slips.confirmedNumber()))
                .setNudges(nudges)
                .build());
    }

    /** Where in the outgoing stream an answer goes that is due at this tick of the incoming one. */
    private double place(Timetable.TimeSlot slot, double due) {
        if (!adrift || role.isRelay()) {
            return due + streamOffset;
        }
        // The source has the grid in its own stream, and takes the next free slot.
        double earliest = Math.max(due - timetable.guardSamples(), (double) nextStart - timetable.roundSamples());
        return slot.offsetSamples()
                + timetable.roundSamples() * Math.ceil((earliest - slot.offsetSamples()) / timetable.roundSamples());
    }

    /** Whether a counted burst has been answered and has left since the last call that returned true. */
    boolean takeAnswered() {
        boolean answered = answeredCounted && transmitter.sentNanos().isPresent();
        answeredCounted &= !answered;
        return answered;
    }

    private void send(
            SlotTransmitter slotTransmitter,
            PlanBook.Entry entry,
            long number,
            double start,
            double ticksPerSample,
            double gain) {
        double amplitude =
                Math.min(transport.maxAmplitude(), gain * entry.sender(role).getAmplitude());
        if (!transmitter.schedule(slotTransmitter, number, start, ticksPerSample, amplitude)) {
            telemetry.lateBurst();
            context.sendLoss(number);
        }
    }
}
