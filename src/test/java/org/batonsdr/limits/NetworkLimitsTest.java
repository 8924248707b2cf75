package org.batonsdr.limits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.batonsdr.BadInputException;
import org.batonsdr.dsp.Decibels;
import org.batonsdr.testing.Fixtures;
import org.batonsdr.testing.Networks;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The sampler stops at a standard error of 0.7%, so closed forms are met to 2.5%. Unless it says otherwise, a flow has 8 bits in 8 symbols. */
class NetworkLimitsTest {
    private static final String PLAIN = "uncoded(8)";
    private static final int DRAWS = 200_000;
    private static final String SHARED_LINKS = "links: {a-d: 0, b-d: -3, r-d: 2, a-r: 4, b-r: 1}";

    private final Random random = new Random(1);

    private static Limits limits(String code, String keys, String channel, String... overrides) {
        return Limits.of(Networks.of(code, keys, channel, overrides));
    }

    private static void assertOutage(Limits limits, double db, double exact) {
        assertThat(limits.at(Limit.OUTAGE, db)).isCloseTo(exact, withinPercentage(2.5));
    }

    /** That any of these Rayleigh links has an SNR below one. */
    private static double anyFades(double... db) {
        return -Math.expm1(
                -Arrays.stream(db).map(own -> 1 / Decibels.toRatio(own)).sum());
    }

    private double rayleigh(double db) {
        return -Math.log(1 - random.nextDouble()) * Decibels.toRatio(db);
    }

    private static double bits(double symbols, double snr) {
        return symbols * Math.log1p(snr) / Math.log(2);
    }

    /** Within four standard errors of both. */
    private static void assertShareOf(double value, BooleanSupplier lost) {
        double share =
                IntStream.range(0, DRAWS).filter(i -> lost.getAsBoolean()).count() / (double) DRAWS;
        assertThat(share * DRAWS).isGreaterThan(2000);
        assertThat(value)
                .isCloseTo(share, within(4 * Math.hypot(Math.sqrt(share / DRAWS), CutSampler.PRECISION * share)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 20, 65, 95})
    void aChainIsInOutageIfAnyHopIs(double db) {
        assertOutage(
                limits(PLAIN, Networks.chain(3, ""), "fading: slow, " + Networks.chainLinks(0, 3, -2)),
                db,
                anyFades(db, db + 3, db - 2));
    }

    @Test
    void theSnrThatAChainNeedsInvertsItsClosedForm() {
        assertThat(limits(PLAIN, Networks.chain(2, ""), "fading: slow, " + Networks.chainLinks(0, 0))
                        .snrFor(Limit.OUTAGE, 1e-6)
                        .orElseThrow())
                .isCloseTo(Decibels.of(2e6), within(0.1));
    }

    @Test
    void eachEndOfATwoWayRelayNeedsBothUplinksAndItsOwnDownlink() {
        Limits limits = limits(PLAIN, Networks.TWO_WAY, "fading: slow, links: {a-r: 0, b-r: -6}");
        assertOutage(limits.ofFlow("ab"), 70, anyFades(70, 64, 64));
        assertOutage(limits.ofFlow("ba"), 70, anyFades(70, 64, 70));
        assertOutage(limits, 70, (anyFades(70, 64, 64) + anyFades(70, 64, 70)) / 2);
        assertThat(limits.caveats()).contains(Limits.SILENT_RELAY).anyMatch(caveat -> caveat.contains("sampling"));
    }

    @Test
    void aLinkMayBeIdealOrHaveAFadingOfItsOwnAndASlotItsOwnModulation() {
        Limits limits = limits(
                PLAIN,
                "flows: {m: [a, e]}, slots: [{from: a, send: m}, {from: b, send: m}, {from: c, send: m, modulation: qpsk}, {from: d, send: m}]",
                "fading: slow, links: {a-b: ideal, b-c: {fading: fast}, c-d: {distribution: nakagami(m=2)}, d-e: {gain_db: -20, fading: none}}");
        assertOutage(limits, 30, GammaDistribution.of(2, 500).cumulativeProbability(3));
        assertThat(limits.at(Limit.OUTAGE, 19.9)).isOne();
    }

    @Test
    void slotsOnOneLinkShareItsFade() {
        assertOutage(
                limits(
                        PLAIN,
                        "flows: {m: [a, b]}, slots: [{from: a, send: m}, {from: a, send: m}]",
                        "fading: slow, links: {a-b: 0}"),
                30,
                anyFades(33.01));
    }

    /** The largest of n exponentials is the sum of exponentials with means 1, 1/2 .. 1/n, so near zero the outage is x^(n+1) / (n+1). */
    @ParameterizedTest
    @CsvSource({"2, 25", "4, 18"})
    void theBestRelayInEachFadeGivesFullDiversity(int relays, double db) {
        Limits limits = Limits.of(Fixtures.setup(
                "scheme={kind: repeat, source: uncoded(8), relay_choice: opportunistic, relays: " + relays + "}",
                "decoders=mrc",
                "channel={fading: slow}"));
        double x = 1 / Decibels.toRatio(db);
        double exact = IntStream.range(0, 1000)
                .mapToDouble(i -> (i + 0.5) * x / 1000)
                .map(direct -> Math.exp(-direct) * Math.pow(-Math.expm1(direct - x), relays) * x / 1000)
                .sum();
        assertOutage(limits, db, exact);
    }

    /** Each copy adds a gamma variable, so this has diversity 12. */
    @Test
    @Tag("slow")
    void manyCopiesThroughMildFadingAreSampledAsWell() {
        Limits limits = limits(
                PLAIN,
                "flows: {m: [s, d]}, slots: [{from: s, send: m}, {from: a, send: m}, {from: b, send: m}, {from: c, send: m}]",
                "fading: slow, distribution: nakagami(m=3), links: {s-d: 0, a-d: 0, b-d: 0, c-d: 0, s-a: ideal, s-b: ideal, s-c: ideal}");
        for (double db : new double[] {-1, 0, 2}) {
            assertOutage(
                    limits,
                    db,
                    GammaDistribution.of(12, Decibels.toRatio(db) / 3).cumulativeProbability(1));
        }
    }

    /** The stars are integrated, by other code. */
    @ParameterizedTest
    @CsvSource({"repeat, slow, 22", "amplify, slow, 22", "repeat, fast, -4", "amplify, fast, -3", "repeat, none, -3"})
    void aStarThatIsWrittenOutHasTheLimitsOfItsKind(String kind, String fading, double db) {
        String more = kind.equals("amplify") ? ", amplify: true}" : "}";
        Limits network = limits(
                "bch(63,30)",
                "flows: {m: [s, d]}, slots: [{from: s, send: m}, {from: p, send: m" + more + ", {from: q, send: m"
                        + more + "]",
                "fading: " + fading + ", links: {s-d: 0, s-p: 3, s-q: -1, p-d: -2, q-d: 1}");
        Limits star = Limits.of(Fixtures.setup(
                "scheme={kind: " + kind + ", source: 'bch(63,30)', relays: 2}",
                "decoders=mrc",
                "channel={fading: " + fading + ", source_relay_gain_db: [3, -1], relay_gain_db: [-2, 1]}"));
        for (Limit limit : Limit.values()) {
            assertThat(network.at(limit, db)).as(limit.key()).isCloseTo(star.at(limit, db), withinPercentage(3));
        }
    }

    @Test
    void aSharedRelaysFlowIsDecodedAloneOrInsideTheRateRegionOfBoth() {
        assertShareOf(
                limits(PLAIN, Networks.SHARED_RELAY, "fading: slow, " + SHARED_LINKS)
                        .ofFlow("x")
                        .at(Limit.OUTAGE, 4),
                () -> {
                    double x = bits(8, rayleigh(4));
                    double y = bits(8, rayleigh(1));
                    double sum = rayleigh(8) > 1 && rayleigh(5) > 1 ? bits(8, rayleigh(6)) : 0;
                    return !(x > 8 || (x + y > 8 && x + sum > 8 && y + sum > 8 && x + y + sum > 16));
                });
    }

    @Test
    void partnersSendEachOthersParityInFourCases() {
        Limits limits = limits(
                "conv(k=64, g=[23,35,27,33])",
                Networks.PARTNERS + ", crc_bits: 16",
                "fading: slow, links: {a-d: 0, b-d: 3, a-b: -2}");
        assertShareOf(limits.ofFlow("x").at(Limit.OUTAGE, -2), () -> {
            double own = bits(136, rayleigh(-2));
            boolean helps = bits(136, rayleigh(-4)) > 48;
            // The second partner also hears the first one's own parity, if that is sent.
            boolean helped = bits(helps ? 136 : 272, rayleigh(-4)) > 48;
            return (helps ? own : 2 * own) + (helped ? bits(136, rayleigh(1)) : 0) < 48;
        });
    }

    @Test
    void aSelectionCarriesNoMoreBitsThanItHolds() {
        Limits limits = limits(
                "bch(15,11)",
                "flows: {m: [s, d]}, slots: [{from: s, send: m}, {from: r, send: m, code: 'bch(15,7)', select: [0, 1, 2, 3, 4, 5, 6]}]",
                "fading: slow, links: {s-d: 0, s-r: ideal, r-d: 0}");
        assertShareOf(
                limits.at(Limit.OUTAGE, 5), () -> bits(15, rayleigh(5)) + Math.min(7, bits(15, rayleigh(5))) < 11);
    }

    @Test
    void amplifiersInAChainMultiplyTheirNoise() {
        assertShareOf(
                limits(PLAIN, Networks.chain(3, ", amplify: true"), "fading: slow, " + Networks.chainLinks(0, 3, -2))
                        .at(Limit.OUTAGE, 10),
                () -> (1 + 1 / rayleigh(10)) * (1 + 1 / rayleigh(13)) * (1 + 1 / rayleigh(8)) - 1 > 1);
    }

    @Test
    void withoutFadingTheHopsOfAChainFailIndependentlyAtAFiniteLength() {
        double hop = limits("bch(63,30)", Networks.chain(1, ""), "fading: none, " + Networks.chainLinks(0))
                .at(Limit.FINITE_LENGTH, -1);
        assertThat(hop).isBetween(1e-4, 0.1);
        assertThat(limits("bch(63,30)", Networks.chain(4, ""), "fading: none, " + Networks.chainLinks(0, 0, 0, 0))
                        .at(Limit.FINITE_LENGTH, -1))
                .isCloseTo(1 - Math.pow(1 - hop, 4), withinPercentage(1e-6));
    }

    @Test
    void eachOfTwoSourcesInTurnHasAnOutageOfItsOwn() {
        Limits limits = Limits.of(Fixtures.setup(
                "scheme={kind: network-coded, source: 'rs(7,3)', relay: 'rs(7,2)', coefficients: random}",
                "decoders=parallel",
                "channel={fading: slow, relay_gain_db: 5, source_relay_db: 2}"));
        assertShareOf(limits.ofFlow("source").at(Limit.OUTAGE, 0), () -> {
            double own = bits(21, rayleigh(0));
            boolean tooFew = own + bits(21, rayleigh(5)) < 15;
            boolean decoded = bits(21, rayleigh(2)) > 9;
            return random.nextBoolean() ? own < 9 && (!decoded || tooFew) : own < 6 || (decoded && tooFew);
        });
    }

    @Test
    void copiesThroughSlowAndFastFadingAreRefusedByName() {
        assertThatThrownBy(() -> limits(
                                PLAIN,
                                Networks.chain(2, ""),
                                "fading: slow, links: {n0-n1: 0, n1-n2: 0, n0-n2: {fading: fast}}")
                        .at(Limit.OUTAGE, 0))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("both slow and fast fading");
    }
}
