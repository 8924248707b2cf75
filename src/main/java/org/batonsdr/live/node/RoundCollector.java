package org.batonsdr.live.node;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.protocol.Payloads;
import org.batonsdr.live.protocol.PlanBook;
import org.batonsdr.live.protocol.SessionContext;
import org.batonsdr.live.protocol.wire.BurstCounts;
import org.batonsdr.live.protocol.wire.LaneReading;
import org.batonsdr.live.protocol.wire.Plan;
import org.batonsdr.live.protocol.wire.Report;
import org.batonsdr.live.protocol.wire.Request;
import org.batonsdr.modem.Antennas;
import org.batonsdr.network.Role;
import org.batonsdr.scheme.Reception;
import org.batonsdr.scheme.RelayReliability;
import org.batonsdr.waveform.BurstReader;
import org.batonsdr.waveform.Header;
import org.batonsdr.waveform.SlotTracker;
import org.jspecify.annotations.Nullable;

/**
 * Decodes and counts, and reports once a round. Whether a burst counts is decided by tags and timing, never by its decoded
 * bits. Not thread-safe.
 */
final class RoundCollector implements NodeReceiver.Handler {
    private final SessionContext context;
    private final Timetable timetable;
    private final Telemetry telemetry;
    private final NodeReceiver nodeReceiver;
    private final List<Timetable.TimeSlot> slots;
    private final UnaryOperator<ResolvedExperiment> view;
    private final Payloads payloads;
    /** Whether the relays wait for its requests. */
    private final boolean asks;

    private final NavigableMap<Long, RoundBuffer> open = new TreeMap<>();
    private final ArrayDeque<RoundBuffer> spare = new ArrayDeque<>();
    private final HeldBursts held;
    private final Collisions collisions;
    // For each slot: its slips, the lock that its last burst came under, and its last note.
    private final SlipDetector[] slips;
    private final int[] locks;
    private final int[] reliability;
    private final Report.Builder report = Report.newBuilder();
    private long completedUntil;
    /** A relay may have answered the bursts before this one on a grid that the source has left. */
    private long gridSince;

    private long nextReportTick;
    private PlanBook.@Nullable Entry latest;

    /** {@code view} gives what to decode of an experiment; for a live destination, all of it. */
    RoundCollector(NodeContext node, NodeReceiver nodeReceiver, UnaryOperator<ResolvedExperiment> view) {
        context = node.session();
        timetable = node.timetable();
        telemetry = node.telemetry();
        this.nodeReceiver = nodeReceiver;
        this.view = view;
        slots = timetable.heardBy(node.role());
        payloads = new Payloads(
                view.apply(context.plans().experiment()),
                timetable.frames(),
                context.prepare().getData());
        asks = context.plans().experiment().scheme().forwarding().isOnRequest();
        locks = new int[timetable.slots().size()];
        held = new HeldBursts(locks.length);
        collisions = new Collisions(timetable);
        slips = new SlipDetector[locks.length];
        Arrays.setAll(slips, unused -> new SlipDetector(timetable.roundSamples()));
        reliability = new int[locks.length];
        Arrays.fill(reliability, RelayReliability.UNKNOWN);
        completedUntil = context.prepare().getFirstBurst();
        nextReportTick = timetable.roundSamples();
    }

    @Override
    public void onBurst(
            Timetable.TimeSlot slot, SlotTracker tracker, BurstReader reader, PlanBook.Entry entry, boolean damaged) {
        long number = tracker.number();
        if (locks[slot.index()] != tracker.lockCount()) {
            locks[slot.index()] = tracker.lockCount();
            discardUnconfirmed(slot.index());
        }
        watchTiming(slot, tracker, entry);
        if (number < completedUntil || !tracker.isLocked()) {
            return;
        }
        if (slot.equals(slots.get(0))) {
            report.setHeardUntil(number + 1);
            latest = entry;
        }
        RoundBuffer buffer = buffer(number, entry);
        if ((buffer.slots >> slot.index() & 1) == 0) {
            add(buffer, slot, tracker, reader, entry, damaged);
        }
        int needed = needed(entry);
        if ((buffer.slots & needed) == needed) {
            complete(buffer, entry, needed);
        }
        held.release(this::settle);
    }

    private void watchTiming(Timetable.TimeSlot slot, SlotTracker tracker, PlanBook.Entry entry) {
        long number = tracker.number();
        SlipDetector.Slip slip = slips[slot.index()].observe(tracker);
        if (slip != null && !wasMoved(slot, slip, entry)) {
            telemetry.slip();
            report.addSlippedBuilder().setFirst(slip.firstBurst()).setUntil(slip.untilBurst());
            collisions.onSlip(slot, slip, number, tracker.start());
            gridSince = slot.equals(slots.get(0)) ? slip.untilBurst() : gridSince;
        }
        if (tracker.isLocked()) {
            collisions.add(slot, number, tracker.start());
        }
        if (!tracker.isConfirmed()) {
            return;
        }
        if (number < completedUntil - SlipDetector.MAX_BURSTS) {
            // A raw recording has run on into another session.
            held.clear();
            open.clear();
            completedUntil = number;
        }
        held.confirm(slot.index(), number);
        if (slot.trigger() == 0
                && slot.part() > 0
                && number >= gridSince
                && nodeReceiver.tracker(0).isConfirmed()) {
            report.addPlacementsBuilder()
                    .setSender(slot.sender().toString())
                    .setBurst(number)
                    .setLateSamples(lateness(slot, tracker));
        }
    }

    /** Whether a plan moved the bursts, and no host. A source that helps follows the relay. */
    private boolean wasMoved(Timetable.TimeSlot slot, SlipDetector.Slip slip, PlanBook.Entry entry) {
        PlanBook.Entry before = context.plans().at(slip.firstBurst());
        Role mover = slot.sender().isRelay()
                ? slot.sender()
                : timetable.slots().get(slot.trigger()).sender();
        return before != null
                && before.sender(mover).getShiftSamples() != entry.sender(mover).getShiftSamples();
    }

    private void settle(BurstCounts counts) {
        boolean collided = !counts.getDropped() && collisions.spoilt(counts.getBurst());
        report.addBursts(
                        collided
                                ? counts.toBuilder()
                                        .setDropped(true)
                                        .setCollided(true)
                                        .build()
                                : counts)
                .setSettledUntil(counts.getBurst() + 1);
    }

    /** The slots that make a burst whole. Before a best relay is chosen, those that can be heard. */
    private int needed(PlanBook.Entry entry) {
        boolean choosing = entry.experiment().spec().scheme().bestRelayOnly()
                && entry.plan().getRelay().isEmpty();
        int mask = 0;
        for (Timetable.TimeSlot slot : slots) {
            mask |= entry.uses(slot.sender())
                            || (choosing && nodeReceiver.tracker(slot.index()).isLocked())
                    ? 1 << slot.index()
                    : 0;
        }
        return mask;
    }

    private RoundBuffer buffer(long number, PlanBook.Entry entry) {
        // A slot that is lost must not keep the others' bursts waiting for ever.
        while (!open.isEmpty() && open.firstKey() < number - 2L * timetable.delayRounds() - timetable.windowRounds()) {
            spare.add(requireNonNull(open.pollFirstEntry()).getValue());
        }
        return open.computeIfAbsent(number, unused -> {
            ResolvedExperiment experiment = view.apply(entry.experiment());
            spare.removeIf(old -> !old.experiment.scheme().equals(experiment.scheme()));
            RoundBuffer fresh = spare.isEmpty() ? new RoundBuffer(experiment, timetable.frames()) : spare.removeLast();
            fresh.begin(number, entry.point().esn0Db());
            return fresh;
        });
    }

    private void add(
            RoundBuffer buffer,
            Timetable.TimeSlot slot,
            SlotTracker tracker,
            BurstReader reader,
            PlanBook.Entry entry,
            boolean damaged) {
        Plan plan = entry.plan();
        Header header = tracker.isConfirmed() ? tracker.header() : null;
        // Version zero stands for plans that are not known, as in a raw recording.
        boolean otherPlan = header != null
                && plan.getVersion() != 0
                && header.plan() != Header.of(0, 0, plan.getVersion(), 0).plan();
        buffer.slots |= 1 << slot.index();
        buffer.result
                .setDropped(buffer.result.getDropped() || damaged || otherPlan)
                .setUnheard(buffer.result.getUnheard() || !tracker.isConfirmed());
        LaneReading.Builder reading = buffer.result
                .addLanesBuilder()
                .setSender(slot.sender().toString())
                .setSignalPower(tracker.signalPower())
                .setNoisePower(tracker.noisePower())
                .setLateSamples(Math.IEEEremainder(lateness(slot, tracker), timetable.roundSamples()));
        if (header != null && slot.part() > 0 && plan.getFrameLimit() > 0) {
            reliability[slot.index()] = header.note();
        } else if (header != null && slot.part() > 0) {
            reading.setIncomingDb(SlotTransmitter.incomingDb(header.note()));
        }
        double noise = tracker.meanNoisePower();
        if (slot.part() > 0 && buffer.experiment.scheme().amplifies()) {
            // Forwarded noise is the same at every antenna, so combining them does not average it down.
            double thermal = nodeReceiver.tracker(0).meanNoisePower();
            noise = thermal + timetable.receiveAntennas(Role.DESTINATION) * Math.max(0, tracker.noisePower() - thermal);
            reading.setSignalPower(tracker.signalPower() + tracker.noisePower() - thermal)
                    .setNoisePower(thermal);
        }
        if (slot.index() == 0) {
            SlotTracker.NoiseSpread spread = tracker.noiseSpread();
            reading.setMedianNoisePower(spread.median()).setPeakNoisePower(spread.peak());
        }
        if (entry.uses(slot.sender())) {
            Reception reception = buffer.reception(buffer.experiment.scheme().turns() == 1 ? 0 : slot.turn());
            reception.setReliability(slot.part(), reliability[slot.index()]);
            reader.read(entry.table(slot.sender()), noise, reception.slot(slot.part()));
        }
        if (asks
                && slot.part() == 0
                && PlanBook.countedFrames(plan, tracker.number(), timetable.framesPerRound()) > 0) {
            Request.Builder request = Request.newBuilder().setBurst(tracker.number());
            Arrays.stream(buffer.wanted()).forEach(request::addWanted);
            context.send(request.build());
        }
        Antennas antennas = buffer.experiment.signalling().antennas();
        if (antennas.hasChoice() && antennas.table().followsChannel()) {
            Arrays.stream(reader.bestTable()).forEach(reading::addAntennaTable);
        }
    }

    /** How far a burst lies from its slot on the first slot's grid, in samples. */
    private double lateness(Timetable.TimeSlot slot, SlotTracker tracker) {
        SlotTracker first = nodeReceiver.tracker(slots.get(0).index());
        double due = (double) (tracker.number() + slot.delayRounds() - first.number()) * timetable.roundSamples()
                + slot.offsetSamples()
                - slots.get(0).offsetSamples();
        return first.isLocked() ? (tracker.start() - first.start()) / first.ticksPerSample() - due : 0;
    }

    private void complete(RoundBuffer buffer, PlanBook.Entry entry, int needed) {
        long number = buffer.result.getBurst();
        int counted = PlanBook.countedFrames(entry.plan(), number, timetable.framesPerRound());
        if (counted > 0 && !buffer.result.getDropped()) {
            long startNanos = context.clock().nanos();
            buffer.decode(entry.plan(), counted, payloads);
            telemetry.decoded(context.clock().nanos() - startNanos);
        }
        held.add(needed, buffer.result.build());
        completedUntil = number + 1;
        Map<Long, RoundBuffer> finished = open.headMap(number, true);
        spare.addAll(finished.values());
        finished.clear();
    }

    /** Forgets what a slot coasted through on a grid that it has lost. Unless it slipped, that counts as missed. */
    private void discardUnconfirmed(int slot) {
        held.discardUnconfirmed(slot);
        open.tailMap(held.confirmedUntil(slot), true).values().removeIf(buffer -> (buffer.slots >> slot & 1) != 0);
    }

    @Override
    public void onProgress(long tick) {
        if (tick >= nextReportTick) {
            nextReportTick += timetable.roundSamples();
            if (asks) {
                context.send(Request.newBuilder().setHeardTick(tick).build());
            }
            report();
        }
    }

    /** Reports all that can be, since no more samples will come. */
    void finish() {
        held.releaseLast(this::settle);
        report();
    }

    /** Sends what has been settled since the last report. */
    private void report() {
        int needed = latest == null ? -1 : needed(latest);
        boolean locked = slots.size() == 1 || Integer.bitCount(needed) > 1;
        for (Timetable.TimeSlot slot : slots) {
            if (!nodeReceiver.tracker(slot.index()).isLocked()) {
                locked &= (needed >> slot.index() & 1) == 0;
                discardUnconfirmed(slot.index());
            }
        }
        held.release(this::settle);
        context.send(report.setLocked(locked).build());
        report.clearBursts().clearSlipped().clearPlacements();
    }
}
