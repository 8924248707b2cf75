package org.batonsdr.results;

import org.batonsdr.experiment.OperatingPoint;
import org.batonsdr.experiment.Setup;

/**
 * One point of a run.
 *
 * @param variant what was changed from the experiment while it ran; empty if nothing
 */
public record PointResult(
        double snrDb, double esn0Db, double ebn0Db, String variant, Tally tally, AirCounts air, StopReason stoppedBy) {
    public static PointResult pending(Setup setup, double snrDb, String variant) {
        OperatingPoint point = setup.at(snrDb);
        return new PointResult(
                snrDb, point.esn0Db(), point.ebn0Db(), variant, Tally.empty(setup), AirCounts.NONE, StopReason.PENDING);
    }

    public PointResult with(Tally newTally, StopReason reason) {
        return new PointResult(snrDb, esn0Db, ebn0Db, variant, newTally, air, reason);
    }

    public PointResult with(AirCounts newAir) {
        return new PointResult(snrDb, esn0Db, ebn0Db, variant, tally, newAir, stoppedBy);
    }

    /** The same point in a run that has ended. */
    public PointResult interrupted() {
        return stoppedBy == StopReason.RUNNING ? with(tally, StopReason.INTERRUPTED) : this;
    }

    public long sent() {
        return tally.frames() + air.missed() + air.dropped();
    }
}
