package org.batonsdr.app.papers;

import org.batonsdr.Text;
import org.batonsdr.results.report.DbEstimate;

/**
 * A gain as a paper prints it.
 *
 * @param atLeast whether the paper says "more than"
 */
record Quote(double db, boolean atLeast, double ber) {
    /** The papers read their gains off plots. */
    static final double TOLERANCE_DB = 0.3;

    /** How far from the printed gain the interval of one that fits may reach, lest the fit rest on noise. */
    static final double REACH_DB = 0.5;

    /** Whether a paper whose own gain is unsure by so much could have printed this one, were the true gain as computed. */
    boolean isWithin(double spreadDb, DbEstimate gain) {
        return gain.isFinite()
                && (atLeast ? db - gain.db() : Math.abs(db - gain.db())) <= Math.hypot(spreadDb, gain.halfWidth());
    }

    Agreement fit(DbEstimate gain) {
        if (exceeds(gain) || (!atLeast && gain.low() > db + TOLERANCE_DB)) {
            return Agreement.DIFFERS;
        }
        boolean highEnough = gain.db() >= db - TOLERANCE_DB && gain.low() >= db - REACH_DB;
        boolean lowEnough = atLeast || (gain.db() <= db + TOLERANCE_DB && gain.high() <= db + REACH_DB);
        return highEnough && lowEnough ? Agreement.FITS : Agreement.UNCLEAR;
    }

    /** Whether it surely lies above a gain. */
    boolean exceeds(DbEstimate gain) {
        return gain.high() < db - TOLERANCE_DB;
    }

    @Override
    public String toString() {
        return (atLeast ? "over " : "") + Text.number(db) + " dB";
    }
}
