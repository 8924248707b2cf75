package org.batonsdr.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.batonsdr.testing.Fixtures.ber;
import static org.batonsdr.testing.Fixtures.fer;
import static org.batonsdr.testing.Fixtures.preset;
import static org.batonsdr.testing.Fixtures.setup;
import static org.batonsdr.testing.Fixtures.simulate;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.batonsdr.Text;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.code.DecoderChoice;
import org.batonsdr.dsp.Signal;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.modem.AntennaTables;
import org.batonsdr.modem.Antennas;
import org.batonsdr.modem.Modulation;
import org.batonsdr.modem.Modulator;
import org.batonsdr.modem.Signalling;
import org.batonsdr.modem.SymbolSource;
import org.batonsdr.network.Role;
import org.batonsdr.results.PointCounts;
import org.batonsdr.results.PointResult;
import org.batonsdr.results.RunResult;
import org.batonsdr.results.statistics.DecoderCounts;
import org.batonsdr.scheme.Reception;
import org.batonsdr.scheme.Relay;
import org.batonsdr.scheme.Scheme;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What relays and decoders must achieve. All runs are seeded; margins are well above their statistical spread. */
class CooperationTest {
    @Test
    void relayStaysSilentWhenItsCrcFails() {
        Scheme scheme = setup("scheme.forward=crc").scheme();
        BitPlanes payloads = new BitPlanes(7, 3);
        BitPlanes words = new BitPlanes(30, 3);
        payloads.fill(new Random(1)::nextLong);
        scheme.encode(payloads, words);
        Signalling bpsk = new Signalling(Modulation.BPSK, Antennas.SINGLE);
        Reception reception = new Reception(scheme, bpsk, 3, Role.RELAY);
        SoftPlanes heard = reception.word();
        heard.hard().copyFrom(words.slice(0, 15));
        // One error is corrected. A whole row of the generator makes another codeword, with one message bit wrong.
        heard.hard().flip(3, 1);
        BitSet.valueOf(scheme.source().generator().row(0)).stream()
                .forEach(position -> heard.hard().flip(position, 2));
        Relay relay = scheme.newRelay(1, DecoderChoice.AUTO, bpsk, 3);
        SymbolSource answer = relay.answer(reception);
        assertThat(relay.silent()).containsExactly(0b100);
        Signal[] sent = Signal.array(1, 3);
        for (int bit = 0; bit < 15; bit++) {
            answer.write(bit, new Modulator(bpsk, 3), new AntennaTables(Antennas.SINGLE, 3), sent);
            assertThat(sent[0].re[1]).isEqualTo(words.get(15 + bit, 1) ? -1 : 1);
            assertThat(sent[0].power(2)).isZero();
        }
    }

    /** 3000 errors on each side, so 12% is over four standard deviations of the ratio. */
    @ParameterizedTest
    @CsvSource({"fast, 8, -10", "fast, 8, 0", "fast, 8, 5", "fast, 2, 10", "slow, 15, 0", "slow, 15, 12", "none, 2, -1"
    })
    @Tag("slow")
    void anAdaptiveRelayIsNeverWorseThanTheDirectLink(String fading, double snrDb, double sourceRelayDb) {
        String channel = Text.format(
                "channel={fading: %s, snr_db: %s, relay_gain_db: 2, source_relay_db: %s}",
                fading, snrDb, sourceRelayDb);
        PointCounts helped = simulate(
                setup("scheme.forward=adaptive", channel, "decoders=[smart, joint]", "stop.frame_errors=3000"));
        PointCounts alone =
                simulate(setup("scheme.kind=direct", channel, "decoders=[direct, joint]", "stop.frame_errors=3000"));
        assertThat(ber(helped.total(0))).isLessThan(1.12 * ber(alone.total(0)));
        assertThat(ber(helped.total(1))).isLessThan(1.12 * ber(alone.total(1)));
    }

    @Test
    void aRelayThatAlwaysForwardsHasAFloorAndTheOthersHaveNone() {
        ToDoubleFunction<String> at20Db = mode -> fer(simulate(setup(
                        "scheme.forward=" + mode,
                        "decoders=joint",
                        "channel={fading: fast, snr_db: 20, source_relay_db: 5}",
                        "stop.max_frames=1e5"))
                .total(0));
        assertThat(at20Db.applyAsDouble("always")).isGreaterThan(0.05);
        assertThat(at20Db.applyAsDouble("adaptive")).isLessThan(1e-4);
        assertThat(at20Db.applyAsDouble("crc")).isLessThan(1e-4);
    }

    /** Both see the same frames, so only the doubt in the relay can add errors. */
    @Test
    void anAdaptiveRelayCostsNothingOnAnIdealLink() {
        ToDoubleFunction<String> errors = mode -> simulate(preset(
                        "ogcc-1",
                        "scheme.forward=" + mode,
                        "decoders=joint",
                        "antennas.table=first",
                        "channel.snr_db=1",
                        "stop={frame_errors: 1e9, max_frames: 4e5}"))
                .total(0)
                .frameErrors();
        double always = errors.applyAsDouble("always");
        assertThat(always).isGreaterThan(100);
        assertThat(errors.applyAsDouble("adaptive")).isLessThan(1.03 * always);
    }

    @Test
    void aRelayThatDecodesSoftlyErrsLess() {
        ToDoubleFunction<String> floor = how ->
                fer(simulate(setup("relay_decoder=" + how, "channel={fading: fast, snr_db: 30, source_relay_db: 8}"))
                        .total(0));
        assertThat(floor.applyAsDouble("soft-ml")).isLessThan(floor.applyAsDouble("algebraic") / 3);
    }

    @Test
    void strongerComponentDecodersMakeSmartBetter() {
        double[] rates = Stream.of("algebraic", "hard-ml", "soft-ml")
                .mapToDouble(how -> ber(
                        simulate(preset("tdcg-m1", "decoders=smart", "component_decoder=" + how, "channel.snr_db=-2"))
                                .total(0)))
                .toArray();
        assertThat(rates[1]).isLessThan(rates[0] / 1.3);
        assertThat(rates[2]).isLessThan(rates[1] / 1.3);
    }

    @Test
    void naiveTrustsTheRelayOnlyAboveWhereItsCodeBecomesBetter() {
        // A relay's link that is 3 dB weaker is worse at first, and its stronger code wins later.
        ResolvedExperiment setup =
                setup("decoders=[direct, naive]", "channel={fading: fast, snr_db: [-4, 16], relay_gain_db: -3}");
        assertThat(setup.spec().naiveThresholdDb().orElseThrow()).isBetween(-2.0, 12.0);
        List<PointResult> points = Simulation.run(setup, 2).points();
        assertThat(points.get(0).counts().total(1))
                .isEqualTo(points.get(0).counts().total(0));
        assertThat(ber(points.get(1).counts().total(1)))
                .isLessThan(0.8 * ber(points.get(1).counts().total(0)));
    }

    @Test
    void theSourceSendingBothWordsLosesTheDiversityOnSlowFadingAlone() {
        BiFunction<String, Boolean, Double> rate = (channel, cooperative) -> fer(simulate(preset(
                        "rm-16",
                        "decoders=majority",
                        "channel=" + channel,
                        "scheme.cooperative=" + cooperative,
                        "stop.frame_errors=3000"))
                .total(0));
        assertThat(rate.apply("{fading: fast, snr_db: 4}", false))
                .isCloseTo(rate.apply("{fading: fast, snr_db: 4}", true), withinPercentage(11));
        assertThat(rate.apply("{fading: slow, snr_db: 15}", false))
                .isGreaterThan(1.2 * rate.apply("{fading: slow, snr_db: 15}", true));
    }

    @Test
    void eachSourcesCountsAddUpAndTheOneWithTheWeakerLinkErrsMore() {
        List<DecoderCounts> parts = simulate(
                        preset("nc-rs-m1", "decoders=parallel", "channel={fading: fast, snr_db: 2, relay_gain_db: 4}"))
                .byDecoder()
                .get(0);
        assertThat(parts.get(1).bitErrors() + parts.get(2).bitErrors())
                .isEqualTo(parts.get(0).bitErrors());
        assertThat(parts.get(1).bits()).isEqualTo(parts.get(2).bits());
        assertThat(ber(parts.get(1))).isGreaterThan(ber(parts.get(2)));
    }

    @Test
    void softDecodingOfTheLongNetworkCodeGainsOverOneAndAHalfDecibels() {
        Function<String, DecoderCounts> at = keys -> simulate(preset(
                        "nc-rs-m2",
                        "channel.fading=fast",
                        "decoders=" + keys.split(" ", 2)[0],
                        "channel.snr_db=" + keys.split(" ", 2)[1],
                        "stop={frame_errors: 60, max_frames: 60000}"))
                .total(0);
        // The first is above 1e-4, and the second, 1.5 dB lower, is already below it.
        assertThat(at.apply("parallel 9.5").ber().orElseThrow().low()).isGreaterThan(1e-4);
        assertThat(ber(at.apply("joint 8"))).isLessThan(1e-4);
    }

    @Test
    void antennaTablesRankAsThePaperSays() {
        ToDoubleFunction<String> rate = table -> fer(simulate(preset(
                        "ogcc-2",
                        "decoders=direct",
                        "antennas.table=" + table,
                        "channel.snr_db=5",
                        "stop.frame_errors=1500"))
                .total(0));
        assertThat(rate.applyAsDouble("optimal")).isLessThan(0.88 * rate.applyAsDouble("random"));
    }

    @Test
    void aSecondRelayHelpsAndTheBestRelayIsTheOneWithTheBestWeakerLink() {
        double one = fer(simulate(setup("decoders=joint", "channel.snr_db=-2")).total(0));
        assertThat(fer(simulate(setup(
                                "decoders=joint",
                                "channel.snr_db=-2",
                                "scheme.relays=2",
                                "scheme.select=exhaustive",
                                "stop.frame_errors=200"))
                        .total(0)))
                .isLessThan(one / 5);
        RunResult best = Simulation.run(
                setup(
                        "scheme.relays=3",
                        "scheme.relay_choice=best",
                        "channel.relay_gain_db=[9, 2, -3]",
                        "channel.source_relay_db=[0, 30, 30]"),
                2);
        assertThat(best.points().get(0).air().relay()).isEqualTo("relay2");
        assertThat(fer(best.points().get(0).counts().total(0))).isCloseTo(3.433e-2, withinPercentage(11));
    }
}
