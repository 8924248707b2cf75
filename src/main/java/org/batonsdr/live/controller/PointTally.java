package org.batonsdr.live.controller;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.batonsdr.Lazy;
import org.batonsdr.channel.Fading;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.StopRule;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.protocol.BurstCounter;
import org.batonsdr.live.protocol.Payloads;
import org.batonsdr.live.protocol.RealPayload;
import org.batonsdr.live.protocol.wire.BurstCounts;
import org.batonsdr.live.protocol.wire.Plan;
import org.batonsdr.network.Flow;
import org.batonsdr.network.Role;
import org.batonsdr.results.AirCounts;
import org.batonsdr.results.PointCounts;
import org.batonsdr.results.PointResult;
import org.batonsdr.results.RoundCounts;
import org.batonsdr.results.StopReason;
import org.batonsdr.results.statistics.DecoderCounts;

/** The counts of one live point in one mode, as they come in. Belongs to the controller's thread. */
final class PointTally {
    /** On slow fading one faded burst can hold all the errors asked for, so they must also lie in this many units. */
    private static final long SLOW_FADING_UNITS = 100;

    /** Its place among the run's points. */
    final int id;
    /** What it had when the run began. */
    final PointResult start;

    final RoundTally rounds;

    private final ResolvedExperiment whole;
    private final ResolvedExperiment experiment;
    private final Timetable timetable;
    private final int mode;
    private final LinkTally links;
    private final Map<Role, BurstCounter> guessers = new HashMap<>();
    private final Lazy<Payloads> payloads;
    private List<Flow> flows;
    private PointCounts closed;
    private PointCounts openUnit;
    private long unit = -1;
    private long sent;
    private long missed;
    private long dropped;

    PointTally(int id, ResolvedExperiment whole, int mode, PointResult start, Timetable timetable) {
        this.id = id;
        this.whole = whole;
        this.mode = mode;
        this.start = start;
        this.timetable = timetable;
        experiment = whole.inMode(mode);
        flows = experiment.network().flows();
        closed = start.counts();
        openUnit = PointCounts.empty(experiment);
        links = new LinkTally(start.air().levels());
        payloads = new Lazy<>(() -> new Payloads(experiment, timetable.frames(mode), RealPayload.NONE));
        sent = start.sent();
        missed = start.air().missed();
        dropped = start.air().dropped();
        rounds = new RoundTally(id, experiment, timetable, start);
        rounds.startFrom(totals());
    }

    /** Forgets all that it has, to count it again. */
    void clear() {
        closed = PointCounts.empty(experiment);
        links.clear();
        sent = 0;
        missed = 0;
        dropped = 0;
        rounds.startFrom(RoundCounts.Frames.NONE);
    }

    RoundCounts.Frames totals() {
        return rounds.totals(closed, openUnit, missed, dropped);
    }

    ResolvedExperiment experiment() {
        return experiment;
    }

    LinkTally links() {
        return links;
    }

    /** How many frames so many of a plan's stand for. */
    int framesOf(int planned) {
        return planned * timetable.framesPerCount(mode);
    }

    /** So many frames, as a plan counts them. */
    long planned(long frames) {
        return frames / timetable.framesPerCount(mode);
    }

    void addSent(long frames) {
        sent += frames;
    }

    /** Counts the first so many frames of a burst for a sink that has heard nothing. */
    void guess(Role sink, Plan plan, int frames, BurstCounts.Builder burst) {
        BurstCounter counter =
                guessers.computeIfAbsent(sink, unused -> new BurstCounter(experiment, sink, timetable.frames(mode)));
        counter.count(plan, frames, payloads.get(), burst, (turn, truth) -> counter.guesses());
    }

    /** From now on it counts only the flows that end at one node, as a recording of that node holds no others. */
    void countOnly(Role sink) {
        flows = experiment.network().flows().stream()
                .filter(flow -> flow.to().equals(sink))
                .toList();
    }

    /** How many of a burst's first so many frames are of the flows that it counts. */
    private int own(int frames) {
        return flows.stream()
                .mapToInt(Flow::frame)
                .distinct()
                .map(frame -> experiment.network().share(frames, frame))
                .sum();
    }

    /** Whether a burst holds counts of so many frames, for every decoder. */
    boolean fits(BurstCounts burst, int frames) {
        return burst.getCountsCount()
                        == closed.byDecoder().size() * closed.byDecoder().get(0).size()
                && burst.getCounts(0).getFrames() == own(frames);
    }

    /** The channel is {@code memoryless} if it is known that no fade and no interferer outlasts a burst. */
    void count(BurstAccount account, boolean memoryless) {
        PointCounts counts = account.counts(memoryless && !whole.channel().fades());
        if (memoryless) {
            closed = closed.plus(counts.map(DecoderCounts::onMemorylessChannel).pairedAsOneUnit());
        } else {
            long burstUnit = account.burst().getBurst() / timetable.unitBursts();
            if (burstUnit != unit) {
                closed = counts();
                openUnit = PointCounts.empty(experiment);
                unit = burstUnit;
            }
            openUnit = openUnit.plus(counts);
        }
        links.add(account.burst());
    }

    void miss(int frames) {
        missed += own(frames);
    }

    void drop(int frames) {
        dropped += own(frames);
    }

    long frames() {
        return closed.frames() + openUnit.frames();
    }

    long missed() {
        return missed;
    }

    long dropped() {
        return dropped;
    }

    long accountedFor() {
        return frames() + missed + dropped;
    }

    /** Whether it has the errors or the precision that the stop rule asks for. */
    boolean hasEnough() {
        PointCounts counts = counts();
        StopRule rule = whole.stop();
        boolean slow = whole.channel().has(Fading.Speed.SLOW) || timetable.unitBursts() > 1;
        return counts.satisfies(rule)
                && (!slow
                        || rule.relativeError().isPresent()
                        || counts.least(DecoderCounts::erroredUnits)
                                >= Math.min(rule.frameErrors(), SLOW_FADING_UNITS));
    }

    private PointCounts counts() {
        return closed.plus(openUnit.asOneUnit());
    }

    PointResult result(StopReason reason, String relay) {
        return start.with(counts(), reason)
                .with(new AirCounts(OptionalLong.of(sent), missed, dropped, links.levels(), relay));
    }
}
