package org.batonsdr.network.policy;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.batonsdr.dsp.Decibels;

/**
 * Predicts each mode's FER as cellular link adaptation does. The inner loop reads it off the mode's simulated curves at the links'
 * measured Es/N0. The outer loop shifts those curves by what arrives, and forgets its shift while the mode rests, so that a mode
 * which failed is tried again. Not thread-safe.
 */
final class LinkAdaptation {
    private static final double SMOOTHING = 0.25;
    private static final double FADING_SMOOTHING = 0.05;
    /** A measurement further than this from its link's mean is a new level, and no noise. A beacon's errs by about 1 dB. */
    private static final double JUMP_DB = 4;
    /** Rayleigh fading rises this far once in 20,000 rounds, and falls so far twice in a row once in 10,000. */
    private static final double FADING_RISE_DB = 10;

    private static final double FADING_FALL_DB = 20;
    private static final double FLOOR_DB = -30;
    private static final double STEP_DB = 0.5;
    private static final double MOST_GAIN_DB = 3;
    private static final double MOST_LOSS_DB = 60;
    /** How much of its shift a resting mode keeps from round to round. */
    private static final double MEMORY = 0.99;

    private final List<Mode> modes;
    private final boolean fades;
    private final double leastRate;
    private final Map<String, Double> means = new HashMap<>();
    private final Set<String> fallen = new HashSet<>();
    private final double[] shiftsDb;
    private final int[] surprises;

    /** {@code leastRate} is the lowest FER that matters to the policy. */
    LinkAdaptation(List<Mode> modes, double leastRate) {
        this.modes = modes;
        this.leastRate = leastRate;
        fades = modes.get(0).fades();
        shiftsDb = new double[modes.size()];
        surprises = new int[modes.size()];
    }

    void observe(Feedback round) {
        round.esn0Db().forEach((link, db) -> measure(link, Decibels.toRatio(Math.max(FLOOR_DB, db))));
        for (int mode = 0; mode < modes.size(); mode++) {
            if (mode != round.mode()) {
                shiftsDb[mode] *= MEMORY;
            } else if (round.sent() > 0) {
                correct(mode, 1 - (double) round.delivered() / round.sent());
            }
        }
    }

    private void measure(String link, double snr) {
        double mean = means.getOrDefault(link, snr);
        double stepDb = Decibels.of(snr / mean);
        boolean fellBefore = fallen.remove(link);
        if (stepDb < -FADING_FALL_DB) {
            fallen.add(link);
        }
        boolean jumps =
                fades ? stepDb > FADING_RISE_DB || (fellBefore && fallen.contains(link)) : Math.abs(stepDb) > JUMP_DB;
        means.put(link, jumps ? snr : mean + (fades ? FADING_SMOOTHING : SMOOTHING) * (snr - mean));
    }

    private void correct(int mode, double seen) {
        double expected = frameErrorRate(mode);
        surprises[mode] = seen > 0.9 && expected < 0.5 ? surprises[mode] + 1 : 0;
        // Something that the Es/N0 does not show, such as interference, has killed the mode. Small steps would take too
        // long.
        while (surprises[mode] >= (fades ? 6 : 2) && frameErrorRate(mode) < 0.95 && shiftsDb[mode] > -MOST_LOSS_DB) {
            shiftsDb[mode] -= STEP_DB;
        }
        double miss = (expected - seen) / Math.sqrt(Math.max(leastRate, expected));
        shiftsDb[mode] = Math.min(MOST_GAIN_DB, shiftsDb[mode] + (fades ? STEP_DB / 5 : STEP_DB) * Math.max(-1, miss));
    }

    double frameErrorRate(int mode) {
        Map<String, Double> shifted = new HashMap<>();
        means.forEach((link, snr) -> shifted.put(link, Decibels.of(snr) + shiftsDb[mode]));
        return modes.get(mode).frameErrorRate(shifted);
    }

    /** A policy that takes the mode of the greatest merit, given its FER; among equals, the first. */
    Policy maximising(ToDoubleBiFunction<Mode, Double> merit) {
        return new Policy() {
            @Override
            public int choose() {
                double[] merits = IntStream.range(0, modes.size())
                        .mapToDouble(mode -> merit.applyAsDouble(modes.get(mode), frameErrorRate(mode)))
                        .toArray();
                return IntStream.range(0, merits.length)
                        .reduce((best, mode) -> merits[mode] > merits[best] ? mode : best)
                        .orElseThrow();
            }

            @Override
            public void observe(Feedback round) {
                LinkAdaptation.this.observe(round);
            }
        };
    }
}
