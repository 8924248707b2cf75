package org.batonsdr.channel;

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
