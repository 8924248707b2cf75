package org.batonsdr.node;

import java.util.List;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.dsp.Decibels;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.modem.SoftBits;
import org.batonsdr.phy.BurstReader;
import org.batonsdr.phy.BurstWriter;
import org.batonsdr.phy.Header;
import org.batonsdr.phy.SlotTracker;
import org.batonsdr.protocol.PlanBook;
import org.batonsdr.protocol.SessionContext;
import org.batonsdr.scheme.Forwarder;
import org.batonsdr.scheme.RelayReliability;
import org.batonsdr.scheme.Role;
import org.batonsdr.scheme.Scheme;
import org.jspecify.annotations.Nullable;

/**
 * The transmitting half of a source or relay. The source's first slot follows the source's own clock, and so sets the
 * grid. Every other slot answers a burst that the node has heard, a fixed number of rounds later. Not thread-safe.
 */
final class Sender implements NodeReceiver.Handler {
    /** A relay's note in a training burst is the Es/N0 at which it hears the source, in these steps from this floor. */
    private static final double NOTE_STEP_DB = 0.1;

    private static final double NOTE_FLOOR_DB = -20;

    private final Role role;
    private final SessionContext context;
    private final Timetable timetable;
    private final Telemetry telemetry;
    private final Transmitter transmitter;
    private final Payloads payloads;
    private final List<SlotTransmitter> outgoing;
    private final SoftBits heard;
    private final double maxAmplitude;
    private long nextNumber;
    private long nextStart;
    private double heardSignal;
    private double heardNoise;
    private int heardEpoch;
    private boolean answeredCounted;

    Sender(Role role, SessionContext context, Timetable timetable, Telemetry telemetry, Transmitter transmitter) {
        this.role = role;
        this.context = context;
        this.timetable = timetable;
        this.telemetry = telemetry;
        this.transmitter = transmitter;
        ResolvedExperiment setup = context.plans().setup();
        payloads = new Payloads(setup, timetable.frames(), context.prepare().getData());
        outgoing = timetable.slots().stream()
                .filter(slot -> slot.sender() == role)
                .map(slot -> new SlotTransmitter(slot, setup))
                .toList();
        heard = new SoftBits(new SoftPlanes(
                role.isRelay() || outgoing.size() > 1 ? setup.scheme().source().wordBits() : 0, timetable.frames()));
        maxAmplitude =
                context.prepare().hasRadio() ? context.prepare().getRadio().getMaxAmplitude() : 1;
        nextNumber = context.prepare().getFirstBurst();
    }

    static double incomingDb(int note) {
        return NOTE_FLOOR_DB + NOTE_STEP_DB * note;
    }

    /** The number of the source's next burst. */
    long nextNumber() {
        return nextNumber;
    }

    /** The tick at which the source's next burst starts. */
    long nextStart() {
        return nextStart;
    }

    void startGridAt(long tick) {
        nextStart = tick;
    }

    /** Sends the source's next burst, or counts it lost if it has not been granted or is late. */
    void lead() {
        PlanBook.Entry entry = context.plans().at(nextNumber);
        SlotTransmitter slotTransmitter = outgoing.get(0);
        if (entry == null || nextNumber >= context.granted()) {
            context.sendLoss(nextNumber);
        } else {
            slotTransmitter.lead(entry, nextNumber);
            send(slotTransmitter, entry, nextNumber, (double) nextStart, 1);
        }
        nextNumber++;
        nextStart += timetable.roundSamples();
    }

    @Override
    public void onBurst(
            Timetable.TimeSlot slot, SlotTracker tracker, BurstReader reader, PlanBook.Entry entry, boolean damaged) {
        long number = tracker.number();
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
        }
        heardSignal += tracker.signalPower();
        heardNoise += tracker.noisePower();
        for (int i = 0; i < outgoing.size(); i++) {
            SlotTransmitter slotTransmitter = outgoing.get(i);
            if (slotTransmitter.slot.trigger() == slot.index() && slotTransmitter.slot.index() != slot.index()) {
                slotTransmitter.answer(slot, tracker, reader, entry);
                long nominal =
                        (long) (slotTransmitter.slot.delayRounds() - slot.delayRounds()) * timetable.roundSamples()
                                + slotTransmitter.slot.offsetSamples()
                                - slot.offsetSamples();
                double start = tracker.start()
                        + nominal * tracker.ticksPerSample()
                        + entry.sender(role).getShiftSamples();
                send(slotTransmitter, entry, number, start, tracker.ticksPerSample());
                answeredCounted = entry.plan().getFrameLimit() > 0;
                if (role.isRelay()) {
                    // A relay's bursts are made in order, so this one can leave at once.
                    transmitter.release(
                            (long) start + slotTransmitter.slot.format().samples());
                }
            }
        }
    }

    @Override
    public void onProgress(long tick) {}

    /** Whether a counted burst has been answered and has left since the last call that returned true. */
    boolean takeAnswered() {
        boolean answered = answeredCounted && transmitter.sentNanos().isPresent();
        answeredCounted &= !answered;
        return answered;
    }

    private void send(
            SlotTransmitter slotTransmitter, PlanBook.Entry entry, long number, double start, double ticksPerSample) {
        double amplitude = Math.min(maxAmplitude, entry.sender(role).getAmplitude());
        if (!transmitter.schedule(
                slotTransmitter.writer, slotTransmitter.slot, number, start, ticksPerSample, amplitude)) {
            telemetry.lateBurst();
            context.sendLoss(number);
        }
    }

    /** One slot that this node sends. */
    private final class SlotTransmitter {
        final Timetable.TimeSlot slot;
        final BurstWriter writer;

        private final BitPlanes words;
        private final BitPlanes slotWords;
        private @Nullable Scheme forwardedScheme;
        private @Nullable Forwarder forwarder;

        SlotTransmitter(Timetable.TimeSlot slot, ResolvedExperiment setup) {
            this.slot = slot;
            writer = new BurstWriter(slot.format(), setup.signalling());
            words = new BitPlanes(setup.scheme().wordBits(), timetable.frames());
            slotWords = words.slice(0, setup.scheme().slots().get(0).length());
        }

        void lead(PlanBook.Entry entry, long number) {
            entry.setup().scheme().encode(payloads.of(entry.plan(), number, slot.turn()), words);
            writer.setPayload(slotWords, null, entry.table(role));
            writer.setHeader(Header.of(slot.index(), number, entry.plan().getVersion(), 0));
        }

        void answer(Timetable.TimeSlot trigger, SlotTracker tracker, BurstReader reader, PlanBook.Entry entry) {
            long number = tracker.number();
            if (slot.part() == 0) {
                lead(entry, number);
                return;
            }
            int reliability = RelayReliability.UNKNOWN;
            if (!entry.uses(role)) {
                writer.setPilotsOnly();
            } else if (entry.setup().scheme().amplifies()) {
                writer.setAmplified(tracker);
            } else {
                Forwarder current = forwarder(entry.setup());
                reader.read(entry.table(trigger.sender()), tracker.meanNoisePower(), heard);
                writer.setPayload(
                        current.forward(heard.bits(), payloads.of(entry.plan(), number, slot.turn())),
                        current.silent(),
                        entry.table(role));
                reliability = current.reliability();
            }
            double heardDb = Decibels.of(Math.max(heardSignal / heardNoise, 1e-9));
            int level = (int) Math.max(
                    0,
                    Math.min((1 << RelayReliability.BITS) - 1, Math.round((heardDb - NOTE_FLOOR_DB) / NOTE_STEP_DB)));
            writer.setHeader(Header.of(
                    slot.index(),
                    number,
                    entry.plan().getVersion(),
                    entry.plan().getFrameLimit() > 0 ? reliability : level));
        }

        private Forwarder forwarder(ResolvedExperiment setup) {
            if (forwarder == null || !setup.scheme().equals(forwardedScheme)) {
                forwardedScheme = setup.scheme();
                forwarder = new Forwarder(
                        setup.scheme(), slot.part(), setup.experiment().relayDecoding(), timetable.frames());
            }
            return forwarder;
        }
    }
}
