package org.batonsdr.app.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.batonsdr.app.papers.Synthetic.GAIN_DB;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.batonsdr.Lazy;
import org.batonsdr.Text;
import org.batonsdr.app.papers.Claim.Judgement;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GainClaimTest {
    @TempDir
    static Path folder;

    private static final Lazy<PaperStudies> STUDIES = new Lazy<>(() -> Synthetic.studies(folder));

    /** The judgement on the first of some gains, each given by its keys. */
    private static Judgement judge(String more, String... gains) {
        Paper paper = Synthetic.paper(more + "\ngains:\n"
                + Stream.of(gains)
                        .map(keys -> "  - {what: a gain, " + keys + "}\n")
                        .collect(Collectors.joining()));
        return paper.claims().get(0).check(paper, STUDIES.get()).judgement().orElseThrow();
    }

    private static String gain(double printedDb) {
        return "figure: 3, better: clear, over: faded, ber: 1e-2, db: " + printedDb;
    }

    private static String halfPower(double printedDb) {
        return gain(printedDb) + ", readings: {name: half the power, better: {shift_db: 3}}";
    }

    @Test
    void aTrueGainAgreesAndNoOtherReadingIsTried() {
        Judgement judged = judge("", halfPower(GAIN_DB));
        assertThat(judged.verdict()).isEqualTo(GainVerdict.AGREES);
        assertThat(judged.fields().path("readings")).hasSize(1);
        assertThat(GAIN_DB).isBetween(judged.gain().low(), judged.gain().high());
    }

    @Test
    void aFalseGainIsUnexplainedAndTheReadingsThatFailedAreListed() {
        Judgement judged = judge("", halfPower(12));
        assertThat(judged.verdict()).isEqualTo(GainVerdict.UNEXPLAINED);
        assertThat(judged.notes()).singleElement().asString().startsWith("differs with half the power");
        JsonNode other = judged.fields().path("readings").path(1);
        assertThat(GAIN_DB - 3)
                .isBetween(
                        other.path("gain_db_low").asDouble(),
                        other.path("gain_db_high").asDouble());
    }

    @Test
    void aReadingThatFitsOneNumberAloneIsSaidToBePickedForIt() {
        Judgement alone = judge("", halfPower(6.5), halfPower(12));
        assertThat(alone.verdict()).isEqualTo(GainVerdict.OTHER_READING);
        assertThat(alone.notes().get(0)).contains("half the power", "picked to fit this one number", "of the 2");
        assertThat(judge("", halfPower(6.5), halfPower(6.6), halfPower(12))
                        .notes()
                        .get(0))
                .contains("it fits 2 of the 3 gains")
                .doesNotContain("picked");
    }

    @Test
    void tooFewFramesLeaveEvenATrueGainUndecided() {
        String starved = "faded, {channel.snr_db: 20:4:60, stop.max_frames: 1}";
        String deep = Text.format("figure: 3, db: 3, ber: 1e-4, better: [%s], over: [[%1$s, {shift_db: 3}]]", starved);
        assertThat(judge("", deep).verdict()).isEqualTo(GainVerdict.UNDECIDED);
    }

    /**
     * At BER 1e-2 a frame of 8 bits is lost with probability 0.077, so 200 frames lose 15 and are unsure by 0.5 nepers. By the
     * closed forms that is 0.8 dB without fading and 2.2 dB with it.
     */
    @Test
    void aGainThatThePapersFewFramesCouldHaveGivenIsUndecided() {
        Judgement few = judge("frames: 200", gain(11));
        assertThat(few.verdict()).isEqualTo(GainVerdict.UNDECIDED);
        assertThat(few.fields().path("printed_spread_db").asDouble()).isCloseTo(Math.hypot(0.8, 2.2), within(0.25));
        assertThat(few.notes()).singleElement().asString().contains("its 200 frames");
        assertThat(STUDIES.get().toBer(Synthetic.curve("clear"), 1e-2).lostFrames(200))
                .isCloseTo(15.4, within(1.0));
        assertThat(judge("frames: 200", gain(13)).verdict()).isEqualTo(GainVerdict.UNEXPLAINED);
        assertThat(judge("frames: 100000", gain(11)).verdict()).isEqualTo(GainVerdict.UNEXPLAINED);
    }

    @Test
    void aGainOverSeveralSchemesIsThatOverTheBest() {
        String several = "figure: 3, db: 2, ber: 1e-2, better: clear, over: [faded, [clear, {shift_db: 2}]]";
        assertThat(judge("", several).verdict()).isEqualTo(GainVerdict.AGREES);
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            smart | alone   | kind: wider-gap, reason: even so, better: {channel.relay_gain_db: 30}
            smart | both    | kind: stronger-link
            smart | noisy   | kind: relay-errors, over: alone
            smart | random  | kind: equal-codes
            clear | symbols | kind: symbol-errors, both: {scheme: {kind: direct, source: uncoded(4)}, decoders: direct}
            symbols | other | kind: all-coefficients, elements: [a, a^10], snr_db: 2
            """)
    void aBoundRulesOutAFarLargerGainButNeverTheOneThatIsMeasured(String better, String worse, String bound) {
        String figure = """
                  - number: 4
                    title: Cooperation
                    base: {preset: tdcg-m2, decoders: smart, channel.snr_db: 0:2:24, stop.max_frames: 5e4}
                    curves:
                      - {name: smart}
                      - {name: alone, decoders: direct, scheme.kind: direct}
                      - {name: both, scheme.cooperative: false}
                      - {name: noisy, channel.source_relay_db: 15}
                      - {name: random, scheme.select: random}
                      - &rs {name: symbols, preset: nc-rs-m1, decoders: parallel, channel.snr_db: 0:1:14, channel.fading: fast}
                      - [*rs, {name: clear, channel.fading: none}]
                      - [*rs, {name: other, scheme.coefficients: random}]
                """;
        String keys =
                Text.format("figure: 4, ber: 1e-2, better: %s, over: %s, bound: {%s}, db: ", better, worse, bound);
        Judgement absurd = judge(figure, keys + 12);
        assertThat(absurd.verdict()).isEqualTo(GainVerdict.CANNOT_HOLD);
        assertThat(excludes(figure, keys + absurd.gain().db())).isFalse();
    }

    private static boolean excludes(String more, String keys) {
        GainClaim claim = (GainClaim) Synthetic.paper(more + "gains: {what: a gain, " + keys + "}")
                .claims()
                .get(0);
        return claim.bound().orElseThrow().argue(STUDIES.get()).excludes();
    }

    @ParameterizedTest
    @CsvSource({"1e-2, true", "5e-2, false"})
    void aFloorRulesOutOnlyTheRatesBelowIt(double ber, boolean excluded) {
        // The relay's copy decides alone, and it hears a BER of 2.3e-2.
        String floored =
                "{scheme: {kind: reencode, source: uncoded(8), relay: uncoded(8)}, decoders: smart, channel.source_relay_db: 10}";
        String keys = "figure: 3, db: 1, better: faded, over: faded, bound: {kind: error-floor, over: " + floored
                + "}, ber: ";
        assertThat(excludes("", keys + ber)).isEqualTo(excluded);
    }
}
