package org.batonsdr.limits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.batonsdr.channel.Fading;
import org.batonsdr.channel.GainDistribution;
import org.batonsdr.dsp.RandomStream;

/** The distribution of a link's power gain, summed over the receiver's antennas. */
final class FadingPower {
    static final int DRAWS = 1 << 21;
    /** Below this many of the draws, the tail is continued as the power law that they follow. */
    static final int TAIL_DRAWS = 400;

    /** The cells' edges are evenly spaced as scores of a Gaussian, which suits a steep law as well as a wide one. */
    private static final double LOWEST_SCORE = -8;

    private static final double HIGHEST_SCORE = 5.5;
    private static final double SCORE_STEP = 0.03;

    /** Quantiles are tabulated against the log of the rank's odds, from minus this to plus this. */
    private static final double ODDS_REACH = 36;

    private static final double ODDS_STEP = 0.05;

    private FadingPower() {}

    private static DoubleUnaryOperator quantile(Fading fading, int antennas) {
        return fading.distribution()
                .powerCdf(antennas)
                .map(FadingPower::inverse)
                .orElseGet(() -> sample(fading.distribution(), antennas));
    }

    /** The gain that a share of the fades stay below, from a table that is quick to read. */
    static DoubleUnaryOperator tabulated(Fading fading, int antennas) {
        DoubleUnaryOperator exact = quantile(fading, antennas);
        double[] table = IntStream.rangeClosed(0, (int) (2 * ODDS_REACH / ODDS_STEP))
                .mapToDouble(step -> exact.applyAsDouble(1 / (1 + Math.exp(ODDS_REACH - step * ODDS_STEP))))
                .toArray();
        return rank -> {
            double place =
                    Math.max(0, Math.min(table.length - 2, (Math.log(rank / (1 - rank)) + ODDS_REACH) / ODDS_STEP));
            int below = (int) place;
            return table[below] + (place - below) * (table[below + 1] - table[below]);
        };
    }

    /** Whether the law can only be sampled, so that its deep fades are known less well. */
    static boolean isSampled(Fading fading) {
        return fading.speed() != Fading.Speed.NONE
                && fading.distribution().powerCdf(1).isEmpty();
    }

    static Distribution of(Fading fading, int antennas) {
        if (fading.speed() == Fading.Speed.NONE) {
            return Distribution.constant(antennas);
        }
        DoubleUnaryOperator quantile = quantile(fading, antennas);
        NormalDistribution normal = NormalDistribution.of(0, 1);
        List<Distribution.Cell> cells = new ArrayList<>();
        double below = 0;
        double edge = 0;
        for (int step = 0; LOWEST_SCORE + step * SCORE_STEP <= HIGHEST_SCORE; step++) {
            double rank = normal.cumulativeProbability(LOWEST_SCORE + step * SCORE_STEP);
            double next = Math.max(edge, quantile.applyAsDouble(rank));
            cells.add(new Distribution.Cell(rank - below, (edge + next) / 2, (next - edge) / 2, 0));
            below = rank;
            edge = next;
        }
        cells.add(new Distribution.Cell(1 - below, edge, 0, 0));
        return new Distribution(cells);
    }

    private static DoubleUnaryOperator inverse(DoubleUnaryOperator cdf) {
        return rank -> {
            double low = 1e-40;
            double high = 1e3;
            while (high > low * (1 + 1e-7)) {
                double middle = Math.sqrt(low * high);
                if (cdf.applyAsDouble(middle) < rank) {
                    low = middle;
                } else {
                    high = middle;
                }
            }
            return high;
        };
    }

    private static DoubleUnaryOperator sample(GainDistribution law, int antennas) {
        RandomStream random = new RandomStream(RandomStream.Purpose.CALIBRATION, 0);
        float[] powers = new float[DRAWS];
        for (int i = 0; i < DRAWS; i++) {
            for (int antenna = 0; antenna < antennas; antenna++) {
                double amplitude = law.amplitude(random);
                powers[i] += (float) (amplitude * amplitude);
            }
        }
        Arrays.sort(powers);
        double anchor = powers[TAIL_DRAWS];
        // Hill's estimator.
        double exponent = anchor == 0
                ? 1
                : IntStream.range(0, TAIL_DRAWS)
                                .mapToDouble(i -> Math.log(anchor / powers[i]))
                                .sum()
                        / TAIL_DRAWS;
        return rank -> rank * DRAWS < TAIL_DRAWS
                ? anchor * Math.pow(rank * DRAWS / TAIL_DRAWS, exponent)
                : powers[(int) (rank * DRAWS)];
    }
}
