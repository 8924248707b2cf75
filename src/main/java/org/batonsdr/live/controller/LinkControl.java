package org.batonsdr.live.controller;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.batonsdr.Lazy;
import org.batonsdr.dsp.Decibels;
import org.batonsdr.dsp.RandomStream;
import org.batonsdr.experiment.OperatingPoint;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.protocol.wire.BurstCounts;
import org.batonsdr.live.protocol.wire.LaneReading;
import org.batonsdr.live.protocol.wire.Plan;
import org.batonsdr.live.protocol.wire.Report;
import org.batonsdr.live.protocol.wire.SenderPlan;
import org.batonsdr.live.rig.Rig;
import org.batonsdr.modem.Antennas;
import org.batonsdr.modem.TableSelector;
import org.batonsdr.network.Role;
import org.batonsdr.results.AirCounts;

/**
 * What the controller sets for each sender, from what the destination measures: its timing, its antenna table, whether it
 * is the best relay, and, on radios, its power. Belongs to the controller's thread.
 */
final class LinkControl {
    /** The emulator sets each link's SNR itself, whatever this is. */
    private static final double EMULATED_AMPLITUDE = 0.25;

    /** The first bursts at a new level are left out, while the receiver learns it. */
    private static final int SETTLING_BURSTS = 4;

    private static final int MIN_BURSTS = 12;
    private static final int MAX_BURSTS = 1000;
    private static final double PRECISION_DB = 0.05;
    private static final double FADING_PRECISION_DB = 0.15;
    private static final double TOLERANCE_DB = 0.1;
    private static final int MAX_ADJUSTMENTS = 12;
    /** A converter's distortion is not like noise, and must lie this far below it. */
    private static final double DISTORTION_MARGIN_DB = 15;

    enum Verdict {
        WAIT,
        ADJUSTED,
        READY,
        UNREACHABLE
    }

    private final Timetable timetable;
    private final Optional<Rig> rig;

    private final Map<Role, Sender> senders = new TreeMap<>();
    private final RandomStream random;
    private final Antennas antennas;
    private final Lazy<TableSelector> selector;
    private long measuringFrom;
    private int adjustments;
    private boolean keepsTiming;
    private boolean gainChanged;

    private static final class Sender {
        /** Empty with the emulator. */
        Optional<PowerControl> power = Optional.empty();

        double targetDb = Double.NaN;
        int shiftSamples;
        List<Integer> table = List.of();
        // Since the last change.
        int bursts;
        double signal;
        double signalSquares;
        double noise;
        int timings;
        double lateSamples;
        double incomingDb = Double.NEGATIVE_INFINITY;

        double measuredDb() {
            return Decibels.of(Math.max(signal / noise, 1e-6));
        }

        /** The standard error of that, from the spread between bursts. */
        double errorDb(int unitBursts) {
            double relativeVariance = Math.max(0, signalSquares * bursts / (signal * signal) - 1);
            return 4.343 * Math.sqrt(relativeVariance * unitBursts / bursts);
        }
    }

    LinkControl(ResolvedExperiment experiment, Timetable timetable, Optional<Rig> rig, Lazy<TableSelector> selector) {
        this.timetable = timetable;
        this.rig = rig;
        antennas = experiment.signalling().antennas();
        this.selector = selector;
        random = new RandomStream(RandomStream.Purpose.ANTENNAS, experiment.seed());
        for (Role role : timetable.senders()) {
            Sender sender = new Sender();
            sender.power = rig.map(radios -> new PowerControl(
                    radios.maxAmplitude(),
                    radios.node(role).txGainDb(),
                    radios.limits().maxTxGainDb()));
            senders.put(role, sender);
        }
    }

    private Stream<PowerControl> powers() {
        return senders.values().stream().flatMap(sender -> sender.power.stream());
    }

    /** Forgets the timing and the gains, which new streams will not share. */
    void restart() {
        powers().forEach(PowerControl::restart);
        senders.values().forEach(sender -> sender.shiftSamples = 0);
        keepsTiming = false;
    }

    /** Leaves the timing as it is for the rest of the session. */
    void keepTiming() {
        keepsTiming = true;
    }

    /** Moves on to a point, starting from the powers that the last one suggests. */
    void aimAt(OperatingPoint point) {
        adjustments = 0;
        senders.forEach((role, sender) -> {
            double target = point.db(role, Role.DESTINATION);
            if (!Double.isNaN(sender.targetDb)) {
                amplify(sender, target - sender.targetDb);
            }
            sender.targetDb = target;
        });
    }

    /** Returns by how much it could. */
    private static double amplify(Sender sender, double db) {
        return sender.power.map(power -> power.adjust(db)).orElse(0.0);
    }

    /** For when nothing locks. Returns whether anything could still be turned up. */
    boolean turnUp() {
        boolean turned = false;
        for (PowerControl power : powers().toList()) {
            turned |= power.turnUp();
        }
        return turned;
    }

    /** Whether some radio's gain has still to change, so that nothing can be measured. */
    boolean awaitsGains() {
        return powers().anyMatch(PowerControl::isPending);
    }

    /** A gain acts on the bursts in flight too, so none of those may be counted ones. */
    void requestGains(ObjDoubleConsumer<Role> radios) {
        senders.forEach((role, sender) ->
                sender.power.ifPresent(power -> power.request().ifPresent(db -> radios.accept(role, db))));
    }

    void onGain(Role role, double db) {
        Optional.ofNullable(senders.get(role)).flatMap(sender -> sender.power).ifPresent(power -> power.onGain(db));
        gainChanged = true;
    }

    /** Whether a gain has changed since the measurements began. */
    boolean hasGainChanged() {
        return gainChanged;
    }

    /** The senders whose amplitude leaves their converter too few steps for the Es/N0 in hand, each with those steps. */
    Map<Role, Double> coarseSenders() {
        Map<Role, Double> coarse = new TreeMap<>();
        rig.filter(radios -> radios.driver() != Rig.Driver.LOOPBACK)
                .ifPresent(radios -> senders.forEach((role, sender) -> {
                    PowerControl power = sender.power.orElseThrow();
                    double steps = Math.scalb(
                            power.amplitude() / Math.sqrt(2),
                            radios.node(role).kind().bits() - 1);
                    // Truncation errs by about a sixth of a step squared, and half of that falls into the signal's
                    // band.
                    if (power.isBackedOff()
                            && Decibels.of(12 * steps * steps) < sender.targetDb + DISTORTION_MARGIN_DB) {
                        coarse.put(role, steps);
                    }
                }));
        return coarse;
    }

    /** Starts the measurements anew, for a plan that takes effect at this burst. */
    void measureFrom(long burst) {
        measuringFrom = burst + SETTLING_BURSTS;
        gainChanged = false;
        for (Sender sender : senders.values()) {
            sender.timings = 0;
            sender.bursts = 0;
            sender.signal = 0;
            sender.signalSquares = 0;
            sender.noise = 0;
        }
    }

    /** Returns whether an antenna table has changed. */
    boolean updateTables(Report report) {
        boolean changed = false;
        for (BurstCounts burst : report.getBurstsList()) {
            for (LaneReading slot : burst.getDropped() ? List.<LaneReading>of() : burst.getLanesList()) {
                changed |=
                        senderOf(slot).map(sender -> updateTable(sender, slot)).orElse(false);
            }
        }
        return changed;
    }

    /** Measures the bursts that no host has {@code lost}. One that was cut short would pass for a great deal of noise. */
    void measure(Report report, LongPredicate lost) {
        for (BurstCounts burst : report.getBurstsList()) {
            if (burst.getBurst() < measuringFrom
                    || lost.test(burst.getBurst())
                    || (burst.getDropped() && !burst.getCollided())) {
                continue;
            }
            for (LaneReading slot : burst.getLanesList()) {
                senderOf(slot).ifPresent(sender -> {
                    // Bursts that collide say little of their level, but it is their timing that will part them.
                    sender.timings++;
                    sender.lateSamples = slot.getLateSamples();
                    if (!burst.getCollided()) {
                        measure(sender, slot);
                    }
                });
            }
        }
    }

    private Optional<Sender> senderOf(LaneReading slot) {
        return Role.named(slot.getSender()).map(senders::get);
    }

    private boolean updateTable(Sender sender, LaneReading slot) {
        List<Integer> before = sender.table;
        if (antennas.hasChoice() && antennas.table() == Antennas.Table.RANDOM) {
            int[] table = new int[antennas.tableSize()];
            selector.get().random(random, table);
            sender.table = Arrays.stream(table).boxed().toList();
        } else if (slot.getAntennaTableCount() == antennas.tableSize()) {
            sender.table = List.copyOf(slot.getAntennaTableList());
        }
        return !sender.table.equals(before);
    }

    private static void measure(Sender sender, LaneReading slot) {
        sender.bursts++;
        sender.signal += slot.getSignalPower();
        sender.signalSquares += slot.getSignalPower() * slot.getSignalPower();
        sender.noise += slot.getNoisePower();
        sender.incomingDb = slot.hasIncomingDb() ? slot.getIncomingDb() : sender.incomingDb;
    }

    /** Judges the training so far of the senders that are {@code used}. */
    Verdict judge(Predicate<Role> used) {
        List<Map.Entry<Role, Sender>> judged = senders.entrySet().stream()
                .filter(entry -> used.test(entry.getKey()))
                .toList();
        if (judged.stream().anyMatch(entry -> entry.getValue().timings < MIN_BURSTS)) {
            return Verdict.WAIT;
        }
        if (adjustments > MAX_ADJUSTMENTS) {
            return Verdict.UNREACHABLE;
        }
        if (!keepsTiming && realign()) {
            adjustments++;
            return Verdict.ADJUSTED;
        }
        if (judged.stream().anyMatch(entry -> entry.getValue().bursts < MIN_BURSTS)) {
            return Verdict.WAIT;
        }
        return rig.isEmpty()
                ? Verdict.READY
                : level(judged.stream().map(Map.Entry::getValue).toList());
    }

    /** Delays each relay whose bursts miss their slot, by whatever brings them round to it. */
    private boolean realign() {
        boolean moved = false;
        for (Map.Entry<Role, Sender> entry : senders.entrySet()) {
            Sender sender = entry.getValue();
            if (entry.getKey().isRelay()
                    && sender.timings > 0
                    && Math.abs(sender.lateSamples) > timetable.guardSamples() / 4.0) {
                sender.shiftSamples =
                        Math.floorMod(sender.shiftSamples - Math.round(sender.lateSamples), timetable.roundSamples());
                moved = true;
            }
        }
        return moved;
    }

    private Verdict level(List<Sender> judged) {
        boolean sure = true;
        boolean off = false;
        for (Sender sender : judged) {
            double errorDb = sender.errorDb(timetable.unitBursts());
            off |= Math.abs(sender.targetDb - sender.measuredDb()) > TOLERANCE_DB + 3 * errorDb;
            sure &= errorDb < (sender.bursts < 100 ? PRECISION_DB : FADING_PRECISION_DB)
                    || sender.bursts >= MAX_BURSTS * timetable.unitBursts();
        }
        if (!off) {
            return sure ? trim(judged) : Verdict.WAIT;
        }
        adjustments++;
        double moved = 0;
        for (Sender sender : judged) {
            double missDb = sender.targetDb - sender.measuredDb();
            double madeDb = Math.abs(amplify(sender, missDb));
            if (madeDb < TOLERANCE_DB
                    && Math.abs(missDb) > 2 * TOLERANCE_DB + 3 * sender.errorDb(timetable.unitBursts())) {
                return Verdict.UNREACHABLE;
            }
            moved += madeDb;
        }
        return moved > 0 ? Verdict.ADJUSTED : Verdict.READY;
    }

    /** On fading, a miss of half a decibel may be chance, and yet the measurement is the best guess. Counting starts from that. */
    private Verdict trim(List<Sender> judged) {
        for (Sender sender : judged) {
            double missDb = sender.targetDb - sender.measuredDb();
            if (Math.abs(missDb) > TOLERANCE_DB) {
                amplify(sender, missDb);
            }
        }
        return awaitsGains() ? Verdict.ADJUSTED : Verdict.READY;
    }

    /** The relay with the best measured links, once the source has been measured for long enough to tell. */
    Optional<Role> bestRelay() {
        int wanted = 64 * timetable.unitBursts();
        List<Role> heard = senders.keySet().stream()
                .filter(role -> role.isRelay() && requireNonNull(senders.get(role)).bursts > 0)
                .toList();
        if (requireNonNull(senders.get(Role.SOURCE)).bursts < wanted || heard.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(OperatingPoint.bestRelay(
                heard,
                relay -> requireNonNull(senders.get(relay)).incomingDb,
                relay -> requireNonNull(senders.get(relay)).measuredDb()));
    }

    /** What has been measured since the last change. */
    Map<String, AirCounts.Level> levels() {
        return senders.entrySet().stream()
                .filter(entry -> entry.getValue().bursts > 0)
                .collect(Collectors.toMap(
                        entry -> entry.getKey().toString(),
                        entry -> new AirCounts.Level(entry.getValue().signal, entry.getValue().noise)));
    }

    void fillIn(Plan.Builder plan) {
        senders.forEach((role, sender) -> plan.putSenders(
                role.toString(),
                SenderPlan.newBuilder()
                        .setAmplitude(sender.power.map(PowerControl::amplitude).orElse(EMULATED_AMPLITUDE))
                        .setShiftSamples(sender.shiftSamples)
                        .addAllAntennaTable(sender.table)
                        .build()));
    }
}
