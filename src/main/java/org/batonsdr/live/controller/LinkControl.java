package org.batonsdr.live.controller;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.LongPredicate;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.batonsdr.Lazy;
import org.batonsdr.dsp.Decibels;
import org.batonsdr.dsp.RandomStream;
import org.batonsdr.experiment.ChannelSpec;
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
import org.batonsdr.network.Link;
import org.batonsdr.network.Role;
import org.batonsdr.results.AirCounts;

/**
 * What the controller sets for each sender, from what the others measure of it: its timing, its antenna table, whether it
 * is the best relay, and, on radios, its power. Belongs to the controller's thread.
 */
final class LinkControl {
    /** The emulator sets each link's SNR itself, whatever this is. */
    private static final double EMULATED_AMPLITUDE = 0.25;

    /** The first bursts at a new level are left out, while the receiver learns it. */
    private static final int SETTLING_BURSTS = 4;

    private static final int MIN_BURSTS = 12;
    /** A link that has not shown after so many rounds, and a few more for each hop, is taken to be dead. */
    private static final int SEARCH_ROUNDS = 28;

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
    private final Map<Link, LinkMeter> meters = new LinkedHashMap<>();
    private final int searchRounds;
    /** So many rounds let every mode's bursts be learnt. */
    private final int leastRounds;

    private final RandomStream random;
    private final Antennas antennas;
    private final Lazy<TableSelector> selector;
    private long measuringFrom;
    /** How many rounds have been measured since then. */
    private int rounds;

    /** Whether the powers are left as the rig has them. */
    private final boolean asIs;

    private int adjustments;
    private boolean keepsTiming;
    private boolean gainChanged;

    private static final class Sender {
        /** Empty with the emulator. */
        Optional<PowerControl> power = Optional.empty();
        /** Those that bear on the flows come first, and among them those to sinks. */
        List<LinkMeter> links = List.of();
        /** The link whose Es/N0 its power was last set for. */
        Optional<LinkMeter> steered = Optional.empty();

        Optional<LinkMeter> observed = Optional.empty();
        int shiftSamples;
        List<Integer> table = List.of();

        /** The first link that is heard and has a level to aim at, but none after the one that may have been steered out of hearing. */
        Optional<LinkMeter> mainLink() {
            return links.stream()
                    .limit(steered.map(link -> links.indexOf(link) + 1).orElse(links.size()))
                    .filter(link -> link.bursts >= MIN_BURSTS && Double.isFinite(link.targetDb))
                    .findFirst();
        }
    }

    LinkControl(ResolvedExperiment experiment, Timetable timetable, Optional<Rig> rig, Lazy<TableSelector> selector) {
        this.timetable = timetable;
        this.rig = rig;
        asIs = experiment.channel().asIs();
        antennas = experiment.signalling().antennas();
        this.selector = selector;
        random = new RandomStream(RandomStream.Purpose.ANTENNAS, experiment.seed());
        for (Role role : timetable.senders()) {
            Sender sender = new Sender();
            sender.power = rig.map(radios -> new PowerControl(
                    radios.maxAmplitude(),
                    radios.node(role).txGainDb(),
                    radios.limits().maxTxGainDb()));
            List<Role> using = timetable.network().slots().stream()
                    .filter(slot -> slot.sender().equals(role))
                    .flatMap(slot -> timetable.network().listeners(slot).stream())
                    .toList();
            sender.links = Stream.concat(
                            using.stream(),
                            timetable.nodes().stream()
                                    .filter(node -> timetable.sendersTo(node).contains(role)))
                    .distinct()
                    .map(node -> meters.computeIfAbsent(new Link(role, node), LinkMeter::new))
                    .toList();
            sender.observed = timetable.observerOf(role).map(node -> meters.get(new Link(role, node)));
            sender.power.filter(unused -> asIs).ifPresent(PowerControl::hold);
            senders.put(role, sender);
        }
        leastRounds = SETTLING_BURSTS * experiment.modes().size();
        searchRounds = SEARCH_ROUNDS
                + 4 * timetable.nodes().stream().mapToInt(timetable::hops).max().orElseThrow();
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
        for (Sender sender : senders.values()) {
            sender.steered.ifPresent(
                    link -> amplify(sender, point.db(link.link.from(), link.link.to()) - link.targetDb));
            sender.links.forEach(link -> link.targetDb = point.db(link.link.from(), link.link.to()));
            // An ideal link is as good as the rig's own gain makes it.
            if (sender.links.stream().noneMatch(link -> Double.isFinite(link.targetDb))) {
                sender.power.ifPresent(PowerControl::turnUpFully);
            }
        }
    }

    /** Returns by how much it could. */
    private static double amplify(Sender sender, double db) {
        return sender.power.map(power -> power.adjust(db)).orElse(0.0);
    }

    /** Turns up the senders that are not heard where they should be, and never were steered. Returns whether any could be. */
    boolean turnUp() {
        boolean turned = false;
        for (Sender sender : senders.values()) {
            boolean unheard = sender.links.stream().limit(1).anyMatch(link -> link.timings < MIN_BURSTS);
            turned |= unheard
                    && (sender.steered.isEmpty() || rounds == 0)
                    && sender.power.map(PowerControl::turnUp).orElse(false);
        }
        return turned;
    }

    /** Whether the links have had their time to show. */
    boolean hasSearched() {
        return rounds >= searchRounds;
    }

    /** Whether every link to one of these nodes is heard. */
    boolean hearsAll(Predicate<Role> reporting) {
        return meters.values().stream().allMatch(link -> link.timings >= MIN_BURSTS || !reporting.test(link.link.to()));
    }

    /** Whether any sink hears anything. */
    boolean reachesSink() {
        return meters.values().stream()
                .anyMatch(link -> link.timings >= MIN_BURSTS
                        && timetable.network().sinks().contains(link.link.to()));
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
                            && Decibels.of(12 * steps * steps)
                                    < sender.steered.map(link -> link.targetDb).orElse(0.0) + DISTORTION_MARGIN_DB) {
                        coarse.put(role, steps);
                    }
                }));
        return coarse;
    }

    /** Starts the measurements anew, for a plan that takes effect at this burst. */
    void measureFrom(long burst) {
        measuringFrom = burst + SETTLING_BURSTS;
        gainChanged = false;
        rounds = 0;
        meters.values().forEach(LinkMeter::reset);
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
            rounds++;
            for (LaneReading slot : burst.getLanesList()) {
                LinkMeter.linkOf(slot).map(meters::get).ifPresent(link -> link.add(slot, burst.getCollided()));
            }
        }
    }

    private Optional<Sender> senderOf(LaneReading slot) {
        return Role.named(slot.getSender())
                .filter(unused -> slot.getReceiver().isEmpty())
                .map(senders::get);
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

    /** Judges the training so far of the senders that are {@code used}, by the links that are heard. */
    Verdict judge(Predicate<Role> used) {
        if (rounds < leastRounds) {
            return Verdict.WAIT;
        }
        if (adjustments > MAX_ADJUSTMENTS) {
            return Verdict.UNREACHABLE;
        }
        if (!keepsTiming && realign()) {
            adjustments++;
            return Verdict.ADJUSTED;
        }
        if (meters.values().stream()
                .anyMatch(link ->
                        used.test(link.link.from()) && link.timings - link.bursts > 0 && link.bursts < MIN_BURSTS)) {
            return Verdict.WAIT;
        }
        Map<Sender, LinkMeter> judged = new LinkedHashMap<>();
        senders.forEach((role, sender) ->
                sender.mainLink().filter(link -> used.test(role)).ifPresent(link -> judged.put(sender, link)));
        return rig.isEmpty() || asIs ? Verdict.READY : level(judged);
    }

    /** Moves each sender whose bursts miss their slot. A star's relay is delayed by whatever brings it round; no other has that time. */
    private boolean realign() {
        boolean moved = false;
        for (Sender sender : senders.values()) {
            double late = sender.observed
                    .filter(link -> link.timings > 0)
                    .map(link -> link.lateSamples)
                    .orElse(0.0);
            if (Math.abs(late) > timetable.guardSamples() / 4.0) {
                long shift = sender.shiftSamples - Math.round(late);
                sender.shiftSamples =
                        timetable.network().isStar() ? Math.floorMod(shift, timetable.roundSamples()) : (int) shift;
                moved = true;
            }
        }
        return moved;
    }

    private Verdict level(Map<Sender, LinkMeter> judged) {
        judged.forEach((sender, link) -> sender.steered = Optional.of(link));
        boolean sure = true;
        boolean off = false;
        for (LinkMeter link : judged.values()) {

            off |= Math.abs(link.missDb()) > TOLERANCE_DB + 3 * link.errorDb(timetable.unitBursts());
            sure &= link.signalErrorDb(timetable.unitBursts())
                            < (link.bursts < 100 ? PRECISION_DB : FADING_PRECISION_DB)
                    || rounds >= MAX_BURSTS * timetable.unitBursts();
        }
        if (!off) {
            return sure ? trim(judged) : Verdict.WAIT;
        }
        adjustments++;
        double moved = 0;
        for (Map.Entry<Sender, LinkMeter> entry : judged.entrySet()) {
            LinkMeter link = entry.getValue();
            double madeDb = Math.abs(amplify(entry.getKey(), link.missDb()));
            if (madeDb < TOLERANCE_DB
                    && Math.abs(link.missDb()) > 2 * TOLERANCE_DB + 3 * link.errorDb(timetable.unitBursts())) {
                return Verdict.UNREACHABLE;
            }
            moved += madeDb;
        }
        return moved > 0 ? Verdict.ADJUSTED : Verdict.READY;
    }

    /** On fading, a miss of half a decibel may be chance, and yet the measurement is the best guess. Counting starts from that. */
    private Verdict trim(Map<Sender, LinkMeter> judged) {
        judged.forEach((sender, link) -> amplify(sender, Math.abs(link.missDb()) > TOLERANCE_DB ? link.missDb() : 0));
        return awaitsGains() ? Verdict.ADJUSTED : Verdict.READY;
    }

    /** The relay with the best measured links, once they have been measured for long enough to tell. With none heard, the first. */
    Optional<Role> bestRelay() {
        Function<Role, LinkMeter> onward = relay -> requireNonNull(meters.get(new Link(relay, Role.DESTINATION)));
        List<Role> heard = senders.keySet().stream()
                .filter(role -> role.isRelay() && onward.apply(role).bursts > 0)
                .toList();
        if (rounds < 64 * timetable.unitBursts()) {
            return Optional.empty();
        }
        return Optional.of(
                heard.isEmpty()
                        ? Role.RELAY
                        : OperatingPoint.bestRelay(
                                heard,
                                relay -> onward.apply(relay).incomingDb,
                                relay -> onward.apply(relay).measuredDb()));
    }

    /** What has been measured since the last change. */
    Map<String, AirCounts.Level> levels() {
        return meters.values().stream()
                .filter(link -> link.bursts > 0)
                .collect(Collectors.toMap(link -> AirCounts.key(link.link), LinkMeter::level));
    }

    void fillIn(Plan.Builder plan) {
        LinkMeter direct = meters.get(Link.DIRECT);
        if (asIs && direct != null && direct.bursts >= MIN_BURSTS) {
            // A decoder that switches at a threshold needs to know the SNR.
            plan.setSnrDb(Math.min(ChannelSpec.MAX_DB, direct.measuredDb()));
        }
        senders.forEach((role, sender) -> plan.putSenders(
                role.toString(),
                withOnwardLink(role)
                        .setAmplitude(sender.power.map(PowerControl::amplitude).orElse(EMULATED_AMPLITUDE))
                        .setShiftSamples(sender.shiftSamples)
                        .addAllAntennaTable(sender.table)
                        .build()));
    }

    private SenderPlan.Builder withOnwardLink(Role role) {
        SenderPlan.Builder plan = SenderPlan.newBuilder();
        LinkMeter onward = meters.get(new Link(role, Role.DESTINATION));
        return onward == null || onward.bursts == 0 ? plan : plan.setOnwardEsn0Db(onward.measuredDb());
    }
}
