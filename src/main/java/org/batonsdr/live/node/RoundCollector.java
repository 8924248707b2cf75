package org.batonsdr.live.node;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.protocol.PlanBook;
import org.batonsdr.live.protocol.RealPayload;
import org.batonsdr.live.protocol.SessionContext;
import org.batonsdr.live.protocol.wire.BurstCounts;
import org.batonsdr.live.protocol.wire.LaneReading;
import org.batonsdr.live.protocol.wire.Plan;
import org.batonsdr.live.protocol.wire.Report;
import org.batonsdr.live.protocol.wire.Request;
import org.batonsdr.modem.Antennas;
import org.batonsdr.network.RelayChoice;
import org.batonsdr.network.Role;
import org.batonsdr.waveform.Header;
import org.batonsdr.waveform.SlotTracker;

/**
 * Gathers what a node hears of each round, decodes and counts the flows that end at it, and reports once a round. A slot on which
 * it has no lock is an erasure. Whether a burst counts is decided by tags and timing, never by its decoded bits. Not thread-safe.
 */
final class RoundCollector implements NodeReceiver.Handler {
    private final SessionContext context;
    private final Timetable timetable;
    private final Telemetry telemetry;
    private final RealPayload payload;
    private final NodeReceiver node;
    private final Role role;
    private final UnaryOperator<ResolvedExperiment> view;
    /** Those that are sent in every round. */
    private final List<HeardSlot> steady;

    private final boolean isSink;
    /** Whether the relays wait for its requests. */
    private final boolean asks;
    /** The slots of which it tells the controller where they lie. */
    private final Set<HeardSlot> observed;

    private final Timetable.TimeSlot leading;
    /** How many rounds it waits for a slot that is locked but late, as one is behind a stream's backlog. */
    private final int longestWait;

    private final Map<Long, RoundBuffer> open = new HashMap<>();
    /** By mode. */
    private final Map<Integer, ArrayDeque<RoundBuffer>> spare = new HashMap<>();

    private final HeldBursts held;
    private final Collisions collisions;
    private final Report.Builder report = Report.newBuilder();
    /** The first burst number that is not complete; negative before any was heard. */
    private long next = -1;
    /** Others may have sent the bursts before this one on a grid that the reference has left. */
    private long gridSince;

    private long tick;
    private long nextReportTick;

    /** It decodes what {@code view} makes of an experiment, as the node {@code role} of that. Live, both are what they are. */
    RoundCollector(NodeContext shared, NodeReceiver node, Role role, UnaryOperator<ResolvedExperiment> view) {
        context = shared.session();
        timetable = shared.timetable();
        telemetry = shared.telemetry();
        payload = shared.payload();
        this.node = node;
        this.role = role;
        this.view = view;
        ResolvedExperiment experiment = view.apply(context.plans().experiment());
        steady = node.slots.stream().filter(heard -> heard.slot.isSteady()).toList();
        isSink = experiment.network().sinks().contains(role);
        asks = isSink && experiment.scheme().forwarding().isOnRequest();
        observed = node.slots.stream()
                .filter(heard -> timetable.observerOf(heard.slot.sender()).equals(Optional.of(shared.role())))
                .collect(Collectors.toMap(heard -> heard.slot.sender(), heard -> heard, (first, later) -> first))
                .values()
                .stream()
                .collect(Collectors.toSet());
        leading = timetable.sentBy(timetable.owner()).get(0);
        longestWait = 2 * timetable.longestDelayRounds() + timetable.windowRounds();
        held = new HeldBursts(steady.size(), timetable.maxCoast() + timetable.windowRounds());
        collisions = new Collisions(timetable);
        nextReportTick = timetable.roundSamples();
    }

    @Override
    public void onBurst(HeardSlot heard, PlanBook.Entry entry) {
        long number = heard.number();
        // Version zero stands for plans that are not known, as in a raw recording.
        held.setBlind(entry.plan().getVersion() == 0);
        if (next < 0 || (heard.tracker.isConfirmed() && Math.abs(number - next) > SlipDetector.MAX_BURSTS)) {
            // A raw recording may run on into another session.
            held.restart();
            open.clear();
            next = number;
        }
        watchTiming(heard, entry);
        if (number >= next && number < next + SlipDetector.MAX_BURSTS) {
            RoundBuffer buffer = buffer(number, entry);
            if (!buffer.has(heard.slot)) {
                add(buffer, heard, entry);
            }
        }
        completeWhatCan();
    }

    private void watchTiming(HeardSlot heard, PlanBook.Entry entry) {
        SlipDetector.Slip slip = heard.slip();
        if (slip != null && node.hasSlipped(heard, entry)) {
            // What it held over through, it has completed under numbers that are still to come.
            long until = Math.max(slip.untilBurst(), next);
            if (isSink) {
                // A beacon also speaks for its sender's delayed bursts.
                long first = Math.max(0, slip.firstBurst() - (timetable.hasModes() ? timetable.delayRounds() : 0));
                report.addSlippedBuilder().setFirst(first).setUntil(until);
            }
            collisions.onSlip(heard.slot, slip, heard.number(), heard.tracker.start());
            gridSince = node.grid.follows(heard) ? until : gridSince;
        }
        collisions.add(heard.slot, heard.number(), heard.tracker.start());
        if (!heard.slot.isSteady() || !heard.tracker.isConfirmed()) {
            return;
        }
        held.confirm(steady.indexOf(heard), heard.number());
        HeardSlot reference = node.grid.reference();
        if (heard.number() >= gridSince
                && isComparable(heard)
                && requireNonNull(reference).tracker.isConfirmed()) {
            report.addPlacementsBuilder()
                    .setSender(heard.slot.sender().name())
                    .setBurst(heard.number())
                    .setLateSamples(lateness(heard));
        }
    }

    /** Whether it is this node's to say where a slot lies, and its grid comes from a sender that the slot should keep to. */
    private boolean isComparable(HeardSlot heard) {
        HeardSlot reference = node.grid.reference();
        return reference != null
                && reference.tracker.isLocked()
                && observed.contains(heard)
                && timetable.precedes(reference.slot.sender(), heard.slot.sender());
    }

    /** How far a burst lies from its slot on the node's grid, in samples. */
    private double lateness(HeardSlot heard) {
        return (heard.tracker.start() - node.grid.start(heard.slot, heard.number())) / node.grid.ticksPerSample();
    }

    private RoundBuffer buffer(long number, PlanBook.Entry entry) {
        return open.computeIfAbsent(number, unused -> {
            int mode = entry.plan().getMode();
            ResolvedExperiment experiment = view.apply(entry.whole()).inMode(mode);
            ArrayDeque<RoundBuffer> own = spare.computeIfAbsent(mode, none -> new ArrayDeque<>());
            own.removeIf(old -> !old.experiment.scheme().equals(experiment.scheme()));
            RoundBuffer fresh = own.isEmpty()
                    ? new RoundBuffer(experiment, role, timetable.frames(mode), payload)
                    : own.removeLast();
            fresh.begin(number, entry.point().esn0Db());
            return fresh;
        });
    }

    private void add(RoundBuffer buffer, HeardSlot heard, PlanBook.Entry entry) {
        Plan plan = entry.plan();
        Header header = heard.header();
        boolean otherPlan = header != null
                && plan.getVersion() != 0
                && header.plan() != Header.of(0, 0, plan.getVersion(), 0).plan();
        buffer.add(heard, entry);
        if (isSink) {
            buffer.result
                    .setDropped(buffer.result.getDropped() || heard.isDamaged() || otherPlan)
                    .setUnheard(buffer.result.getUnheard() || !heard.tracker.isConfirmed());
        } else if (heard.isDamaged()) {
            return;
        }
        LaneReading.Builder reading = heard.measure(named(buffer.result.addLanesBuilder()));
        if (isComparable(heard)) {
            reading.setLateSamples(Math.IEEEremainder(lateness(heard), timetable.roundSamples()));
        }
        if (header != null
                && plan.getFrameLimit() == 0
                && heard.slot.index() > 0
                && timetable.network().choice() != RelayChoice.ALL) {
            reading.setIncomingDb(Note.levelDb(header.note()));
        }
        if (isSink && heard.equals(node.slots.get(0))) {
            SlotTracker.NoiseSpread spread = heard.tracker.noiseSpread();
            reading.setMedianNoisePower(spread.median()).setPeakNoisePower(spread.peak());
        }
        if (asks
                && heard.slot.index() == 0
                && PlanBook.countedFrames(plan, heard.number(), timetable.framesPerRound()) > 0) {
            Request.Builder request = Request.newBuilder().setBurst(heard.number());
            Arrays.stream(buffer.wanted()).forEach(request::addWanted);
            context.send(request.build());
        }
        Antennas antennas = heard.slot.signalling().antennas();
        if (isSink && antennas.hasChoice() && antennas.table().followsChannel()) {
            Arrays.stream(heard.reader.bestTable()).forEach(reading::addAntennaTable);
        }
    }

    private LaneReading.Builder named(LaneReading.Builder reading) {
        return role.equals(Role.DESTINATION) ? reading : reading.setReceiver(role.name());
    }

    private void completeWhatCan() {
        while (next >= 0 && node.grid.isKnown() && isOver(next)) {
            PlanBook.Entry entry = context.plans().at(next);
            if (entry != null) {
                complete(buffer(next, entry), entry);
            }
            next++;
        }
        held.release(this::settle);
    }

    /** Whether every slot of a burst number has come, or will not. */
    private boolean isOver(long number) {
        RoundBuffer buffer = open.get(number);
        PlanBook.Entry entry = context.plans().at(number);
        int mode = entry == null ? 0 : entry.plan().getMode();
        for (int i = 0; i < node.slots.size(); i++) {
            HeardSlot heard = node.slots.get(i);
            double late = tick
                    - node.grid.start(heard.slot, number)
                    - heard.slot.format().samples();
            boolean waits = heard.tracker.isLocked()
                    ? heard.number() < number && late < (double) longestWait * timetable.roundSamples()
                    : late < timetable.blockSamples();
            if (waits && heard.slot.isIn(mode) && (buffer == null || !buffer.has(heard.slot))) {
                return false;
            }
        }
        return true;
    }

    private void complete(RoundBuffer buffer, PlanBook.Entry entry) {
        long number = buffer.result.getBurst();
        for (HeardSlot heard : node.slots) {
            if (heard.slot.isIn(entry.plan().getMode()) && !buffer.has(heard.slot)) {
                named(buffer.result.addErasedBuilder())
                        .setSender(heard.slot.sender().name());
                boolean hostsFault = (heard.tracker.isLocked() && heard.number() < number)
                        || node.receiver.hasLostSince(node.grid.start(heard.slot, number));
                buffer.result.setUnheard(isSink).setDropped(buffer.result.getDropped() || (isSink && hostsFault));
            }
        }
        int counted = PlanBook.countedFrames(entry.plan(), number, timetable);
        if (counted > 0 && isSink && !buffer.result.getDropped()) {
            long startNanos = context.clock().nanos();
            buffer.decode(entry, counted);
            telemetry.decoded(context.clock().nanos() - startNanos);
        }
        held.add(buffer.result.build());
        if (timetable.hasModes()) {
            report.addFresh(buffer.result.setMode(entry.plan().getMode()).build());
        }
        requireNonNull(spare.get(entry.plan().getMode())).add(requireNonNull(open.remove(number)));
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

    @Override
    public void onProgress(long now) {
        tick = now;
        completeWhatCan();
        if (tick >= nextReportTick) {
            nextReportTick += timetable.roundSamples();
            if (asks) {
                context.send(Request.newBuilder()
                        .setHeardTick(tick)
                        .setSourceUnheard(!node.slots.get(0).tracker.isLocked())
                        .build());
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
        if (node.grid.isKnown()) {
            report.setLocked(true)
                    .setHeardUntil(Math.max(
                            0,
                            node.grid.firstFrom(
                                    leading, (double) tick - leading.format().samples())));
        }
        context.send(report.build());
        report.clearBursts().clearSlipped().clearPlacements().clearFresh();
    }
}
