package org.batonsdr.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.HashMap;
import java.util.Map;
import org.batonsdr.dsp.RandomStream;
import org.batonsdr.dsp.Signal;
import org.junit.jupiter.api.Test;

class DopplerProcessTest {
    /** 60,000 Doppler periods; the tolerances are about four standard deviations, plus 0.01 for the finite filter. */
    @Test
    void fadingIsRayleighWithClarkesAutocorrelation() {
        DopplerProcess process = new DopplerProcess(
                new DopplerSpectrum(0.005),
                new Fading(Fading.Speed.FAST, 0),
                new RandomStream(RandomStream.Purpose.FADING, 1));
        Signal gains = new Signal(2000);
        // J0(2 pi 0.005 lag), from tables.
        Map<Integer, Double> bessel = Map.of(0, 1.0, 32, 0.7629, 77, -0.0074, 122, -0.4028, 223, 0.3001);
        Map<Integer, Double> sums = new HashMap<>();
        long deepFades = 0;
        for (int block = 0; block < 6000; block++) {
            process.fill(2000L * block, 2000, 1, gains);
            for (int i = 0; i < 1700; i += 17) {
                for (int lag : bessel.keySet()) {
                    sums.merge(
                            lag,
                            (gains.re[i] * gains.re[i + lag] + gains.im[i] * gains.im[i + lag]) / 600_000.0,
                            Double::sum);
                }
                deepFades += gains.power(i) < 0.01 ? 1 : 0;
            }
        }
        bessel.forEach(
                (lag, expected) -> assertThat(sums.get(lag)).as("lag %d", lag).isCloseTo(expected, within(0.03)));
        assertThat(deepFades / 600_000.0).isCloseTo(1 - Math.exp(-0.01), withinPercentage(7));
    }
}
