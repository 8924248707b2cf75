package org.batonsdr.live.controller;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.batonsdr.Text;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.protocol.PlanBook;
import org.batonsdr.live.protocol.wire.Envelope;
import org.batonsdr.live.protocol.wire.Loss;
import org.batonsdr.live.protocol.wire.Nudge;
import org.batonsdr.live.protocol.wire.Placement;
import org.batonsdr.live.protocol.wire.Plan;
import org.batonsdr.live.protocol.wire.Relayed;
import org.batonsdr.live.protocol.wire.Report;
import org.batonsdr.network.RelayChoice;
import org.batonsdr.network.Role;
import org.batonsdr.results.StopReason;
import org.jspecify.annotations.Nullable;

/**
 * Takes a run through its points: train, count, move on.
 *
 * <p>The grid's owner may run only a fixed window ahead of the nodes' reports, and each new plan takes effect at the
 * first burst not yet granted. Every decision thus follows from the reports alone, never from when they came, which is
 * why a seed gives the same counts at any speed. On radios one session runs on from point to point. With the emulator each
 * {@link Segment} has its own. Belongs to the controller's thread.
 */
final class Sweep {
    static final int MAX_TRAINING_UNITS = 8000;

    private static final int ROUNDS_TO_LOCK = 240;
    private static final int ROUNDS_BEFORE_TURNING_UP = 40;
    private static final int MAX_HUNTS = 8;

    /** A point whose last burst has been granted but not yet accounted for. */
    private record Closing(LivePoint point, long endBurst) {}

    private final Job job;
    private final Timetable timetable;
    private final Medium medium;
    private final Sessions sessions;
    private final Deque<LivePoint> waiting;
    private final ArrayDeque<Closing> closing = new ArrayDeque<>();
    private final Map<Role, RelayAligner> aligners = new TreeMap<>();
    private final Optional<OpportunisticChoice> opportunistic;
    private final Optional<ModeControl> modes;
    private final Plan.Builder plan = Plan.newBuilder();

    private LinkControl linkControl;
    private Ledger ledger;
    private ReportQueue reports;
    private ReportMerger merger;
    private int hunts;
    /** The rounds of training since a sink last heard anything. */
    private int deafRounds;

    private Segment segment = new Segment(0, 0, 0, 0);
    private @Nullable LivePoint current;
    private @Nullable ResolvedExperiment published;
    private long granted;
    private int unlockedRounds;
    private long trainingRounds;

    /** No burst below {@code firstBurst} is free. */
    Sweep(Job job, Timetable timetable, Medium medium, Deque<LivePoint> waiting, long firstBurst, Sessions sessions) {
        this.job = job;
        this.timetable = timetable;
        this.medium = medium;
        this.waiting = waiting;
        this.sessions = sessions;
        granted = firstBurst;
        linkControl = medium.linkControl();
        ledger = newLedger();
        reports = new ReportQueue(timetable, medium.lossLagSeconds());
        merger = newMerger();
        modes = Optional.of(timetable)
                .filter(Timetable::hasModes)
                .map(unused -> new ModeControl(job.experiment(), timetable));
        opportunistic = Optional.of(timetable.network())
                .filter(network -> network.choice() == RelayChoice.OPPORTUNISTIC)
                .map(OpportunisticChoice::new);
    }

    private ReportMerger newMerger() {
        return new ReportMerger(
                timetable, sessions.reporters(), medium.isRepeatable(), (sink, burst) -> ledger.guess(sink, burst));
    }

    /** The rounds from a measurement to the choice of a relay that follows from it, if relays are chosen in each fade. */
    OptionalDouble choiceDelayRounds() {
        return opportunistic.map(OpportunisticChoice::delayRounds).orElse(OptionalDouble.empty());
    }

    private Ledger newLedger() {
        long bits = job.experiment().scheme().payloadBits();
        return new Ledger(
                granted,
                timetable.framesPerRound(),
                medium.isRepeatable(),
                (firstFrame, frames, data) ->
                        job.transfer().ifPresent(file -> file.accept(firstFrame * bits, (int) (frames * bits), data)));
    }

    Optional<LivePoint> current() {
        return Optional.ofNullable(current);
    }

    /** What it is doing in a session that streams, in words. */
    String activity() {
        if (current == null) {
            return "finishing";
        }
        String doing = isCatchingUp() ? "catching up" : isCounting() ? "counting" : "training";
        return doing + " at "
                + (current.experiment.channel().asIs() ? "the rig's gains" : Text.number(current.snrDb()) + " dB")
                + (modes.isPresent() && isCounting()
                        ? " in the mode " + current.experiment.modeNames().get(plan.getMode())
                        : "");
    }

    private boolean isCounting() {
        return current != null && plan.getFrameLimit() > 0;
    }

    boolean isDone() {
        return current == null && waiting.isEmpty() && closing.isEmpty();
    }

    /** The bursts below this number have their plans. */
    long granted() {
        return granted;
    }

    /** The bursts below this number have been accounted for. */
    long settledUntil() {
        return ledger.settledUntil();
    }

    /** Whether it is playing again what the point in hand already has. */
    boolean isCatchingUp() {
        return current != null
                && segment.firstFrame()
                                + (isCounting() ? Math.max(0, ledger.settledUntil() - plan.getCountedFrom()) : 0)
                                        * timetable.framesPerRound()
                        < current.reached();
    }

    /** Whether the segment in hand has been counted as far as its point needs. */
    boolean isSegmentOver() {
        return current == null
                || current.accountedFor() >= segment.untilFrame()
                || current.verdict() != StopReason.RUNNING;
    }

    /** Goes on to the next point within the session, once the one in hand has had enough, or all its bursts are granted. */
    void runOn() {
        if (current != null
                && isCounting()
                && (current.verdict() != StopReason.RUNNING
                        || PlanBook.countedFrames(plan.build(), granted, timetable.framesPerRound()) == 0)) {
            close();
        }
        if (current == null && !waiting.isEmpty()) {
            next();
        } else if (current == null && plan.getFrameLimit() > 0 && !closing.isEmpty()) {
            // Training bursts go on, since they vouch for the last counted ones.
            plan.setFrameLimit(0);
            publish(closing.getLast().point());
        }
    }

    /** Has the daemons prepare a session for the first point that waits. */
    void open() {
        LivePoint first = waiting.getFirst();
        segment = medium.segment(first, granted);
        granted = segment.firstBurst();
        linkControl = medium.linkControl();
        plan.clear();
        ledger = newLedger();
        reports = new ReportQueue(timetable, medium.lossLagSeconds());
        aligners.clear();
        hunts = 0;
        published = first.experiment;

        sessions.open(role -> job.prepare(role, timetable, first.experiment, granted).toBuilder()
                .setHurrySamples(segment.hurrySamples())
                .build());
    }

    /** Begins the session, once its daemons are ready. */
    void begin() {
        merger = newMerger();
        linkControl.restart();
        next();
        grantUntil(granted + timetable.windowRounds());
    }

    /** With modes, each round whose mode is not the last one's gets a plan. */
    private void grantUntil(long until) {
        for (; modes.isPresent() && current != null && granted < until; granted++) {
            int mode = isCounting() ? modes.get().choose() : modes.get().inTraining(granted);
            if (mode != plan.getMode()) {
                plan.setMode(mode);
                publish(current);
            }
        }
        granted = until;
    }

    /**
     * Ends a session, and has unfinished points wait again. On radios, the bursts on their way are dropped if it broke.
     * Returns the number of the first burst that was not accounted for.
     */
    long end(boolean broken) {
        if (broken) {
            medium.onBreak(ledger, granted);
        }
        if (current != null) {
            closing.add(new Closing(current, granted));
            current = null;
        }

        // Numbers never repeat, not even those that a timed source has passed over.
        granted += 4L * timetable.windowRounds();
        finishSettled(Long.MAX_VALUE);
        return ledger.settledUntil();
    }

    /** Gives up on the point in hand, between sessions. */
    void abandon(StopReason reason) {
        Optional.ofNullable(waiting.pollFirst()).ifPresent(point -> point.setReason(reason));
    }

    /** Ends the point in hand with the next burst, and goes on with those that wait. */
    void cutShort(StopReason reason) {
        if (current != null) {
            current.setReason(reason);
            close();
            medium.advance(this);
        }
    }

    /** Takes in a daemon's message, if it is about bursts, plans or gains. */
    void onMessage(Role role, Envelope message) {
        switch (message.getBodyCase()) {
            case PLAN_ACCEPTED ->
                sessions.onAccepted(role, message.getPlanAccepted().getVersion());
            case REPORT -> merger.add(role, message.getReport());
            case SENT -> ledger.onSent(message.getSent());
            case FORWARDED -> ledger.onForwarded(role, message.getForwarded());
            case RELAYED -> onRelayed(role, message.getRelayed());
            case TRANSMIT_GAIN ->
                linkControl.onGain(role, message.getTransmitGain().getDb());
            case REQUEST -> sessions.forward(message.getRequest());
            case LOSS -> onLoss(message.getLoss(), role);
            default -> {}
        }
    }

    private void onRelayed(Role node, Relayed relayed) {
        reports.vouch(node, relayed.getVouchedUntil());
        if (!node.equals(timetable.owner())
                && job.rig().filter(rig -> !rig.timed()).isPresent()) {
            // Plans take too long for a stream that slips. A relay of release 0.1.0 never gets here, and needs them.
            linkControl.keepTiming();
            aligners.computeIfAbsent(node, relay -> new RelayAligner(timetable, relay))
                    .onRelayed(relayed);
        }
    }

    private void onLoss(Loss loss, Role loser) {
        ledger.lose(loss);
        sessions.forward(loss);
        long burst = loss.getBurst();
        if (loser.equals(timetable.owner()) && burst >= granted && burst < granted + (1 << 20)) {
            // A timed owner's numbers follow its clock, and have run past the grant.

            granted = burst + timetable.windowRounds();
        }
    }

    /** All the nodes' reports on the next round, once they have come. */
    Optional<Report> nextReport() {
        long sentUntil = ledger.sentUntil(granted);
        return merger.poll(sentUntil < sessions.granted() ? sentUntil : Long.MAX_VALUE);
    }

    /** Returns whether the session has done its part. */
    boolean onReport(Report report) {
        ledger.preview(report);
        modes.ifPresent(control -> control.observe(report));
        boolean changed = linkControl.updateTables(report);
        changed |=
                opportunistic.filter(choice -> choice.update(report, granted)).isPresent();
        reports.add(report, due -> {
            linkControl.measure(due, ledger::isLost);
            ledger.settle(due, granted);
        });
        report.getPlacementsList().forEach(this::align);
        unlockedRounds = report.getLocked() ? 0 : unlockedRounds + 1;
        if (unlockedRounds > roundsToLock()) {
            giveUp();
        } else if (current != null && !isCounting()) {
            train(current);
        } else if (current != null && changed) {
            publish(current);
        }
        finishSettled(ledger.settledUntil());
        boolean over = medium.advance(this);
        long ahead = Math.min(report.getHeardUntil(), granted) + timetable.windowRounds();
        grantUntil(Math.max(granted + (report.getLocked() && report.getHeardUntil() < granted ? 0 : 1), ahead));
        return over;
    }

    private int roundsToLock() {
        return ROUNDS_TO_LOCK + timetable.windowRounds() + 2 * timetable.longestDelayRounds();
    }

    private void align(Placement placement) {
        Role.named(placement.getSender())
                .filter(aligners::containsKey)
                .ifPresent(relay -> requireNonNull(aligners.get(relay))
                        .onPlacement(placement)
                        .ifPresent(nudge -> sessions.nudge(relay, nudge)));
    }

    private void giveUp() {
        unlockedRounds = 0;
        ledger.writeOff(granted);
        cutShort(StopReason.NO_LOCK);
    }

    private void train(LivePoint point) {
        boolean choosing = timetable.network().choice() == RelayChoice.BEST
                && plan.getRelay().isEmpty();
        boolean hearsAll = linkControl.hearsAll(node -> sessions.reporters().contains(node)
                || timetable.network().sinks().contains(node));
        boolean searched = linkControl.hasSearched()
                || (unlockedRounds > 0 && unlockedRounds % (ROUNDS_BEFORE_TURNING_UP + timetable.windowRounds()) == 0);
        deafRounds = linkControl.hasSearched() && !linkControl.reachesSink() ? deafRounds + 1 : 0;
        if (++trainingRounds > (long) MAX_TRAINING_UNITS * timetable.unitBursts() || deafRounds > roundsToLock()) {
            cutShort(StopReason.NO_LOCK);
        } else if (linkControl.awaitsGains()) {
            // The last point's bursts must be off the air. Without a lock, only time tells that they are.
            if (closing.isEmpty() || unlockedRounds > timetable.windowRounds() + 2 * timetable.delayRounds()) {
                linkControl.requestGains(sessions::setGain);
            }
        } else if (linkControl.hasGainChanged()) {
            unlockedRounds = 0;
            retrain(point);
        } else if (!hearsAll && searched && lookHarder()) {
            unlockedRounds = 0;
            retrain(point);
        } else if (!hearsAll && !(linkControl.hasSearched() && linkControl.reachesSink())) {
            return;
        } else if (choosing) {
            linkControl.bestRelay().ifPresent(best -> {
                point.setRelay(best.toString());
                retrain(point);
            });
        } else {
            switch (linkControl.judge(role ->
                    !role.isRelay() || point.relay().isEmpty() || point.relay().equals(role.name()))) {
                case WAIT -> {}
                case ADJUSTED -> retrain(point);
                case READY -> beginCounting(point);
                case UNREACHABLE -> {
                    point.setLevels(linkControl.levels());
                    cutShort(StopReason.SNR_UNREACHABLE);
                }
            }
        }
    }

    /** Tries what may bring a missing link out: more power, and on continuous streams another place. Returns whether it could. */
    private boolean lookHarder() {
        boolean tried = linkControl.turnUp();
        if (hunts++ < Math.min(MAX_HUNTS, 2 * timetable.slots().size())) {
            for (Map.Entry<Role, RelayAligner> sender : aligners.entrySet()) {
                Optional<Nudge> nudge = sender.getValue().hunt();
                nudge.ifPresent(move -> sessions.nudge(sender.getKey(), move));
                tried |= nudge.isPresent();
            }
        }
        return tried;
    }

    private void beginCounting(LivePoint point) {

        medium.onCounting(point);
        if (opportunistic.isPresent()
                && point.experiment.channel().fades()
                && timetable.unitBursts() < 4 * timetable.windowRounds()) {
            point.warn(
                    "stale choice",
                    "a relay is chosen about one window after its links are measured, and these fades are over by then, so it gains far less than in simulate; raise emulator.hold_bursts, or lower link.window_rounds");
        }
        plan.setCountedFrom(granted)
                .setFramesBefore(segment.firstFrame())
                .setFrameLimit(segment.untilFrame() - segment.firstFrame());
        publish(point);
    }

    private void close() {
        closing.add(new Closing(requireNonNull(current), isCounting() ? granted : 0));
        current = null;
    }

    private void next() {
        current = waiting.pollFirst();
        if (current != null) {
            current.setReason(StopReason.RUNNING);
            segment = medium.segment(current, granted);
            if (segment.firstFrame() == 0) {
                // Choosing the relay is part of the first segment, also when that is played again.
                current.setRelay("");
            }
            modes.ifPresent(ModeControl::restart);
            trainingRounds = 0;
            unlockedRounds = 0;
            linkControl.aimAt(current.experiment.at(current.snrDb()));
            retrain(current);
        }
    }

    private void retrain(LivePoint point) {
        plan.setSnrDb(point.snrDb())
                .setPoint(point.id)
                .setRelay(point.relay())
                .setFrameLimit(0)
                .setLevelEpoch(plan.getLevelEpoch() + 1);
        linkControl.measureFrom(granted);
        publish(point);
    }

    private void publish(LivePoint point) {
        linkControl.fillIn(plan);
        opportunistic.ifPresent(choice -> plan.setRelay(choice.chosen().name()));
        plan.setVersion(plan.getVersion() + 1)
                .setFirstBurst(granted)
                .setExperiment(point.experiment.equals(published) ? "" : point.experiment.toYaml());
        published = point.experiment;
        Plan built = plan.build();
        ledger.add(built, point);
        sessions.publish(built);
    }

    private void finishSettled(long settledUntil) {
        List<LivePoint> unfinished = new ArrayList<>();
        while (!closing.isEmpty() && closing.getFirst().endBurst() <= settledUntil) {
            LivePoint point = closing.removeFirst().point();
            if (point.reason() == StopReason.RUNNING) {
                point.setReason(point.verdict());
            }
            if (point.reason() == StopReason.RUNNING) {
                unfinished.add(0, point);
            }
        }
        unfinished.forEach(waiting::addFirst);
    }
}
