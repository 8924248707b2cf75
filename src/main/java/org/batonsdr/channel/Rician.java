package org.batonsdr.channel;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.batonsdr.dsp.Decibels;
import org.batonsdr.dsp.RandomStream;
import org.batonsdr.dsp.Signal;
import org.batonsdr.plugin.Arguments;
import org.batonsdr.plugin.Parameter;
import org.batonsdr.plugin.Signature;

/**
 * A steady path and Gaussian scattered ones.
 *
 * @param k the power of the steady path over that of the scattered ones, as a ratio; zero is Rayleigh fading
 */
public record Rician(double k) implements GainDistribution {
    double scatteredPower() {
        return 1 / (1 + k);
    }

    double steadyAmplitude() {
        return Math.sqrt(1 - scatteredPower());
    }

    @Override
    public double amplitude(RandomStream random) {
        double deviation = Math.sqrt(scatteredPower() / 2);
        double re = steadyAmplitude() + deviation * random.nextGaussian();
        double im = deviation * random.nextGaussian();
        return Math.sqrt(re * re + im * im);
    }

    @Override
    public void draw(RandomStream random, Signal gains) {
        random.fillNoise(gains, gains.length(), scatteredPower());
        float steady = (float) steadyAmplitude();
        float[] re = gains.re;
        for (int i = 0; steady > 0 && i < re.length; i++) {
            re[i] += steady;
        }
    }

    /** A noncentral chi-square's: the chance that one Poisson count exceeds another, of mean k times {@code branches}, by that many. */
    @Override
    public Optional<DoubleUnaryOperator> powerCdf(int branches) {
        double steady = k * branches;
        double[] atMost = k == 0
                ? new double[] {1}
                : IntStream.rangeClosed(0, (int) (steady + reach(steady)))
                        .mapToDouble(PoissonDistribution.of(steady)::cumulativeProbability)
                        .toArray();
        return Optional.of(power -> {
            double mean = power / scatteredPower();
            if (mean - reach(mean) > branches + atMost.length) {
                return 1;
            }
            int first = (int) Math.max(branches, mean - reach(mean));
            double term = mean > 0 ? PoissonDistribution.of(mean).probability(first) : 0;
            double sum = 0;
            for (int count = first; count <= mean + reach(mean); term *= mean / ++count) {
                sum += term * atMost[Math.min(count - branches, atMost.length - 1)];
            }
            return sum;
        });
    }

    /** How far from its mean a Poisson count still matters. */
    private static double reach(double mean) {
        return 12 * Math.sqrt(mean) + 60;
    }

    public static final class RayleighLaw implements FadingLaw {
        @Override
        public Signature signature() {
            return Signature.of("rayleigh", "Many scattered paths, and no steady one");
        }

        @Override
        public GainDistribution create(Arguments arguments) {
            return new Rician(0);
        }
    }

    public static final class Law implements FadingLaw {
        @Override
        public Signature signature() {
            return Signature.of(
                            "rician",
                            "A steady path among scattered ones",
                            Parameter.number("k_db", -40, 40, "the steady path's power over theirs"))
                    .alsoCalled("rice", "ricean");
        }

        @Override
        public GainDistribution create(Arguments arguments) {
            return new Rician(Decibels.toRatio(arguments.number("k_db")));
        }
    }
}
