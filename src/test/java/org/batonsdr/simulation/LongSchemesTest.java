package org.batonsdr.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.batonsdr.testing.Fixtures.fer;
import static org.batonsdr.testing.Fixtures.setup;
import static org.batonsdr.testing.Fixtures.simulate;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.batonsdr.BadInputException;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.results.PointCounts;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Schemes on codes with decoders of their own. All runs are seeded; margins are several standard deviations. */
class LongSchemesTest {
    private static double jointFer(String scheme, String channel, int errors) {
        return fer(simulate(setup(
                        "scheme=" + scheme,
                        "decoders=joint",
                        "channel=" + channel,
                        "stop={frame_errors: " + errors + ", max_frames: 2e4}"))
                .total(0));
    }

    /** With equal links on AWGN a split word is just the whole word. 400 errors a side give the ratio 7%. */
    @ParameterizedTest
    @ValueSource(strings = {"conv(k=40, g=[23,35,27,33])", "bch(31,11)"})
    void aSplitWordOnEqualLinksDoesAsTheWholeWord(String code) {
        String channel = "{fading: none, snr_db: -4}";
        assertThat(jointFer("{kind: split, source: '" + code + "'}", channel, 400))
                .isCloseTo(jointFer("{kind: direct, source: '" + code + "'}", channel, 400), withinPercentage(30));
    }

    /** Ordered statistics on the joint generator, given as one code, is the independent reference. */
    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"reencode", "plotkin"})
    void iteratingComesCloseToMaximumLikelihoodOnTheJointCode(String kind) {
        String code = "'conv(k=18, g=[7,5], recursive=true)'";
        String scheme = "{kind: " + kind + ", source: " + code + ", relay: " + code + "}";
        String rows = String.join(
                ", ",
                setup("scheme=" + scheme, "decoders=joint").scheme().generator().toStrings());
        double iterated = jointFer(scheme, "{fading: none, snr_db: -3}", 150);
        String whole = "{kind: direct, source: 'generator(" + rows + ")'}";
        assertThat(iterated)
                .isBetween(
                        0.7 * jointFer(whole, "{fading: none, snr_db: -3}", 150),
                        jointFer(whole, "{fading: none, snr_db: -4.5}", 150));
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"split, 1", "repeat, 1", "reencode, 2"})
    void aRelayThatOftenStaysSilentLeavesNoFloor(String kind, int relays) {
        String code = "'conv(k=64, g=[23,35,27,33])'";
        String scheme =
                "{kind: " + kind + ", source: " + code + ", relay: " + code + ", forward: crc, relays: " + relays + "}";
        ResolvedExperiment setup = setup(
                "scheme=" + scheme,
                "decoders=[direct, joint]",
                "channel={fading: slow, snr_db: 5, source_relay_db: 0}",
                "stop={frame_errors: 1e9, max_frames: 4096}");
        PointCounts counts = simulate(setup);
        assertThat(counts.relayed().orElseThrow()).isBetween(0.2, 0.9);
        assertThat(fer(counts.total(1))).isLessThan(0.7 * fer(counts.total(0)));
    }

    /** For copies the two are one decoder, so they agree on every frame. */
    @Test
    void combiningCopiesKeepsWhatItsCrcAccepts() {
        PointCounts counts = simulate(setup(
                "scheme={kind: repeat, source: 'conv(k=128, g=[133,171])', forward: crc, crc_bits: 16}",
                "decoders=[mrc, joint]",
                "channel={fading: slow, snr_db: 8, source_relay_gain_db: 0}",
                "stop={frame_errors: 1e9, max_frames: 4096}"));
        assertThat(counts.total(0).frameErrors())
                .isPositive()
                .isEqualTo(counts.total(1).frameErrors());
    }

    @Test
    void orderedStatisticsSaysWhenItIsFarFromMaximumLikelihood() {
        assertThat(setup("scheme={kind: direct, source: 'bch(255,131)'}", "decoders=joint")
                        .warnings())
                .singleElement()
                .asString()
                .contains("far from ML");
        assertThat(setup("scheme={kind: direct, source: 'bch(63,36)'}", "decoders=joint")
                        .warnings())
                .isEmpty();
    }

    @Test
    void aMatrixThatNoDecoderFitsGetsOneShortAdvice() {
        String rows = IntStream.range(0, 108)
                .mapToObj(row -> ("0".repeat(row) + "1" + "0".repeat(107 - row)).repeat(6))
                .collect(Collectors.joining(", "));
        for (String decoder : List.of("algebraic", "soft-ml")) {
            assertThatThrownBy(() -> setup(
                            "scheme={kind: direct, source: 'parity(" + rows + ")'}",
                            "decoders=",
                            "component_decoder=" + decoder))
                    .hasMessageContaining("ldpc(FILE)")
                    .satisfies(error -> assertThat(error.getMessage()).hasSizeLessThan(250));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {kind: split, source: 'turbo(k=64)', forward: adaptive} | use forward: crc
            {kind: split, source: 'turbo(k=64)', relays: 2} | one relay
            {kind: split, source: 'bch(15,11)', relay_share: 0.5} | up to 0.266
            {kind: reencode, source: 'turbo(k=1024)', relay: 'bch(63,36)'} | gives ratios out
            """)
    void whatCannotWorkIsRefusedByName(String scheme, String cause) {
        assertThatThrownBy(() -> setup("scheme=" + scheme, "decoders=joint"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }
}
