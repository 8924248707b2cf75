package org.batonsdr.results.report;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.batonsdr.results.RoundCounts;
import org.batonsdr.results.statistics.BatchMeans;
import org.batonsdr.results.statistics.DecoderCounts;
import org.batonsdr.results.statistics.Rate;

/** The FER and goodput of a stretch of rounds, none of which was dropped. */
final class RoundRates {
    /** If an event has not been seen in n trials, its chance is below this over n, at 95%. */
    static final double UNSEEN = 3.689;

    private RoundRates() {}

    static double lost(RoundCounts round) {
        return (double) (round.frames().sent() - round.frames().delivered());
    }

    static double kilobits(RoundCounts round) {
        return round.frames().deliveredBits() / 1e3;
    }

    static long sent(List<RoundCounts> rounds) {
        return rounds.stream().mapToLong(round -> round.frames().sent()).sum();
    }

    /** Its interval is never narrower than that of independent frames. */
    static Rate fer(List<RoundCounts> rounds) {
        Rate batched = BatchMeans.ratio(
                each(rounds, RoundRates::lost),
                each(rounds, round -> (double) round.frames().sent()),
                0);
        long lost = (long) rounds.stream().mapToDouble(RoundRates::lost).sum();
        Rate independent = DecoderCounts.ofFrames(sent(rounds), lost, sent(rounds), lost, (double) lost)
                .fer()
                .orElseThrow();
        return new Rate(
                independent.value(),
                Math.max(0, Math.min(batched.low(), independent.low())),
                Math.min(1, Math.max(batched.high(), independent.high())));
    }

    /** In kbit/s of these rounds' own air time. */
    static Rate goodput(List<RoundCounts> rounds) {
        Rate rate = BatchMeans.ratio(each(rounds, RoundRates::kilobits), each(rounds, RoundCounts::airSeconds), 0);
        return new Rate(rate.value(), Math.max(0, rate.low()), rate.high());
    }

    private static double[] each(List<RoundCounts> rounds, ToDoubleFunction<RoundCounts> value) {
        return rounds.stream().mapToDouble(value).toArray();
    }
}
