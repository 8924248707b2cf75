package org.batonsdr.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.batonsdr.testing.Fixtures.ber;
import static org.batonsdr.testing.Fixtures.fer;
import static org.batonsdr.testing.Fixtures.setup;
import static org.batonsdr.testing.Fixtures.simulate;
import static org.batonsdr.testing.Networks.awgn;
import static org.batonsdr.testing.Networks.chain;
import static org.batonsdr.testing.Networks.chainLinks;
import static org.batonsdr.testing.Networks.odd;
import static org.batonsdr.testing.Networks.rayleigh;

import java.util.Arrays;
import java.util.Random;
import org.assertj.core.data.Percentage;
import org.batonsdr.dsp.Decibels;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.results.PointCounts;
import org.batonsdr.results.statistics.DecoderCounts;
import org.batonsdr.testing.Networks;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each rate rests on 2,000 errors or more, so 10% is over three standard deviations of a ratio of two. */
class NetworksTest {
    private static final Percentage CLOSE = withinPercentage(10);
    private static final String CONV = "conv(k=64, g=[133,171,165,117])";
    private static final String MANY = "stop.frame_errors=8000";

    private static DecoderCounts flow(PointCounts counts, int flow) {
        return counts.byDecoder().get(0).get(1 + flow);
    }

    @Test
    void aChainErrsWhereAnOddNumberOfItsHopsDo() {
        PointCounts counts = simulate(
                Networks.of("uncoded(8)", chain(3, ""), "fading: fast, snr_db: 10, " + chainLinks(0, 3, -2), MANY));
        assertThat(ber(counts.total(0))).isCloseTo(odd(rayleigh(10), rayleigh(13), rayleigh(8)), CLOSE);
    }

    @Test
    void aLinkFadesAsItsOwnKeysSay() {
        PointCounts counts = simulate(Networks.of(
                "uncoded(8)",
                chain(2, ""),
                "fading: none, snr_db: 4, links: {n0-n1: 0, n1-n2: {gain_db: 6, fading: fast}}",
                MANY));
        assertThat(ber(counts.total(0))).isCloseTo(odd(awgn(4), rayleigh(10)), CLOSE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"uncoded(8)", "uncoded(600)"})
    void eachEndOfATwoWayRelayTakesItsOwnMessageOut(String code) {
        PointCounts counts = simulate(
                Networks.of(code, Networks.TWO_WAY, "fading: none, snr_db: 5, links: {a-r: 0, b-r: -2}", MANY));
        assertThat(ber(flow(counts, 0))).isCloseTo(odd(awgn(5), awgn(3), awgn(3)), CLOSE);
        assertThat(ber(flow(counts, 1))).isCloseTo(odd(awgn(5), awgn(3), awgn(5)), CLOSE);
        assertThat(counts.frames())
                .isEqualTo(2 * flow(counts, 0).frames())
                .isEqualTo(2 * counts.total(0).units());
    }

    @Test
    void ebn0AndThroughputCountAllSlotsWithTheirOwnModulations() {
        ResolvedExperiment experiment = Networks.of(
                "rs(15,5)",
                Networks.TWO_WAY.replace("ab + ba", "ab + ba, modulation: 16qam"),
                "fading: none, snr_db: 30, links: {a-r: 0, b-r: 0}",
                "stop.max_frames=1001");
        double bitsPerSymbol = 2 * 20 / (60 + 60 + 15.0);
        assertThat(experiment.at(30).ebn0Db()).isCloseTo(30 - Decibels.of(bitsPerSymbol), within(1e-9));
        PointCounts counts = simulate(experiment);
        assertThat(counts.frames()).isEqualTo(1001);
        assertThat(counts.throughput(0).orElseThrow()).isCloseTo(bitsPerSymbol, withinPercentage(0.2));
    }

    /** Three bits of even parity: the likeliest word flips the weakest, and bitwise MAP is within a few percent of that. */
    @ParameterizedTest
    @ValueSource(strings = {"uncoded(8)", "uncoded(300)"})
    void twoUsersAndTheirXorAreDecodedAsOneParityCheckCode(String code) {
        Random random = new Random(1);
        int errors = 0;
        for (int trial = 0; trial < 200_000; trial++) {
            double[] llrs = random.doubles(3)
                    .map(unused -> 4 + Math.sqrt(8) * random.nextGaussian())
                    .toArray();
            boolean flips = llrs[0] * llrs[1] * llrs[2] < 0
                    && Math.abs(llrs[0]) < Math.min(Math.abs(llrs[1]), Math.abs(llrs[2]));
            errors += (llrs[0] < 0) != flips ? 1 : 0;
        }
        PointCounts counts = simulate(Networks.of(
                code,
                Networks.SHARED_RELAY,
                "fading: none, snr_db: 0, links: {a-d: 0, b-d: 0, r-d: 0, a-r: ideal, b-r: ideal}",
                MANY));
        assertThat(ber(counts.total(0))).isCloseTo(errors / 2e5, CLOSE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"conv(k=64, g=[133,171])", "bch(15,11)", "polar(n=128, k=64)"})
    void aUserWhoseLinkIsSixtyDecibelsDownIsRecoveredFromTheXor(String code) {
        PointCounts counts = simulate(Networks.of(
                code,
                Networks.SHARED_RELAY,
                "fading: none, snr_db: 20, links: {a-d: -60, b-d: 0, r-d: 0, a-r: 0, b-r: 0}",
                "stop.max_frames=512"));
        assertThat(counts.total(0).frameErrors()).isZero();
    }

    @Test
    void aRelayPassesOnAnXorWhoseTermsItCannotKnow() {
        String butterfly =
                "flows: {x: [a, d], y: [b, c]}, forward: crc, slots: [{from: a, send: x}, {from: b, send: y},"
                        + " {from: r, send: x + y}, {from: q, send: y + x}]";
        PointCounts counts = simulate(Networks.of(
                "rs(15,5)",
                butterfly,
                "fading: none, snr_db: 12, links: {a-r: 0, b-r: 0, r-q: ideal, q-c: 0, q-d: 0, a-c: 0, b-d: 0}",
                "stop.max_frames=512"));
        assertThat(counts.total(0).frameErrors()).isZero();
    }

    @ParameterizedTest
    @Tag("slow")
    @CsvSource({"'a-b: ideal, ', 'kind: split, forward: crc'", "'', 'kind: direct'"})
    void partnersAreASplitIfTheyHearEachOtherAndOneCodewordInOneFadeIfNot(String link, String same) {
        PointCounts counts = simulate(Networks.of(
                CONV,
                Networks.PARTNERS,
                "fading: slow, snr_db: 0, links: {" + link + "a-d: 0, b-d: 0}",
                "stop.frame_errors=6000"));
        PointCounts star = simulate(setup(
                "scheme={source: '" + CONV + "', " + same + "}",
                "decoders=joint",
                "channel={fading: slow, snr_db: 0}",
                "stop.frame_errors=3000"));
        assertThat(fer(flow(counts, 0))).isCloseTo(fer(star.total(0)), withinPercentage(12));
    }

    /** With the partners' link at half its frames, all four cases come; a wrong guess would show as errors on clean links. */
    @ParameterizedTest
    @ValueSource(strings = {CONV, "bch(31,11)"})
    void theDestinationFindsWhichOfTheFourCasesHeld(String code) {
        PointCounts counts = simulate(Networks.of(
                code,
                Networks.PARTNERS + (code.equals(CONV) ? "" : ", crc_bits: 8"),
                "fading: none, snr_db: 10, links: {a-b: {gain_db: -10, fading: slow}, a-d: 0, b-d: 0}",
                "stop.max_frames=2000"));
        // Only a false pass of a partner's CRC, one failure in 256 at worst, can spoil a frame.
        assertThat(counts.total(0).frameErrors()).isLessThan(8);
    }

    @ParameterizedTest
    @Tag("slow")
    @CsvSource({
        "'kind: amplify', ', amplify: true', '', slow",
        "'kind: amplify', ', amplify: true', '', fast",
        "'kind: repeat', '', '', slow",
        "'kind: repeat, forward: crc', '', ', forward: crc', slow"
    })
    void aStarThatIsWrittenOutErrsAsItsShorthandDoes(String kind, String relaying, String forward, String fading) {
        String channel = "fading: " + fading + ", snr_db: -2, ";
        String code = "conv(k=64, g=[5,7])";
        PointCounts star = simulate(setup(
                "scheme={source: '" + code + "', " + kind + "}",
                "decoders=joint",
                "channel={" + channel + "relay_gain_db: 2, source_relay_gain_db: 3}",
                "stop.frame_errors=3000"));
        PointCounts written = simulate(Networks.of(
                code,
                chain(2, relaying) + forward,
                channel + "links: {n0-n1: 3, n1-n2: 2, n0-n2: 0}",
                "stop.frame_errors=3000"));
        assertThat(fer(written.total(0))).isCloseTo(fer(star.total(0)), CLOSE);
    }

    @Test
    void amplifiersInAChainAddUpTheirNoise() {
        double inverse = Math.pow(1 + 1 / Decibels.toRatio(9), 3) - 1;
        PointCounts counts = simulate(Networks.of(
                "uncoded(8)", chain(3, ", amplify: true"), "fading: none, snr_db: 9, " + chainLinks(0, 0, 0), MANY));
        assertThat(ber(counts.total(0))).isCloseTo(awgn(-Decibels.of(inverse)), CLOSE);
    }

    /** The best of n Rayleigh links is a sum of independent ones with means 1, 1/2, .. 1/n, so the rate is a sum of partial fractions. */
    @ParameterizedTest
    @ValueSource(strings = {"kind: repeat", "kind: amplify"})
    void theBestOfThreeRelaysInEachFadeHasFullDiversity(String kind) {
        double[] meansDb = {-3, 0, -Decibels.of(2), -Decibels.of(3)};
        double[] means =
                Arrays.stream(meansDb).map(db -> Decibels.toRatio(db - 2)).toArray();
        means[0] = Decibels.toRatio(-7);
        double expected = 0;
        for (double own : means) {
            expected += rayleigh(Decibels.of(own))
                    * Arrays.stream(means)
                            .filter(other -> other != own)
                            .map(other -> own / (own - other))
                            .reduce(1, (a, b) -> a * b);
        }
        PointCounts counts = simulate(setup(
                "scheme={source: 'uncoded(32)', relays: 3, relay_choice: opportunistic, " + kind + "}",
                "decoders=mrc",
                "channel={fading: slow, snr_db: -7, relay_gain_db: 5}",
                MANY));
        assertThat(ber(counts.total(0))).isCloseTo(expected, CLOSE);
    }

    @Test
    void theChosenRelayIsOneThatDecoded() {
        PointCounts counts = simulate(setup(
                "scheme={kind: repeat, source: 'uncoded(32)', forward: crc, crc_bits: 16, relays: 2, relay_choice: opportunistic}",
                "decoders=mrc",
                "channel={fading: none, snr_db: -20, relay_gain_db: [50, 40], source_relay_db: [-20, 20]}",
                "stop.max_frames=1000"));
        assertThat(counts.total(0).frameErrors()).isZero();
        assertThat(counts.relayed()).contains(1.0);
    }
}
