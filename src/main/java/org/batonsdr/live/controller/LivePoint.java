package org.batonsdr.live.controller;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.batonsdr.channel.Fading;
import org.batonsdr.experiment.OperatingPoint;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.StopRule;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.protocol.wire.BurstCounts;
import org.batonsdr.live.protocol.wire.Forwarded;
import org.batonsdr.live.protocol.wire.Plan;
import org.batonsdr.network.Link;
import org.batonsdr.network.Role;
import org.batonsdr.results.AirCounts;
import org.batonsdr.results.BurstFades;
import org.batonsdr.results.PointResult;
import org.batonsdr.results.RoundCounts;
import org.batonsdr.results.StopReason;
import org.batonsdr.results.Warning;
import org.jspecify.annotations.Nullable;

/**
 * One point of a live sweep: how far it has come, and when it ends. It has a tally for each mode, or only one. Its own numbers of
 * frames are as plans count them: see {@link Timetable#framesPerRound}. Belongs to the controller's thread.
 */
final class LivePoint {
    /** A mode that a policy takes less often than this does not hold a point open. */
    private static final double RARE_SHARE = 0.05;

    /** The place of its first tally among the run's points. */
    final int id;

    final ResolvedExperiment experiment;

    private final PointResult start;
    private final Timetable timetable;
    private final List<PointTally> tallies;
    private final Map<String, Warning> warnings = new TreeMap<>();
    private final InterferenceMeter interference = new InterferenceMeter();
    /** The frames that there are to send, if real data limits them. */
    private final long dataFrames;

    private final long stored;
    /** The number of the first frame that has not been accounted for. */
    private long nextFrame;

    private long leastFrames;
    private boolean emulated;
    private Consumer<BurstFades> fadeSink = fades -> {};
    private boolean redone;
    private String relay;
    private StopReason reason;

    /** {@code starts} are its counts so far, for each mode. */
    LivePoint(int id, ResolvedExperiment experiment, List<PointResult> starts, Timetable timetable, long dataFrames) {
        this.id = id;
        this.experiment = experiment;
        this.timetable = timetable;
        this.dataFrames = dataFrames;
        start = starts.get(0);
        tallies = IntStream.range(0, starts.size())
                .mapToObj(mode -> new PointTally(id + mode, experiment, mode, starts.get(mode), timetable))
                .toList();
        stored = accountedFor();
        nextFrame = stored;
        relay = start.air().relay();
        reason = start.stoppedBy();
    }

    /**
     * Goes on from the stored counts; with the emulator, exactly as if it had never been broken off. Where its counts end within a burst, or may end
     * within a fade, that takes counting them again, and they are shown until the new ones have caught up.
     */
    void resume() {
        reason = accountedFor() == 0 ? StopReason.PENDING : StopReason.INTERRUPTED;
        if (emulated && (nextFrame % timetable.framesPerRound() != 0 || timetable.unitBursts() > 1)) {
            redone = true;
            tallies.forEach(PointTally::clear);
            nextFrame = 0;
        }
    }

    /** The frames that it has ever had, even if it is counting them again. */
    long reached() {
        return Math.max(stored, accountedFor());
    }

    /** Takes on these frames. Returns false if it has them already, from a session that broke off. */
    boolean claim(long firstFrame, int frames) {
        if (firstFrame < nextFrame) {
            return false;
        }
        nextFrame = firstFrame + frames;
        return true;
    }

    long nextFrame() {
        return nextFrame;
    }

    /** The tally of a plan's rounds. */
    PointTally tally(Plan plan) {
        return tallies.get(plan.getMode());
    }

    List<PointTally> tallies() {
        return tallies;
    }

    double snrDb() {
        return start.snrDb();
    }

    /** What was changed from the experiment while it ran; empty if nothing. */
    String variant() {
        return start.change();
    }

    /** The relay that its counts belong to; empty if none has been chosen. */
    String relay() {
        return relay;
    }

    void setRelay(String chosen) {
        relay = chosen;
    }

    /** The emulator's channel is known, and with it which frames are independent. */
    void setEmulated() {
        emulated = true;
        // A burst or two would say little of how errors spread. On radios, a window of them is on its way anyway.
        // Nor may the errors of a script's first blockage end the point.
        long leastRounds = Math.max((long) timetable.windowRounds() * tallies.size(), scriptRounds());
        leastFrames = Math.min(frameLimit(), leastRounds * timetable.framesPerRound());
    }

    private long scriptRounds() {
        return (long) Math.ceil(experiment.channel().script().endSeconds() / timetable.roundSeconds());
    }

    void reportFadesTo(Consumer<BurstFades> sink) {
        fadeSink = sink;
    }

    /** Whether it is known that no fade and no interferer outlasts a burst. */
    private boolean isMemoryless() {
        return emulated
                && experiment.channel().script().isEmpty()
                && experiment.emulator().interference().bursts().isEmpty()
                && !experiment.channel().has(Fading.Speed.SLOW)
                && timetable.unitBursts() == 1;
    }

    void count(PointTally tally, BurstCounts burst, Map<Role, List<Forwarded>> notes) {
        BurstAccount account = new BurstAccount(tally.experiment(), burst, notes);
        if (!timetable.hasModes()) {
            account.fades(id, snrDb(), emulated).ifPresent(fadeSink);
        }
        burst.getLanesList().forEach(interference::add);
        tally.count(account, isMemoryless());
    }

    void reportRoundsTo(RoundCounts.Sink sink) {
        tallies.forEach(tally -> tally.rounds.reportTo(sink));
    }

    /** Tells of the counted round with this number, whose frames a tally has just counted, missed or dropped. */
    void logRound(PointTally tally, long round, @Nullable BurstCounts burst, Map<Role, List<Forwarded>> notes) {
        tally.rounds.add(round, tally.totals(), burst, notes, emulated);
    }

    /** Notes something that a reader of its counts should know. */
    void warn(String cause, String message) {
        warnings.put(
                cause,
                new Warning(
                        cause, message, tallies.stream().map(tally -> tally.id).toList()));
    }

    Stream<Warning> warnings() {
        interference.finding().ifPresent(message -> warn("bursts of interference", message));
        tallies.forEach(tally -> tally.links().findings().forEach(this::warn));
        if (reason == StopReason.MAX_FRAMES && nextFrame < scriptRounds() * timetable.framesPerRound()) {
            warn("script", "the point ran out of frames before channel.script had ended; raise stop.max_frames");
        }
        return warnings.values().stream();
    }

    /** Records the levels of a point that could not be counted. */
    void setLevels(Map<String, AirCounts.Level> measured) {
        if (accountedFor() == 0) {
            tallies.forEach(tally -> tally.links().putAll(measured));
        }
    }

    private long sum(ToLongFunction<PointTally> frames) {
        long sum = 0;
        for (PointTally tally : tallies) {
            sum += tally.planned(frames.applyAsLong(tally));
        }
        return sum;
    }

    long frames() {
        return sum(PointTally::frames);
    }

    long dropped() {
        return sum(PointTally::dropped);
    }

    long accountedFor() {
        return sum(PointTally::accountedFor);
    }

    /** The most frames that it may send. */
    long frameLimit() {
        return dataFrames > 0 ? dataFrames : Math.min(experiment.stop().maxFrames(), airFrames());
    }

    private long airFrames() {
        return (long)
                (Math.ceil(experiment.stop().maxAirSeconds() / timetable.roundSeconds()) * timetable.framesPerRound());
    }

    /** At a low SNR the first burst holds all the errors asked for, but too few pilots to say what that SNR was. */
    private long framesToMeasure() {
        return experiment.channel().fades()
                ? 0
                : (long) timetable
                                .slots()
                                .get(timetable.hasModes() ? 1 : 0)
                                .format()
                                .burstsToMeasure(start.esn0Db())
                        * timetable.framesPerRound();
    }

    /** What its stop rule says of the counts so far. */
    StopReason verdict() {
        StopRule rule = experiment.stop();
        long counted = frames();
        if (dataFrames == 0
                && counted >= Math.max(Math.max(1, leastFrames), framesToMeasure())
                && tallies.stream()
                        .allMatch(tally -> tally.planned(tally.frames()) < RARE_SHARE * counted || tally.hasEnough())) {
            return StopReason.satisfying(rule);
        }
        boolean full = dataFrames == 0
                && tallies.stream().mapToLong(PointTally::accountedFor).sum() >= rule.maxFrames();
        if (accountedFor() < frameLimit() && !full) {
            return StopReason.RUNNING;
        }
        if (counted == 0) {
            return sum(PointTally::missed) > 0 ? StopReason.NO_LOCK : StopReason.NO_SAMPLES;
        }
        return dataFrames > 0 || full ? StopReason.MAX_FRAMES : StopReason.MAX_AIR_SECONDS;
    }

    StopReason reason() {
        return reason;
    }

    void setReason(StopReason reason) {
        this.reason = reason;
    }

    /** One for each mode. */
    List<PointResult> results() {
        boolean behind = redone && accountedFor() < stored && !reason.isComplete();
        return tallies.stream()
                .map(tally -> behind ? tally.start.with(tally.start.counts(), reason) : tally.result(reason, relay))
                .map(this::placed)
                .toList();
    }

    /** A point that was given no SNR stands at the one that its direct link was measured at, or else that another link implies. */
    private PointResult placed(PointResult point) {
        if (!experiment.channel().asIs()) {
            return point;
        }
        Map<String, AirCounts.Level> levels = new HashMap<>();
        tallies.forEach(tally ->
                tally.links().levels().forEach((link, level) -> levels.merge(link, level, AirCounts.Level::plus)));
        OperatingPoint zero = experiment.at(0);
        return Stream.concat(Stream.of(Link.DIRECT), timetable.links().stream())
                .flatMap(link -> levels
                        .getOrDefault(AirCounts.key(link), AirCounts.Level.UNHEARD)
                        .esn0Db()
                        .map(db -> db - zero.db(link.from(), link.to()))
                        .stream())
                .filter(Double::isFinite)
                .findFirst()
                .map(db -> Math.round(100 * db) / 100.0)
                .map(db -> new PointResult(
                        db,
                        point.esn0Db() - point.snrDb() + db,
                        point.ebn0Db() - point.snrDb() + db,
                        point.variant(),
                        point.counts(),
                        point.air(),
                        point.stoppedBy()))
                .orElse(point);
    }
}
