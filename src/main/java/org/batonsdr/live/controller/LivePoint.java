package org.batonsdr.live.controller;

import com.google.protobuf.ByteString;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.batonsdr.Lazy;
import org.batonsdr.channel.Fading;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.StopRule;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.protocol.BurstCounter;
import org.batonsdr.live.protocol.Payloads;
import org.batonsdr.live.protocol.wire.BurstCounts;
import org.batonsdr.live.protocol.wire.Forwarded;
import org.batonsdr.live.protocol.wire.Plan;
import org.batonsdr.network.Flow;
import org.batonsdr.network.Role;
import org.batonsdr.results.AirCounts;
import org.batonsdr.results.BurstFades;
import org.batonsdr.results.PointCounts;
import org.batonsdr.results.PointResult;
import org.batonsdr.results.StopReason;
import org.batonsdr.results.Warning;
import org.batonsdr.results.statistics.DecoderCounts;

/** One point of a live run, as its counts come in. Belongs to the controller's thread. */
final class LivePoint {
    /** On slow fading one faded burst can hold all the errors asked for, so they must also lie in this many units. */
    private static final long SLOW_FADING_UNITS = 100;

    final int id;
    final ResolvedExperiment experiment;

    private final PointResult start;
    private final Timetable timetable;
    private final LinkTally links;
    private final Map<Role, BurstCounter> guessers = new HashMap<>();
    private final Lazy<Payloads> payloads;
    private final Map<String, Warning> warnings = new TreeMap<>();
    private final InterferenceMeter interference = new InterferenceMeter();
    private List<Flow> flows;
    private PointCounts closed;
    private PointCounts openUnit;
    private long unit = -1;
    private long sent;
    /** The number of the first frame that has not been accounted for. */
    private long nextFrame;

    private long leastFrames;
    private boolean emulated;
    private Consumer<BurstFades> fadeSink = fades -> {};
    private boolean redone;
    private long missed;
    private long dropped;
    private String relay;
    private StopReason reason;
    /** The frames that there are to send, if real data limits them. */
    private final long dataFrames;

    LivePoint(int id, ResolvedExperiment experiment, PointResult start, Timetable timetable, long dataFrames) {
        this.id = id;
        this.experiment = experiment;
        this.start = start;
        this.timetable = timetable;
        this.dataFrames = dataFrames;
        flows = timetable.network().flows();
        closed = start.counts();
        openUnit = PointCounts.empty(experiment);
        links = new LinkTally(start.air().levels());
        payloads = new Lazy<>(() -> new Payloads(experiment, timetable.frames(), ByteString.EMPTY));
        sent = start.sent();
        nextFrame = start.accountedFor();
        missed = start.air().missed();
        dropped = start.air().dropped();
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
            closed = PointCounts.empty(experiment);
            links.clear();
            sent = 0;
            nextFrame = 0;
            missed = 0;
            dropped = 0;
        }
    }

    /** The frames that it has ever had, even if it is counting them again. */
    long reached() {
        return Math.max(start.accountedFor(), accountedFor());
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

    void addSent(long frames) {
        sent += frames;
    }

    double snrDb() {
        return start.snrDb();
    }

    String variant() {
        return start.variant();
    }

    /** The relay that its counts belong to; empty if none has been chosen. */
    String relay() {
        return relay;
    }

    void setRelay(String chosen) {
        relay = chosen;
    }

    /** Counts the first so many frames of a burst for a sink that has heard nothing. */
    void guess(Role sink, Plan plan, int frames, BurstCounts.Builder burst) {
        BurstCounter counter =
                guessers.computeIfAbsent(sink, unused -> new BurstCounter(experiment, sink, timetable.frames()));
        counter.count(plan, frames, payloads.get(), burst, (turn, sent) -> counter.guesses());
    }

    /** From now on it counts only the flows that end at one node, as a recording of that node holds no others. */
    void countOnly(Role sink) {
        flows = timetable.network().flows().stream()
                .filter(flow -> flow.to().equals(sink))
                .toList();
    }

    /** How many of a burst's first so many frames are of the flows that it counts. */
    private int own(int frames) {
        return flows.stream()
                .mapToInt(Flow::frame)
                .distinct()
                .map(frame -> timetable.network().share(frames, frame))
                .sum();
    }

    /** Whether a burst holds counts of so many frames, for every decoder. */
    boolean fits(BurstCounts burst, int frames) {
        return burst.getCountsCount()
                        == closed.byDecoder().size() * closed.byDecoder().get(0).size()
                && burst.getCounts(0).getFrames() == own(frames);
    }

    /** The emulator's channel is known, and with it which frames are independent. */
    void setEmulated() {
        emulated = true;
        // A burst or two would say little of how errors spread. On radios, a window of them is on its way anyway.
        leastFrames = Math.min(frameLimit(), (long) timetable.windowRounds() * timetable.framesPerRound());
    }

    void reportFadesTo(Consumer<BurstFades> sink) {
        fadeSink = sink;
    }

    /** Whether it is known that no fade and no interferer outlasts a burst. */
    private boolean isMemoryless() {
        return emulated
                && experiment.emulator().interference().bursts().isEmpty()
                && !experiment.channel().has(Fading.Speed.SLOW)
                && timetable.unitBursts() == 1;
    }

    void count(BurstCounts burst, Map<Role, List<Forwarded>> notes) {
        BurstAccount account = new BurstAccount(experiment, burst, notes);
        account.fades(id, snrDb(), emulated).ifPresent(fadeSink);
        burst.getLanesList().forEach(interference::add);
        boolean independent = isMemoryless() && !experiment.channel().fades();
        PointCounts counts = account.counts(independent);
        if (isMemoryless()) {
            closed = closed.plus(counts.map(DecoderCounts::onMemorylessChannel).pairedAsOneUnit());
        } else {
            long burstUnit = burst.getBurst() / timetable.unitBursts();
            if (burstUnit != unit) {
                closed = counts();
                openUnit = PointCounts.empty(experiment);
                unit = burstUnit;
            }
            openUnit = openUnit.plus(counts);
        }
        links.add(burst);
    }

    /** Notes something that a reader of its counts should know. */
    void warn(String cause, String message) {
        warnings.put(cause, new Warning(cause, message, List.of(id)));
    }

    Stream<Warning> warnings() {
        interference.finding().ifPresent(message -> warn("bursts of interference", message));
        links.findings().forEach(this::warn);
        return warnings.values().stream();
    }

    void miss(int frames) {
        missed += own(frames);
    }

    void drop(int frames) {
        dropped += own(frames);
    }

    /** Records the levels of a point that could not be counted. */
    void setLevels(Map<String, AirCounts.Level> measured) {
        if (accountedFor() == 0) {
            links.putAll(measured);
        }
    }

    long frames() {
        return closed.frames() + openUnit.frames();
    }

    long dropped() {
        return dropped;
    }

    long accountedFor() {
        return frames() + missed + dropped;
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
                : (long) timetable.slots().get(0).format().burstsToMeasure(start.esn0Db()) * timetable.framesPerRound();
    }

    /** What its stop rule says of the counts so far. */
    StopReason verdict() {
        PointCounts counts = counts();
        StopRule rule = experiment.stop();
        boolean slow = experiment.channel().has(Fading.Speed.SLOW) || timetable.unitBursts() > 1;
        if (dataFrames == 0
                && counts.frames() >= Math.max(leastFrames, framesToMeasure())
                && counts.satisfies(rule)
                && (!slow
                        || rule.relativeError().isPresent()
                        || counts.least(DecoderCounts::erroredUnits)
                                >= Math.min(rule.frameErrors(), SLOW_FADING_UNITS))) {
            return StopReason.satisfying(rule);
        }
        if (accountedFor() < frameLimit()) {
            return StopReason.RUNNING;
        }
        if (counts.frames() == 0) {
            return missed > 0 ? StopReason.NO_LOCK : StopReason.NO_SAMPLES;
        }
        return dataFrames > 0 || rule.maxFrames() <= airFrames() ? StopReason.MAX_FRAMES : StopReason.MAX_AIR_SECONDS;
    }

    StopReason reason() {
        return reason;
    }

    void setReason(StopReason reason) {
        this.reason = reason;
    }

    private PointCounts counts() {
        return closed.plus(openUnit.asOneUnit());
    }

    PointResult result() {
        if (redone && accountedFor() < start.accountedFor() && !reason.isComplete()) {
            return start.with(start.counts(), reason);
        }
        return start.with(counts(), reason)
                .with(new AirCounts(OptionalLong.of(sent), missed, dropped, links.levels(), relay));
    }
}
