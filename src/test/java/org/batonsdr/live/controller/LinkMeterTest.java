package org.batonsdr.live.controller;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.batonsdr.live.protocol.wire.LaneReading;
import org.batonsdr.network.Link;
import org.junit.jupiter.api.Test;

class LinkMeterTest {
    /** By Student's t, 12 readings miss by more than two of their errors in 7.1% of trials: 142 of 2,000, give or take 11. */
    @Test
    void theErrorOfASteadyLinkHoldsThatOfItsNoiseReadings() {
        SplittableRandom random = new SplittableRandom(1);
        LinkMeter meter = new LinkMeter(Link.DIRECT);
        meter.targetDb = 20;
        int missed = 0;
        for (int trial = 0; trial < 2000; trial++) {
            meter.reset();
            for (int burst = 0; burst < 12; burst++) {
                meter.add(
                        LaneReading.newBuilder()
                                .setSignalPower(100)
                                .setNoisePower(1 + 0.15 * random.nextGaussian())
                                .build(),
                        false);
            }
            missed += Math.abs(meter.missDb()) > 2 * meter.errorDb(1) ? 1 : 0;
        }
        assertThat(missed).isBetween(100, 210);
    }
}
