package org.batonsdr.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.statistics.DecoderCounts;
import org.batonsdr.testing.Fixtures;
import org.junit.jupiter.api.Test;

/** Curves of made-up counts, with a point every 2 dB from 0. */
class SweepTest {
    private static final ResolvedExperiment SETUP = Fixtures.setup();
    private static final long FRAMES = 1_000_000;

    private static Sweep sweep(double toDb, long... errors) {
        List<Sweep.Point> points = IntStream.range(0, errors.length)
                .mapToObj(i -> new Sweep.Point(
                        SETUP, 2 * i, DecoderCounts.ofFrames(FRAMES, errors[i], FRAMES, errors[i], (double) errors[i])))
                .toList();
        return new Sweep(Synthetic.FADED.on(new Trial.Grid(0, 2, toDb), FRAMES), new Effort(200, FRAMES), points);
    }

    @Test
    void aCrossingIsInterpolatedInTheLogarithm() {
        Sweep.Crossing crossing = sweep(20, 100_000, 10_000, 1000).crossing(Math.pow(10, -2.5), false);
        assertThat(crossing.snr().db()).isCloseTo(3, within(1e-9));
        assertThat(crossing.starved()).isFalse();
    }

    @Test
    void aCurveThatRanOutOfFramesIsFollowedOnlyALittleFurtherAndLessSurely() {
        Sweep sweep = sweep(20, 10_000, 1000, 100, 2);
        Sweep.Crossing beyond = sweep.crossing(1e-5, false);
        assertThat(beyond.snr().db()).isCloseTo(6, within(1e-9));
        assertThat(beyond.snr().halfWidth()).isGreaterThan(0.5);
        assertThat(beyond.starved()).isTrue();
        assertThat(sweep.crossing(1e-6, false).snr()).isEqualTo(Estimate.above(4));
    }

    @Test
    void aFloorIsNeverTakenForACrossing() {
        assertThat(sweep(20, 10_000, 1000, 330, 300).crossing(1e-4, false).snr())
                .isEqualTo(Estimate.above(6));
        assertThat(sweep(4, 10_000, 1000, 300).crossing(1e-4, false).snr()).isEqualTo(Estimate.above(4));
    }

    @Test
    void aCurveThatStartsBelowTheRateOrHasNoErrorsGivesNoFigure() {
        assertThat(sweep(20, 1000).crossing(1e-2, false).snr()).isEqualTo(Estimate.below(0));
        assertThat(sweep(20, 0).crossing(1e-2, false).snr()).hasToString("no figure");
    }

    @Test
    void atLeast93PercentOfIntervalsHoldTheTrueCrossing() {
        Random random = new Random(1);
        int held = 0;
        for (int trial = 0; trial < 500; trial++) {
            long[] errors = IntStream.of(3000, 300, 30)
                    .mapToLong(mean -> Math.round(mean + Math.sqrt(mean) * random.nextGaussian()))
                    .toArray();
            Estimate snr = sweep(20, errors).crossing(6e-5, false).snr();
            double truth = 2 + 2 * Math.log10(5);
            held += snr.low() <= truth && truth <= snr.high() ? 1 : 0;
        }
        assertThat(held).isBetween(465, 497);
    }
}
