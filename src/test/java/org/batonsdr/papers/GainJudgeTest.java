package org.batonsdr.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.batonsdr.papers.Synthetic.CLEAR;
import static org.batonsdr.papers.Synthetic.FADED;
import static org.batonsdr.papers.Synthetic.GAIN_DB;
import static org.batonsdr.papers.Synthetic.gain;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class GainJudgeTest {
    private static final CurveRunner RUNNER = Synthetic.runner();

    private static Finding judge(Gain... gains) {
        return new GainJudge(RUNNER, List.of(gains)).judge(gains[0]);
    }

    private static Gain halfPower(double printedDb) {
        return gain(printedDb).or("half the power", CLEAR.shifted(3), FADED);
    }

    @Test
    void aTrueGainAgreesAndNoOtherReadingIsTried() {
        Finding finding = judge(halfPower(GAIN_DB));
        assertThat(finding.verdict()).isEqualTo(Verdict.AGREES);
        assertThat(finding.readings()).hasSize(1);
        Estimate computed = finding.readings().get(0).gain();
        assertThat(GAIN_DB).isBetween(computed.low(), computed.high());
    }

    @Test
    void aFalseGainIsUnexplainedAndTheReadingsThatFailedAreListed() {
        Finding finding = judge(halfPower(12));
        assertThat(finding.verdict()).isEqualTo(Verdict.UNEXPLAINED);
        assertThat(finding.notes()).singleElement().asString().startsWith("differs with half the power");
        Estimate other = finding.readings().get(1).gain();
        assertThat(GAIN_DB - 3).isBetween(other.low(), other.high());
    }

    @Test
    void aReadingThatFitsOneNumberAloneIsSaidToBePickedForIt() {
        Finding alone = judge(halfPower(6.5), halfPower(12));
        assertThat(alone.verdict()).isEqualTo(Verdict.OTHER_READING);
        assertThat(alone.notes().get(0)).contains("half the power", "picked to fit this one number", "of the 2");
        assertThat(judge(halfPower(6.5), halfPower(6.6), halfPower(12)).notes().get(0))
                .contains("it fits 2 of the 3 gains")
                .doesNotContain("picked");
    }

    @Test
    void tooFewFramesLeaveEvenATrueGainUndecided() {
        Trial starved = FADED.on(new Trial.Grid(20, 4, 60), 1);
        Gain deep = Gain.of("deep", 3, Quote.of(3, 1e-4), starved, starved.shifted(3));
        assertThat(judge(deep).verdict()).isEqualTo(Verdict.UNDECIDED);
    }

    /**
     * At BER 1e-2 a frame of 8 bits is lost with probability 0.077, so 200 frames lose 15 and are unsure by 0.5 nepers. By the
     * closed forms that is 0.8 dB without fading and 2.2 dB with it.
     */
    @Test
    void aGainThatThePapersFewFramesCouldHaveGivenIsUndecided() {
        Finding few = judge(gain(11).readFrom(200));
        assertThat(few.verdict()).isEqualTo(Verdict.UNDECIDED);
        assertThat(few.noise().orElseThrow().lost()).isCloseTo(15.4, within(1.0));
        assertThat(few.noise().orElseThrow().spreadDb()).isCloseTo(Math.hypot(0.8, 2.2), within(0.25));
        assertThat(few.notes()).singleElement().asString().contains("its 200 frames");
        assertThat(judge(gain(13).readFrom(200)).verdict()).isEqualTo(Verdict.UNEXPLAINED);
        assertThat(judge(gain(11).readFrom(100_000)).verdict()).isEqualTo(Verdict.UNEXPLAINED);
    }

    @Test
    void aGainOverSeveralSchemesIsThatOverTheBest() {
        Gain several = Gain.of("several", 3, Quote.of(2, 1e-2), CLEAR, FADED, CLEAR.shifted(2));
        assertThat(judge(several).verdict()).isEqualTo(Verdict.AGREES);
    }

    static Stream<Arguments> bounds() {
        Trial smart = Trial.of("tdcg-m2", "smart", new Trial.Grid(0, 2, 24), 50_000);
        Trial alone = smart.with("decoders=direct", "scheme.kind=direct");
        Trial copies =
                smart.with("scheme={kind: repeat, source: uncoded(14)}", "decoders=mrc", "component_decoder=auto");
        Trial other = smart.with("scheme.select=random");
        Trial symbols = Trial.of("nc-rs-m1", "parallel", new Trial.Grid(0, 1, 14), 30_000);
        return Stream.of(
                Arguments.of(Bound.flawlessHelper("even so"), smart, alone),
                Arguments.of(Bound.strongerLink(), smart, smart.with("scheme.cooperative=false")),
                Arguments.of(Bound.relayErrors(alone), smart, smart.with("channel.source_relay_db=15")),
                Arguments.of(Bound.repetition(copies), smart, copies.with("channel.relay_gain_db=4")),
                Arguments.of(Bound.equalCodes(), smart, other),
                Arguments.of(Bound.allChoices("choices", List.of("seed=1", "scheme.select=random"), 6), smart, other),
                Arguments.of(
                        Bound.symbolErrors(),
                        symbols.with("channel.fading=none"),
                        symbols.with("channel.fading=fast")));
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("bounds")
    void aBoundRulesOutAFarLargerGainButNeverTheOneThatIsMeasured(Bound bound, Trial better, Trial worse) {
        Finding absurd = judge(Gain.of("", 3, Quote.of(12, 1e-2), better, worse).boundedBy(bound));
        assertThat(absurd.verdict()).isEqualTo(Verdict.CANNOT_HOLD);
        double measured = absurd.readings().get(0).gain().db();
        assertThat(bound.argue(RUNNER, Gain.of("", 3, Quote.of(measured, 1e-2), better, worse))
                        .excludes())
                .isFalse();
    }

    @Test
    void aFloorRulesOutOnlyTheRatesBelowIt() {
        // The relay's copy decides alone, and it hears a BER of 2.3e-2.
        Trial floored = FADED.with(
                "scheme={kind: reencode, source: uncoded(8), relay: uncoded(8)}",
                "decoders=smart",
                "channel.source_relay_db=10");
        assertThat(Stream.of(1e-2, 5e-2)
                        .map(ber -> Bound.errorFloor(floored)
                                .argue(RUNNER, Gain.of("", 3, Quote.of(1, ber), FADED, floored))
                                .excludes()))
                .containsExactly(true, false);
    }
}
