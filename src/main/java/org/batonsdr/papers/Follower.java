package org.batonsdr.papers;

/** Finds where one curve crosses one rate, and more surely each time that it is asked to. */
final class Follower {
    /** Half an interval that no verdict needs narrower, in dB. */
    private static final double SURE_DB = 0.05;

    private static final int GROWTH = 4;
    private static final int MOST_ERRORS = 256;
    private static final int MOST_FRAMES = 16;

    private final CurveRunner runner;
    private final Trial trial;
    private final double rate;
    private final boolean ofFrames;
    private Sweep sweep;
    private Sweep.Crossing crossing;

    private Follower(CurveRunner runner, Trial trial, double rate, boolean ofFrames) {
        this.runner = runner;
        this.trial = trial;
        this.rate = rate;
        this.ofFrames = ofFrames;
        sweep = runner.sweep(trial, runner.effort(trial), rate, ofFrames);
        crossing = sweep.crossing(rate, ofFrames);
    }

    static Follower ofBer(CurveRunner runner, Trial trial, double ber) {
        return new Follower(runner, trial, ber, false);
    }

    static Follower ofFer(CurveRunner runner, Trial trial, double fer) {
        return new Follower(runner, trial, fer, true);
    }

    Trial trial() {
        return trial;
    }

    Effort effort() {
        return sweep.effort();
    }

    Sweep sweep() {
        return sweep;
    }

    Estimate snr() {
        return crossing.snr();
    }

    /** Asks for more errors while that is cheap, and for more frames only if {@code needed}. False if it did neither. */
    boolean sharpen(boolean needed) {
        Effort first = runner.effort(trial);
        Effort effort = effort();
        boolean starved = crossing.starved();
        boolean may = starved
                ? needed && effort.frames() < MOST_FRAMES * first.frames()
                : snr().isFinite() && effort.errors() < MOST_ERRORS * first.errors();
        if (!may || snr().halfWidth() <= SURE_DB) {
            return false;
        }
        Effort more = starved
                ? new Effort(effort.errors(), GROWTH * effort.frames())
                : new Effort(GROWTH * effort.errors(), effort.frames());
        sweep = runner.sweep(trial, more, rate, ofFrames);
        crossing = sweep.crossing(rate, ofFrames);
        return true;
    }
}
