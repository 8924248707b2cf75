package org.batonsdr.live.controller;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PowerControlTest {
    private static final double AMPLITUDE = 0.35;
    private static final double RIG_DB = 40;
    private static final double LIMIT_DB = 60;

    private final PowerControl power = new PowerControl(AMPLITUDE, RIG_DB, LIMIT_DB);
    private double gainDb = RIG_DB;

    /** Plays a radio whose gains lie in steps from zero to a top. */
    private void serve(double stepDb, double topDb) {
        power.request().ifPresent(db -> {
            assertThat(db).isLessThanOrEqualTo(LIMIT_DB);
            assertThat(power.request()).isEmpty();
            double highest = stepDb * Math.floor(Math.min(topDb, LIMIT_DB) / stepDb);
            gainDb = Math.max(0, Math.min(highest, stepDb * Math.ceil(db / stepDb)));
            power.onGain(gainDb);
        });
    }

    private double backOffDb() {
        return 20 * Math.log10(AMPLITUDE / power.amplitude());
    }

    private double radiatedDb() {
        return gainDb - RIG_DB - backOffDb();
    }

    @ParameterizedTest
    @CsvSource({"0.25, 89", "1, 47", "3, 89", "7, 89"})
    void thePowerIsWhatWasAskedAsFarAsTheRadioReachesAndTheAmplitudeStaysHigh(double stepDb, double topDb) {
        double highestDb = stepDb * Math.floor(Math.min(topDb, LIMIT_DB) / stepDb) - RIG_DB;
        Random random = new Random(1);
        power.onGain(RIG_DB);
        serve(stepDb, topDb);
        for (int i = 0; i < 500; i++) {
            double change = (random.nextBoolean() ? 30 : 2) * random.nextGaussian();
            double wantedDb = Math.max(-80, Math.min(highestDb, radiatedDb() + change));
            power.adjust(change);
            serve(stepDb, topDb);
            assertThat(power.isPending()).isFalse();
            assertThat(radiatedDb()).isCloseTo(wantedDb, within(1e-6));
            assertThat(backOffDb()).isBetween(0.0, gainDb == 0 ? 80 : Math.max(6, 3 + stepDb) + 1e-6);
        }
    }

    @Test
    void aRadioThatReportsNoGainIsSteeredByAmplitudeAlone() {
        assertThat(power.adjust(-10)).isEqualTo(-10);
        assertThat(power.request()).isEmpty();
        assertThat(backOffDb()).isCloseTo(30, within(1e-9));
        assertThat(power.adjust(50)).isEqualTo(30);
    }

    @Test
    void aLinkThatIsNotHeardNeverGetsMorePowerThanTheRigsGainGives() {
        power.onGain(RIG_DB);
        while (power.turnUp()) {
            serve(1, 89);
        }
        assertThat(radiatedDb()).isCloseTo(0, within(1e-9));
    }

    @Test
    void onTheWayDownTheAmplitudeWaitsForTheGain() {
        power.onGain(RIG_DB);
        serve(1, 89);
        double before = power.amplitude();
        power.adjust(-15);
        assertThat(power.isPending()).isTrue();
        assertThat(power.amplitude()).isEqualTo(before);
    }

    @Test
    void aNewSessionStartsAtTheRigsGainAndFindsItsPowerAgain() {
        power.onGain(RIG_DB);
        power.adjust(30);
        serve(1, 89);
        power.restart();
        gainDb = RIG_DB;
        power.adjust(0);
        assertThat(radiatedDb()).isZero();
        power.onGain(RIG_DB);
        serve(1, 89);
        assertThat(radiatedDb()).isCloseTo(10, within(1e-9));
    }

    @Test
    void aPowerThatIsHeldAsksForNoGainWhateverTheRadioRoundsTheRigsTo() {
        power.hold();
        power.restart();
        power.onGain(RIG_DB - 2);
        assertThat(power.adjust(-30)).isZero();
        assertThat(power.turnUp()).isFalse();
        assertThat(power.request()).isEmpty();
        assertThat(power.amplitude()).isEqualTo(AMPLITUDE);
    }
}
