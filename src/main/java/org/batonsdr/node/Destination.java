package org.batonsdr.node;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.batonsdr.experiment.Setup;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.modem.Antennas;
import org.batonsdr.phy.BurstReader;
import org.batonsdr.phy.Header;
import org.batonsdr.phy.LaneTracker;
import org.batonsdr.protocol.PlanBook;
import org.batonsdr.protocol.SessionContext;
import org.batonsdr.protocol.wire.BurstCounts;
import org.batonsdr.protocol.wire.LaneReading;
import org.batonsdr.protocol.wire.Plan;
import org.batonsdr.protocol.wire.Report;
import org.batonsdr.results.ErrorCounter;
import org.batonsdr.scheme.Reception;
import org.batonsdr.scheme.Role;
import org.batonsdr.scheme.Trust;
import org.jspecify.annotations.Nullable;

/**
 * Decodes and counts, and reports once a round. A burst's counts are held back until every lane has confirmed a burst at
 * or after it, so that a fade is counted but a lost grid is not. Not thread-safe.
 */
final class Destination implements Ears.Handler {
    private final SessionContext context;
    private final Timetable timetable;
    private final Telemetry telemetry;
    private final Ears ears;
    private final List<Timetable.Lane> lanes;
    private final UnaryOperator<Setup> view;
    private final Payloads payloads;
    private final ErrorCounter counter;
    private final NavigableMap<Long, Assembly> open = new TreeMap<>();
    private final ArrayDeque<Assembly> spare = new ArrayDeque<>();
    private final ArrayDeque<Held> held = new ArrayDeque<>();
    // For each lane: the lock that its last burst came under, the number after its last confirmed one, and its last
    // note.
    private final int[] locks;
    private final long[] confirmedUntil;
    private final int[] trust;
    private final Report.Builder report = Report.newBuilder();
    private long completedUntil;
    private long nextReportTick;
    private PlanBook.@Nullable Entry latest;

    private record Held(int lanes, BurstCounts counts) {}

    /** {@code view} gives what to decode of an experiment; for a live destination, all of it. */
    Destination(
            Role role,
            SessionContext context,
            Timetable timetable,
            Telemetry telemetry,
            Ears ears,
            UnaryOperator<Setup> view) {
        this.context = context;
        this.timetable = timetable;
        this.telemetry = telemetry;
        this.ears = ears;
        this.view = view;
        lanes = timetable.heardBy(role);
        payloads = new Payloads(
                view.apply(context.plans().setup()),
                timetable.frames(),
                context.prepare().getData());
        counter = new ErrorCounter(timetable.frames());
        locks = new int[timetable.lanes().size()];
        confirmedUntil = new long[locks.length];
        trust = new int[locks.length];
        Arrays.fill(trust, Trust.UNKNOWN);
        completedUntil = context.prepare().getFirstBurst();
        nextReportTick = timetable.roundSamples();
    }

    @Override
    public void onBurst(
            Timetable.Lane lane, LaneTracker tracker, BurstReader reader, PlanBook.Entry entry, boolean damaged) {
        long number = tracker.number();
        if (locks[lane.index()] != tracker.lockCount()) {
            locks[lane.index()] = tracker.lockCount();
            discardUnconfirmed(lane.index());
        }
        if (number < completedUntil || !tracker.isLocked()) {
            return;
        }
        if (lane.equals(lanes.get(0))) {
            report.setHeardUntil(number + 1);
            latest = entry;
        }
        Assembly assembly = assembly(number, entry);
        if ((assembly.lanes >> lane.index() & 1) == 0) {
            add(assembly, lane, tracker, reader, entry, damaged);
        }
        if (tracker.isConfirmed()) {
            confirmedUntil[lane.index()] = number + 1;
        }
        int needed = needed(entry);
        if ((assembly.lanes & needed) == needed) {
            complete(assembly, entry, needed);
        }
        while (!held.isEmpty() && isVouchedFor(held.getFirst())) {
            BurstCounts counts = held.removeFirst().counts();
            report.addBursts(counts).setSettledUntil(counts.getBurst() + 1);
        }
    }

    /** The lanes that make a burst whole. Before a best relay is chosen, those that can be heard. */
    private int needed(PlanBook.Entry entry) {
        boolean choosing = entry.setup().experiment().scheme().bestRelayOnly()
                && entry.plan().getRelay().isEmpty();
        int mask = 0;
        for (Timetable.Lane lane : lanes) {
            mask |= entry.uses(lane.sender())
                            || (choosing && ears.tracker(lane.index()).isLocked())
                    ? 1 << lane.index()
                    : 0;
        }
        return mask;
    }

    private Assembly assembly(long number, PlanBook.Entry entry) {
        // A lane that is lost must not keep the others' bursts waiting for ever.
        while (!open.isEmpty() && open.firstKey() < number - 2L * timetable.delayRounds() - timetable.windowRounds()) {
            spare.add(requireNonNull(open.pollFirstEntry()).getValue());
        }
        return open.computeIfAbsent(number, unused -> {
            Setup setup = view.apply(entry.setup());
            spare.removeIf(old -> !old.setup.scheme().equals(setup.scheme()));
            Assembly fresh = spare.isEmpty() ? new Assembly(setup, timetable.frames()) : spare.removeLast();
            fresh.begin(number, entry.point().esn0Db());
            return fresh;
        });
    }

    private void add(
            Assembly assembly,
            Timetable.Lane lane,
            LaneTracker tracker,
            BurstReader reader,
            PlanBook.Entry entry,
            boolean damaged) {
        Plan plan = entry.plan();
        Header header = tracker.isConfirmed() ? tracker.header() : null;
        // Version zero stands for plans that are not known, as in a raw recording.
        boolean otherPlan = header != null
                && plan.getVersion() != 0
                && header.plan() != Header.of(0, 0, plan.getVersion(), 0).plan();
        assembly.lanes |= 1 << lane.index();
        assembly.result.setDropped(assembly.result.getDropped() || damaged || otherPlan);
        LaneReading.Builder reading = assembly.result
                .addLanesBuilder()
                .setSender(lane.sender().toString())
                .setSignalPower(tracker.signalPower())
                .setNoisePower(tracker.noisePower())
                .setLateSamples(lateness(lane, tracker));
        if (header != null && lane.slot() > 0 && plan.getFrameLimit() > 0) {
            trust[lane.index()] = header.note();
        } else if (header != null && lane.slot() > 0) {
            reading.setIncomingDb(Sender.incomingDb(header.note()));
        }
        double noise = tracker.meanNoisePower();
        if (lane.slot() > 0 && assembly.setup.scheme().amplifies()) {
            // Forwarded noise is the same at every antenna, so combining them does not average it down.
            double thermal = ears.tracker(0).meanNoisePower();
            noise = thermal + timetable.receiveAntennas(Role.DESTINATION) * Math.max(0, tracker.noisePower() - thermal);
            reading.setSignalPower(tracker.signalPower() + tracker.noisePower() - thermal)
                    .setNoisePower(thermal);
        }
        if (entry.uses(lane.sender())) {
            Reception reception = assembly.reception(assembly.setup.scheme().turns() == 1 ? 0 : lane.turn());
            reception.setTrust(lane.slot(), trust[lane.index()]);
            reader.read(entry.table(lane.sender()), noise, reception.slot(lane.slot()));
        }
        Antennas antennas = assembly.setup.signalling().antennas();
        if (antennas.hasChoice() && antennas.table().followsChannel()) {
            Arrays.stream(reader.bestTable()).forEach(reading::addAntennaTable);
        }
    }

    /** How far a lane's burst lies from its slot on the grid of the first lane, within half a round either way. */
    private double lateness(Timetable.Lane lane, LaneTracker tracker) {
        LaneTracker first = ears.tracker(lanes.get(0).index());
        double late = (tracker.start() - first.start()) / first.ticksPerSample()
                - (lane.offsetSamples() - lanes.get(0).offsetSamples());
        return first.isLocked() ? Math.IEEEremainder(late, timetable.roundSamples()) : 0;
    }

    private void complete(Assembly assembly, PlanBook.Entry entry, int needed) {
        long number = assembly.result.getBurst();
        int counted = PlanBook.countedFrames(entry.plan(), number, timetable.framesPerRound());
        if (counted > 0 && !assembly.result.getDropped()) {
            long startNanos = System.nanoTime();
            assembly.decode(entry.plan(), counted, payloads, counter);
            telemetry.decoded(System.nanoTime() - startNanos);
        }
        held.add(new Held(needed, assembly.result.build()));
        completedUntil = number + 1;
        Map<Long, Assembly> finished = open.headMap(number, true);
        spare.addAll(finished.values());
        finished.clear();
    }

    private boolean isVouchedFor(Held burst) {
        for (int lane = 0; lane < confirmedUntil.length; lane++) {
            if ((burst.lanes() >> lane & 1) != 0
                    && confirmedUntil[lane] <= burst.counts().getBurst()) {
                return false;
            }
        }
        return true;
    }

    /** Forgets what a lane coasted through on a grid that has turned out wrong. The controller counts it as missed. */
    private void discardUnconfirmed(int lane) {
        held.removeIf(
                burst -> (burst.lanes() >> lane & 1) != 0 && burst.counts().getBurst() >= confirmedUntil[lane]);
        open.tailMap(confirmedUntil[lane], true).values().removeIf(assembly -> (assembly.lanes >> lane & 1) != 0);
    }

    @Override
    public void onProgress(long tick) {
        if (tick >= nextReportTick) {
            nextReportTick += timetable.roundSamples();
            report();
        }
    }

    /** Sends what has been settled since the last report. */
    void report() {
        int needed = latest == null ? -1 : needed(latest);
        boolean locked = lanes.size() == 1 || Integer.bitCount(needed) > 1;
        for (Timetable.Lane lane : lanes) {
            if (!ears.tracker(lane.index()).isLocked()) {
                locked &= (needed >> lane.index() & 1) == 0;
                discardUnconfirmed(lane.index());
            }
        }
        context.send(report.setLocked(locked).build());
        report.clearBursts();
    }
}
