package org.batonsdr.app.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.results.PointCounts;
import org.batonsdr.results.PointResult;
import org.batonsdr.results.StopReason;
import org.batonsdr.results.report.DbEstimate;
import org.batonsdr.results.report.Quantity;
import org.batonsdr.results.statistics.DecoderCounts;
import org.junit.jupiter.api.Test;

/** Curves of made-up counts, with a point every 2 dB from 0. */
class MeasuredCurveTest {
    private static final PaperCurve CURVE = Synthetic.curve("faded");
    private static final ResolvedExperiment EXPERIMENT = Synthetic.studies().experiment(CURVE);
    private static final long FRAMES = 1_000_000;

    /** {@code room} is how many points the curve could have. */
    private static MeasuredCurve measured(double target, int room, long... errors) {
        List<PointResult> points = IntStream.range(0, errors.length)
                .mapToObj(i -> PointResult.pending(EXPERIMENT, 2 * i, "")
                        .with(
                                new PointCounts(List.of(List.of(DecoderCounts.ofFrames(
                                        FRAMES, errors[i], FRAMES, errors[i], (double) errors[i])))),
                                StopReason.MAX_FRAMES))
                .toList();
        List<Double> snrDb = EXPERIMENT.channel().snrDb().subList(0, room);
        return new MeasuredCurve(CURVE, Effort.FIRST, CURVE.at(EXPERIMENT, snrDb), Quantity.BER, target, points);
    }

    @Test
    void aCrossingIsInterpolatedInTheLogarithmAndSharpenedWithMoreErrors() {
        MeasuredCurve curve = measured(Math.pow(10, -3.2), 11, 25_000, 2500, 250);
        assertThat(curve.snr().db()).isCloseTo(2 + 2 * (3.2 + Math.log10(2.5e-3)), within(1e-9));
        assertThat(curve.nextEffort(false)).contains(new Effort(4, 1));
    }

    @Test
    void aCurveThatRanOutOfFramesIsFollowedOnlyALittleFurtherAndLessSurely() {
        MeasuredCurve beyond = measured(1e-5, 11, 10_000, 1000, 100, 2);
        assertThat(beyond.snr().db()).isCloseTo(6, within(1e-9));
        assertThat(beyond.snr().halfWidth()).isGreaterThan(0.5);
        assertThat(beyond.nextEffort(true)).contains(new Effort(1, 4));
        assertThat(beyond.nextEffort(false)).isEmpty();
        assertThat(measured(1e-6, 11, 10_000, 1000, 100, 2).snr()).isEqualTo(DbEstimate.above(4));
    }

    @Test
    void aGainIsTheDifferenceOfTwoCrossingsAndAsUnsureAsBothTogether() {
        MeasuredCurve better = measured(1e-3, 11, 10_000, 100);
        MeasuredCurve worse = measured(1e-3, 11, 100_000, 10_000, 100);
        DbEstimate gain = better.gainOver(worse);
        assertThat(gain.db()).isCloseTo(2, within(1e-9));
        assertThat(gain.halfWidth())
                .isCloseTo(Math.hypot(better.snr().halfWidth(), worse.snr().halfWidth()), within(1e-9));
    }

    @Test
    void aFloorIsNeverTakenForACrossing() {
        assertThat(measured(1e-4, 11, 10_000, 1000, 330, 300).snr()).isEqualTo(DbEstimate.above(6));
        assertThat(measured(1e-4, 3, 10_000, 1000, 300).snr()).isEqualTo(DbEstimate.above(4));
    }

    @Test
    void aCurveThatStartsBelowTheRateOrHasNoErrorsGivesNoFigure() {
        assertThat(measured(1e-2, 11, 1000).snr()).isEqualTo(DbEstimate.below(0));
        assertThat(measured(1e-2, 11, 0).snr()).hasToString("no figure");
    }

    @Test
    void atLeast93PercentOfIntervalsHoldTheTrueCrossing() {
        Random random = new Random(1);
        int held = 0;
        for (int trial = 0; trial < 500; trial++) {
            long[] errors = IntStream.of(3000, 300, 30)
                    .mapToLong(mean -> Math.round(mean + Math.sqrt(mean) * random.nextGaussian()))
                    .toArray();
            DbEstimate snr = measured(6e-5, 11, errors).snr();
            double truth = 2 + 2 * Math.log10(5);
            held += snr.low() <= truth && truth <= snr.high() ? 1 : 0;
        }
        assertThat(held).isBetween(465, 497);
    }
}
