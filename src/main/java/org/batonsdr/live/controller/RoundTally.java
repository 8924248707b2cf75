package org.batonsdr.live.controller;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.batonsdr.dsp.Decibels;
import org.batonsdr.experiment.OperatingPoint;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.protocol.wire.BurstCounts;
import org.batonsdr.live.protocol.wire.Forwarded;
import org.batonsdr.network.Link;
import org.batonsdr.network.Role;
import org.batonsdr.results.AirCounts;
import org.batonsdr.results.PointCounts;
import org.batonsdr.results.PointResult;
import org.batonsdr.results.RoundCounts;
import org.batonsdr.results.RoundCounts.Frames;
import org.jspecify.annotations.Nullable;

/** Makes a row of {@code rounds.csv} from what each round has added to a point, so the two cannot differ. Belongs to the controller's thread. */
final class RoundTally {
    /** An estimate of a weaker link is all noise, and may be negative. */
    private static final double FLOOR = 1e-3;

    private final int point;
    private final ResolvedExperiment experiment;
    private final Timetable timetable;
    private final double snrDb;
    private final String mode;
    private final OperatingPoint set;
    private final int decoder;
    private Frames before = Frames.NONE;
    private RoundCounts.Sink sink = (firstFrame, round) -> {};

    RoundTally(int point, ResolvedExperiment experiment, Timetable timetable, PointResult start) {
        this.point = point;
        this.experiment = experiment;
        this.timetable = timetable;
        snrDb = experiment.channel().asIs() ? Double.NaN : start.snrDb();
        mode = start.mode();
        set = experiment.at(start.snrDb());
        decoder = experiment.strongestDecoder();
    }

    void reportTo(RoundCounts.Sink taker) {
        sink = taker;
    }

    /** A point's frames so far, from the parts that it keeps them in. */
    Frames totals(PointCounts closed, PointCounts open, long missed, long dropped) {
        long frames = closed.frames() + open.frames();
        long delivered = frames
                - closed.total(decoder).frameErrors()
                - open.total(decoder).frameErrors();
        long frameBits = (closed.total(decoder).bits() + open.total(decoder).bits()) / Math.max(1, frames);
        return new Frames(frames + missed + dropped, missed, dropped, delivered, delivered * frameBits);
    }

    void startFrom(Frames totals) {
        before = totals;
    }

    /** The round of this number has brought the point to these totals. In the emulator an ideal link has no level. */
    void add(
            long round,
            Frames totals,
            @Nullable BurstCounts burst,
            Map<Role, List<Forwarded>> notes,
            boolean emulated) {
        Frames own = totals.minus(before);
        Map<Link, Double> levels =
                own.dropped() > 0 ? new HashMap<>() : burst == null ? unheard() : measured(burst, notes);
        levels.keySet().removeIf(link -> emulated && set.isIdeal(link.from(), link.to()));
        if (own.sent() > 0) {
            sink.accept(
                    before.sent(),
                    new RoundCounts(
                            point,
                            snrDb,
                            round * timetable.roundSeconds(),
                            timetable.roundSeconds(),
                            mode,
                            experiment.decoders().get(decoder),
                            own,
                            levels,
                            ""));
        }
        before = totals;
    }

    private Map<Link, Double> unheard() {
        Map<Link, Double> levels = new HashMap<>();
        timetable.links().stream()
                .filter(link -> experiment.network().sinks().contains(link.to()))
                .forEach(link -> levels.put(link, Double.NEGATIVE_INFINITY));
        return levels;
    }

    private Map<Link, Double> measured(BurstCounts burst, Map<Role, List<Forwarded>> notes) {
        Map<Link, Double> levels = new HashMap<>();
        if (experiment.network().isStar() && experiment.network().turns() == 1) {
            // A relay of release 0.2.0 tells its level only here.
            notes.forEach((relay, own) ->
                    levels.put(new Link(Role.SOURCE, relay), db(own.get(0).getIncomingEsn0())));
        }
        burst.getErasedList()
                .forEach(slot -> LinkMeter.linkOf(slot).ifPresent(link -> levels.put(link, Double.NEGATIVE_INFINITY)));
        Map<Link, AirCounts.Level> heard = new HashMap<>();
        burst.getLanesList()
                .forEach(slot -> LinkMeter.linkOf(slot)
                        .ifPresent(link -> heard.merge(
                                link,
                                new AirCounts.Level(slot.getSignalPower(), slot.getNoisePower()),
                                AirCounts.Level::plus)));
        heard.forEach((link, level) -> levels.put(link, db(level.signal() / level.noise())));
        levels.values().removeIf(db -> db.isNaN() || db == Double.POSITIVE_INFINITY);
        return levels;
    }

    private static double db(double ratio) {
        return Decibels.of(Math.max(ratio, FLOOR));
    }
}
