package org.batonsdr.results;

import java.util.List;
import java.util.stream.IntStream;
import org.batonsdr.experiment.OperatingPoint;
import org.batonsdr.experiment.ResolvedExperiment;

/**
 * One point of a run.
 *
 * @param variant its {@link #mode} if it has one, then any {@link #change}
 */
public record PointResult(
        double snrDb,
        double esn0Db,
        double ebn0Db,
        String variant,
        PointCounts counts,
        AirCounts air,
        StopReason stoppedBy) {
    private static final String MODE = "mode ";
    private static final String THEN = "; ";

    /** A point for each of an experiment's modes, or its only one. */
    public static List<PointResult> pendingModes(ResolvedExperiment experiment, double snrDb, String change) {
        List<String> names = experiment.modeNames();
        return IntStream.range(0, names.size())
                .mapToObj(mode -> pending(
                        experiment.inMode(mode),
                        snrDb,
                        names.get(mode).isEmpty()
                                ? change
                                : MODE + names.get(mode) + (change.isEmpty() ? "" : THEN + change)))
                .toList();
    }

    /** The name of the mode whose rounds it counts; empty in a run without modes. */
    public String mode() {
        return variant.startsWith(MODE) ? variant.substring(MODE.length()).split(THEN, 2)[0] : "";
    }

    /** What was changed from the experiment while it ran; empty if nothing. */
    public String change() {
        return mode().isEmpty()
                ? variant
                : variant.substring(Math.min(variant.length(), (MODE + mode() + THEN).length()));
    }

    public static PointResult pending(ResolvedExperiment experiment, double snrDb, String variant) {
        OperatingPoint point = experiment.at(snrDb);
        return new PointResult(
                snrDb,
                point.meanEsn0Db(),
                point.ebn0Db(),
                variant,
                PointCounts.empty(experiment),
                AirCounts.NONE,
                StopReason.PENDING);
    }

    public PointResult with(PointCounts newTally, StopReason reason) {
        return new PointResult(snrDb, esn0Db, ebn0Db, variant, newTally, air, reason);
    }

    public PointResult with(AirCounts newAir) {
        return new PointResult(snrDb, esn0Db, ebn0Db, variant, counts, newAir, stoppedBy);
    }

    /** The same point in a run that has ended. */
    public PointResult interrupted() {
        return stoppedBy == StopReason.RUNNING ? with(counts, StopReason.INTERRUPTED) : this;
    }

    /** The source's own count, where there is one. */
    public long sent() {
        return air.sent().orElse(accountedFor());
    }

    /** The frames whose fate is known, which should be all that were sent. */
    public long accountedFor() {
        return counts.frames() + air.missed() + air.dropped();
    }
}
