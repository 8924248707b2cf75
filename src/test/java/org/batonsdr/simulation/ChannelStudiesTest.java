package org.batonsdr.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.batonsdr.testing.Fixtures.ber;
import static org.batonsdr.testing.Fixtures.fer;
import static org.batonsdr.testing.Fixtures.setup;
import static org.batonsdr.testing.Fixtures.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Erfc;
import org.batonsdr.BadInputException;
import org.batonsdr.channel.DopplerProcess;
import org.batonsdr.channel.DopplerSpectrum;
import org.batonsdr.channel.Fading;
import org.batonsdr.dsp.Decibels;
import org.batonsdr.dsp.RandomStream;
import org.batonsdr.dsp.Signal;
import org.batonsdr.experiment.OperatingPoint;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.network.Role;
import org.batonsdr.results.PointCounts;
import org.batonsdr.results.RunResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Links, fading laws, interleaving and requests against closed forms. With 4000 errors or more, 8% is over four standard deviations. */
class ChannelStudiesTest {
    private static PointCounts uncoded(String kind, String channel, String... more) {
        List<String> overrides = new ArrayList<>(List.of(
                "scheme={kind: " + kind + ", source: uncoded(16)}",
                "decoders=" + (kind.equals("direct") ? "direct" : "mrc"),
                "channel=" + channel,
                "stop.frame_errors=4000"));
        overrides.addAll(List.of(more));
        return simulate(setup(overrides.toArray(String[]::new)));
    }

    private static double rayleigh(double snr) {
        return (1 - Math.sqrt(snr / (1 + snr))) / 2;
    }

    private static double twoBranches(double a, double b) {
        return a == b
                ? rayleigh(a) * rayleigh(a) * (3 - 2 * rayleigh(a))
                : (a * rayleigh(a) - b * rayleigh(b)) / (a - b);
    }

    private static double bpsk(double snr) {
        return Erfc.value(Math.sqrt(snr)) / 2;
    }

    /** The mean of a function of two independent exponential powers. */
    private static double overTwoFades(DoubleBinaryOperator function) {
        int steps = 1000;
        // The cube spends the steps on the deep fades, where the errors are.
        double[] powers = IntStream.range(0, steps)
                .mapToDouble(i -> -Math.log1p(-Math.pow((i + 0.5) / steps, 3)))
                .toArray();
        double sum = 0;
        for (int i = 0; i < steps; i++) {
            for (int j = 0; j < steps; j++) {
                sum += function.applyAsDouble(powers[i], powers[j])
                        * 9
                        * Math.pow((i + 0.5) * (j + 0.5), 2)
                        / Math.pow(steps, 6);
            }
        }
        return sum;
    }

    @Test
    void geometryAndPowerShareSetBothBranches() {
        PointCounts counts = uncoded(
                "repeat", "{snr_db: 0, geometry: {relay_at: 0.02, path_loss_exponent: 4}, relay_power_share: 0.25}");
        assertThat(ber(counts.total(0))).isCloseTo(twoBranches(1.5, 0.5 / Math.pow(0.98, 4)), withinPercentage(8));
    }

    @Test
    void aPlaceOffTheLineAndUnequalSlotsKeepTheFramesEnergy() {
        OperatingPoint point = setup(
                        "scheme={kind: split, source: 'bch(15,5)', relay_share: 0.2}",
                        "decoders=",
                        "channel={snr_db: 10, geometry: {relay_at: [0.3, 0.4], path_loss_exponent: 2}, relay_power_share: 0.5}")
                .at(10);
        assertThat(Decibels.toRatio(point.esn0Db())).isCloseTo(10 * 0.5 / 0.8, within(1e-9));
        assertThat(Decibels.toRatio(point.db(Role.SOURCE, Role.RELAY))).isCloseTo(10 * 0.5 / 0.8 / 0.25, within(1e-9));
        assertThat(Decibels.toRatio(point.db(Role.RELAY, Role.DESTINATION)))
                .isCloseTo(10 * 0.5 / 0.2 / 0.65, within(1e-9));
        assertThat(point.meanEsn0Db()).isEqualTo(10);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{geometry: {relay_at: [0.3, 0.4]}, relay_power_share: 0.3}",
                        "{source_relay_gain_db: 3, estimation_error_db: -20}",
                "{distribution: nakagami(m=2.5)}", "{distribution: rician(k_db=6)}"
            })
    void aResolvedChannelReadsBackAsItWas(String channel) {
        ResolvedExperiment setup = setup("channel=" + channel);
        assertThat(ResolvedExperiment.fromYaml(setup.toYaml()).channel()).isEqualTo(setup.channel());
    }

    @Test
    void bothSpellingsOfRicianFadingAreOneExperiment() {
        assertThat(setup("channel={distribution: rician(k_db=6)}").identity(false))
                .isEqualTo(setup("channel={rician_k_db: 6}").identity(false));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {geometry: {relay_at: 0.5}, relay_gain_db: 2} | relay_gain_db sets the same link
            {source_relay_gain_db: 0, source_relay_db: 9} | source_relay_db sets the same link
            {geometry: {relay_at: 1}} | on the destination
            {distribution: nakagami(m=2), rician_k_db: 3} | remove one of the two
            {distribution: rician(k_db=2), rician_k_db: 3} | remove one of the two
            {distribution: nakagami(m=0.1)} | use 0.5 to 100
            {distribution: nakagmi(m=2)} | did you mean nakagami
            {fading: rayleigh} | distribution: rayleigh
            """)
    void keysThatContradictOrMisleadAreRefused(String channel, String cause) {
        assertThatThrownBy(() -> setup("channel=" + channel))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void nakagamiFadingOfOrderTwoIsTwoHalfBranches() {
        assertThat(ber(uncoded("direct", "{snr_db: 10, distribution: nakagami(m=2)}")
                        .total(0)))
                .isCloseTo(twoBranches(5, 5), withinPercentage(8));
    }

    @Test
    void nakagamiFadingOfOrderOneHalfIsOneSidedGaussian() {
        assertThat(ber(uncoded("direct", "{snr_db: 10, distribution: nakagami(m=0.5)}")
                        .total(0)))
                .isCloseTo(Math.atan(1 / Math.sqrt(20)) / Math.PI, withinPercentage(8));
    }

    @Test
    void aSurfaceOfOneElementIsDoubleRayleighFading() {
        assertThat(ber(uncoded("direct", "{snr_db: 10, distribution: ris(elements=1)}")
                        .total(0)))
                .isCloseTo(overTwoFades((x, y) -> bpsk(10 * x * y)), withinPercentage(8));
    }

    @Test
    void aLargeSurfaceHardlyFades() {
        assertThat(ber(uncoded("direct", "{snr_db: 0, distribution: ris(elements=100)}")
                        .total(0)))
                .isCloseTo(bpsk(1), withinPercentage(8));
    }

    @Test
    void dopplerFadingTakesOnAnyLaw() {
        Fading fading = setup("channel={distribution: nakagami(m=2)}").channel().fading();
        Signal gains = new Signal(1 << 21);
        new DopplerProcess(new DopplerSpectrum(0.02), fading, new RandomStream(RandomStream.Purpose.FADING, 1))
                .fill(0, gains.length(), 1, gains);
        assertThat(IntStream.range(0, gains.length())
                        .mapToDouble(i -> bpsk(10 * gains.power(i)))
                        .average()
                        .orElseThrow())
                .isCloseTo(twoBranches(5, 5), withinPercentage(8));
    }

    @Test
    void anImperfectEstimateLeavesItsFloor() {
        assertThat(ber(uncoded("direct", "{snr_db: 20, estimation_error_db: -15}")
                        .total(0)))
                .isCloseTo((1 - 1 / Math.sqrt((1 + Decibels.toRatio(-15)) * 1.01)) / 2, withinPercentage(8));
    }

    /** Given both hops, the direct branch averages out in closed form, by Craig's integral. */
    @ParameterizedTest
    @CsvSource({
        "fixed, fast, false",
        "variable, fast, true",
        "average, fast, false",
        "fixed, slow, true",
        "average, slow, false"
    })
    void anAmplifiersGainDecidesTheSecondBranch(String gain, String fading, boolean followsFade) {
        double snr = Decibels.toRatio(8);
        double expected = 0;
        for (int step = 0; step < 8; step++) {
            double square = Math.pow(Math.sin((step + 0.5) * Math.PI / 16), 2);
            expected += overTwoFades((x, y) ->
                            Math.exp(-snr * x * snr * y / (snr * y + 1 + snr * (followsFade ? x : 1)) / square))
                    / (1 + snr / square)
                    / 16;
        }
        assertThat(ber(uncoded(
                                "amplify",
                                "{snr_db: 8, source_relay_gain_db: 0, fading: " + fading + "}",
                                "scheme.amplify_gain=" + gain)
                        .total(0)))
                .isCloseTo(expected, withinPercentage(8));
    }

    @Test
    void aRelayOnRequestSendsOnlyTheFramesThatFailed() {
        PointCounts counts = uncoded(
                "repeat",
                "{fading: none, snr_db: 4}",
                "scheme.source=uncoded(40)",
                "scheme.forward=on-request",
                "scheme.crc_bits=16");
        double failed = 1 - Math.pow(1 - bpsk(Decibels.toRatio(4)), 40);
        assertThat(counts.relayed().orElseThrow()).isCloseTo(failed, withinPercentage(2));
        assertThat(counts.throughput(0).orElseThrow())
                .isCloseTo(0.6 * (1 - fer(counts.total(0))) / (1 + failed), withinPercentage(1));
        // Combining errs, less the frames that were right alone, and so were never combined.
        double amplitude = Math.sqrt(Decibels.toRatio(4));
        double rightBothWays = IntStream.range(0, 8000)
                .mapToDouble(i -> (i + 0.5) / 1000)
                .map(y -> Math.exp(-Math.pow(y - amplitude, 2))
                        / Math.sqrt(Math.PI)
                        * (1 - Erfc.value(y + amplitude) / 2)
                        / 1000)
                .sum();
        double spared = 1 - failed - Math.pow(1 - bpsk(amplitude * amplitude), 16) * Math.pow(rightBothWays, 24);
        assertThat(fer(counts.total(0)))
                .isCloseTo(1 - Math.pow(1 - bpsk(2 * amplitude * amplitude), 24) - spared, withinPercentage(8));
    }

    @Test
    void anInterleaverMakesTheBitsOfAWordIndependent() {
        double snr = Decibels.toRatio(20);
        double p = (3 * rayleigh(snr / 10) + 2 * rayleigh(9 * snr / 10) - rayleigh(25 * snr / 10)) / 4;
        PointCounts counts =
                uncoded("direct", "{snr_db: 20}", "scheme.source=bch(15,11)", "modulation=16qam", "interleave=true");
        assertThat(fer(counts.total(0)))
                .isCloseTo(1 - Math.pow(1 - p, 15) - 15 * p * Math.pow(1 - p, 14), withinPercentage(8));
    }

    @Test
    void anInterleaverInventsNoDiversityOnSlowFading() {
        Function<Boolean, Double> fer =
                on -> fer(uncoded("direct", "{fading: slow, snr_db: 20}", "modulation=16qam", "interleave=" + on)
                        .total(0));
        assertThat(fer.apply(true)).isCloseTo(fer.apply(false), withinPercentage(9));
    }

    @ParameterizedTest
    @CsvSource({
        "'front_end: {echo_db: -3}', echoes",
        "'front_end: {adc_bits: 4}', front_end",
        "'interference: {tones: [{dbfs: -20, offset_hz: 1e4}]}', interference"
    })
    void aRunWithoutTheEmulatorSaysWhatItLeavesOut(String keys, String named) {
        for (RunResult.Level level :
                List.of(RunResult.Level.SIMULATION, RunResult.Level.RADIO, RunResult.Level.EMULATION)) {
            assertThat(RunResult.pending(setup("emulator={" + keys + "}"), level, "")
                            .warnings())
                    .hasSize(level == RunResult.Level.EMULATION ? 0 : 1)
                    .allMatch(warning -> warning.message().contains("the emulator's " + named + ", which"));
        }
    }
}
