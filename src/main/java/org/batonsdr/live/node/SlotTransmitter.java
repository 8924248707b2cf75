package org.batonsdr.live.node;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.batonsdr.algebra.Bits;
import org.batonsdr.dsp.Decibels;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.protocol.Payloads;
import org.batonsdr.live.protocol.PlanBook;
import org.batonsdr.live.protocol.RealPayload;
import org.batonsdr.live.protocol.wire.SenderPlan;
import org.batonsdr.modem.SymbolSource;
import org.batonsdr.network.Amplification;
import org.batonsdr.network.Network;
import org.batonsdr.network.RelayChoice;
import org.batonsdr.network.Role;
import org.batonsdr.network.Slot;
import org.batonsdr.scheme.Reception;
import org.batonsdr.scheme.Relay;
import org.batonsdr.scheme.RelayReliability;
import org.batonsdr.scheme.Scheme;
import org.batonsdr.scheme.SchemeEncoder;
import org.batonsdr.waveform.BurstWriter;
import org.batonsdr.waveform.Header;
import org.batonsdr.waveform.SlotTracker;
import org.jspecify.annotations.Nullable;

/** Fills the bursts of one slot that a node sends, from its own messages and from what it has heard. Not thread-safe. */
final class SlotTransmitter {
    final Timetable.TimeSlot slot;
    final BurstWriter writer;
    /** The number of its next burst; negative before it has a grid. */
    long next = -1;
    /** The tick at which its last burst ends. */
    double busyUntil;

    private final Role role;
    private final Network network;
    private final int frames;
    private final Payloads payloads;
    private final List<Slot> inputs;
    private final long inputSlots;
    private final NavigableMap<Long, SlotInputs> heard = new TreeMap<>();
    private final ArrayDeque<SlotInputs> spare = new ArrayDeque<>();
    private @Nullable Scheme current;
    private @Nullable SchemeEncoder encoder;
    private @Nullable SymbolSource ownWords;
    private @Nullable Relay relay;
    /** The burst whose body an amplifier's writer holds. */
    private long amplified = -1;

    // Of the inputs, since the levels last changed.
    private double heardSignal;
    private double heardNoise;
    private long heardBursts;
    private int heardEpoch;

    SlotTransmitter(Timetable timetable, Timetable.TimeSlot slot, ResolvedExperiment whole, RealPayload real) {
        this.slot = slot;
        ResolvedExperiment experiment = whole.inMode(Math.max(0, slot.mode()));
        role = slot.sender();
        network = timetable.network();
        frames = timetable.frames(slot.mode());
        payloads = new Payloads(experiment, frames, real);
        inputs = timetable.inputs(slot);
        inputSlots = inputs.stream().mapToLong(input -> 1L << input.index()).sum();
        writer = new BurstWriter(slot.format(), slot.signalling());
        // A decoder's tables take too long to build within the first answer.
        follow(experiment);
    }

    boolean isRelayed() {
        return inputSlots != 0;
    }

    boolean needs(HeardSlot input) {
        return input.slot.mode() == slot.mode() && (inputSlots & bit(input)) != 0;
    }

    private static long bit(HeardSlot input) {
        return input.slot.carries().map(own -> 1L << own.index()).orElse(0L);
    }

    /** Whether all that a burst is made from has come. */
    boolean hasInputs(long number) {
        SlotInputs got = heard.get(number);
        return got != null && got.slots == inputSlots;
    }

    /** Takes what it needs of an input, which can be read only now. */
    void hear(HeardSlot input, PlanBook.Entry entry) {
        SlotTracker tracker = input.tracker;
        if (heardEpoch != entry.plan().getLevelEpoch()) {
            heardEpoch = entry.plan().getLevelEpoch();
            heardSignal = 0;
            heardNoise = 0;
            heardBursts = 0;
        }
        heardBursts++;
        heardSignal += tracker.signalPower();
        heardNoise += tracker.noisePower();
        SlotInputs got = heard.computeIfAbsent(input.number(), number -> newInputs(entry));
        got.slots |= bit(input);
        got.esn0 = tracker.signalPower() / tracker.noisePower();
        got.reliability = input.reliability();
        Optional<Amplification> amplification = slot.carries().orElseThrow().amplification();
        if (entry.uses(role) && amplification.isEmpty()) {
            input.readInto(got.reception, entry);
        } else if (entry.uses(role)) {
            writer.setAmplified(tracker);
            amplified = input.number();
            // A burst is written at unit power, so one whose gain suits the link's mean must get its own fade back.
            got.gain = amplification.get() != Amplification.AVERAGE
                    ? 1
                    : Math.sqrt((Math.max(0, tracker.signalPower()) + tracker.noisePower())
                            * heardBursts
                            / (Math.max(0, heardSignal) + heardNoise));
        }
    }

    private SlotInputs newInputs(PlanBook.Entry entry) {
        spare.removeIf(
                old -> isRelayed() && !old.scheme.equals(entry.experiment().scheme()));
        SlotInputs fresh = spare.isEmpty()
                ? new SlotInputs(entry.experiment(), role, isRelayed() ? frames : 1)
                : spare.removeLast();
        fresh.begin(entry.point().esn0Db());
        return fresh;
    }

    /** What has come for a burst, which {@link #fill} gives back. */
    SlotInputs take(long number, PlanBook.Entry entry) {
        Map<Long, SlotInputs> passed = heard.headMap(number);
        spare.addAll(passed.values());
        passed.clear();
        SlotInputs got = heard.remove(number);
        return got != null ? got : newInputs(entry);
    }

    /**
     * Fills a burst; if the destination has made a request, with only the frames that are {@code wanted}. Returns how many of the
     * first {@code counted} codewords it sends.
     */
    int fill(Answer answer, long @Nullable [] wanted, int counted, int distance) {
        PlanBook.Entry entry = answer.entry();
        follow(entry.experiment());
        Slot own = slot.carries().filter(unused -> entry.uses(role)).orElse(null);
        int reliability = RelayReliability.NOTHING;
        int sent = 0;
        if (own != null && !isRelayed()) {
            requireNonNull(encoder).encode(payloads.of(entry.plan(), answer.number(), own.turn()));
            writer.setPayload(requireNonNull(ownWords), entry.table(role));
            reliability = 0;
            sent = counted;
        } else if (own != null && own.amplifies() && amplified == answer.number()) {
            reliability = answer.inputs().reliability;
            sent = counted;
        } else if (own != null
                && !own.amplifies()
                && (eraseTheRest(answer.inputs()) || own.content().otherwise() != 0)) {
            sent = relay(answer, own, wanted, counted);
            reliability = requireNonNull(relay).reliability();
        } else {
            writer.setPilotsOnly();
            amplified = -1;
        }
        spare.add(answer.inputs());
        boolean tellsLevel = isRelayed()
                && network.choice() != RelayChoice.ALL
                && entry.plan().getFrameLimit() == 0;
        int note = tellsLevel
                ? Note.ofLevel(Decibels.of(Math.max(heardSignal / heardNoise, 1e-9)))
                : Note.of(reliability, distance, network);
        writer.setHeader(Header.of(slot.index(), answer.number(), entry.plan().getVersion(), note));
        return sent;
    }

    /** Returns whether any input holds something. */
    private boolean eraseTheRest(SlotInputs got) {
        boolean any = false;
        for (Slot input : inputs) {
            if ((got.slots >> input.index() & 1) == 0) {
                got.reception.erase(input.block());
            }
            any |= !got.reception.isErased(input.block());
        }
        return any;
    }

    private int relay(Answer answer, Slot own, long @Nullable [] wanted, int counted) {
        Relay helper = requireNonNull(relay);
        Reception reception = answer.inputs().reception;
        if (reception.hasOwn()) {
            reception.know(payloads.of(answer.entry().plan(), answer.number(), own.turn()), own.turn());
        }
        SenderPlan plan = answer.entry().sender(role);
        reception.setOnwardEsn0Db(plan.hasOnwardEsn0Db() ? plan.getOnwardEsn0Db() : Double.NEGATIVE_INFINITY);
        SymbolSource symbols = helper.answer(reception);
        long[] silent = helper.silent();
        int sent = 0;
        for (int group = 0; group < silent.length; group++) {
            silent[group] |= wanted == null ? 0 : group < wanted.length ? ~wanted[group] : -1;
            sent += Long.bitCount(~silent[group] & Bits.mask(counted, group));
        }
        writer.setPayload(symbols, answer.entry().table(role));
        return sent;
    }

    /** A plan may bring a changed experiment. */
    private void follow(ResolvedExperiment experiment) {
        Scheme scheme = experiment.scheme();
        if (scheme.equals(current) || slot.carries().isEmpty()) {
            return;
        }
        current = scheme;
        Slot own = slot.carries().get();
        if (!isRelayed()) {
            encoder = new SchemeEncoder(scheme, frames);
            ownWords = SymbolSource.of(encoder.words(scheme.blocks().get(own.block())), null);
        } else if (!own.amplifies()) {
            relay = experiment.newRelay(own, frames);
        }
    }
}
