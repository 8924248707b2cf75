package org.batonsdr.papers;

import org.batonsdr.statistics.Rate;

/** A BER that a paper quotes at an SNR of one of its figures. */
record QuotedRate(String what, int figure, double ber, double snrDb, Trial trial) {
    private static final double TOLERANCE = 1.5;

    /** An interval whose limits lie further apart than this factor agrees with too much. */
    private static final double WIDEST = 3;

    private static final int MORE_FRAMES = 16;

    Rate measure(CurveRunner runner) {
        Effort first = runner.effort(trial);
        return runner.point(trial, snrDb - trial.shiftDb(), new Effort(first.errors(), MORE_FRAMES * first.frames()))
                .rate(false);
    }

    Fit fit(Rate rate) {
        if (ber < rate.low() / TOLERANCE || ber > rate.high() * TOLERANCE) {
            return Fit.DIFFERS;
        }
        return rate.high() <= WIDEST * rate.low() ? Fit.FITS : Fit.UNCLEAR;
    }
}
