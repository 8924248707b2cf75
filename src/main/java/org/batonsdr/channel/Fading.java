package org.batonsdr.channel;

import org.batonsdr.dsp.RandomStream;
import org.batonsdr.dsp.Signal;

/**
 * How a link's gain varies. Its mean square is always one.
 *
 * @param ricianK the power of the steady path over that of the scattered ones, as a ratio; zero is Rayleigh fading
 */
public record Fading(Speed speed, double ricianK) {
    public static final Fading NONE = new Fading(Speed.NONE, 0);

    public enum Speed {
        /** A gain of one: noise alone. */
        NONE,
        /** Simulated, a new gain for each symbol. Live, Doppler fading. */
        FAST,
        /** Simulated, a new gain for each word. Live, for each burst. */
        SLOW
    }

    /** The amplitude of the part that does not vary. */
    public double steadyAmplitude() {
        return Math.sqrt(1 - scatteredPower());
    }

    public double scatteredPower() {
        return speed == Speed.NONE ? 0 : 1 / (1 + ricianK);
    }

    /** Fills {@code gains} with independent gains. */
    public void draw(RandomStream random, Signal gains) {
        if (speed == Speed.NONE) {
            gains.clear();
        } else {
            random.fillNoise(gains, gains.length(), scatteredPower());
        }
        float steady = (float) steadyAmplitude();
        if (steady > 0) {
            float[] re = gains.re;
            for (int i = 0; i < re.length; i++) {
                re[i] += steady;
            }
        }
    }
}
