package org.batonsdr.papers;

import org.batonsdr.statistics.Rate;

/** A BER that a paper quotes at an SNR of one of its figures. */
record QuotedRate(String what, int figure, double ber, double snrDb, Trial trial) {
    private static final double TOLERANCE = 1.5;

    /** An interval whose limits lie further apart than this factor agrees with too much. */
    private static final double WIDEST = 3;

    private static final int MORE_FRAMES = 16;

    Effort effort(CurveRunner runner) {
        Effort first = runner.effort(trial);
        return new Effort(first.errors(), MORE_FRAMES * first.frames());
    }

    Rate measure(CurveRunner runner) {
        return runner.point(trial, snrDb - trial.shiftDb(), effort(runner)).rate(false);
    }

    Fit fit(Rate rate) {
        if (ber < rate.low() / TOLERANCE || ber > rate.high() * TOLERANCE) {
            return Fit.DIFFERS;
        }
        return rate.high() <= WIDEST * rate.low() ? Fit.FITS : Fit.UNCLEAR;
    }
}
