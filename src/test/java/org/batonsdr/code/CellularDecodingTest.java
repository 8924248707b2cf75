package org.batonsdr.code;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.batonsdr.testing.Fixtures.code;

import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.batonsdr.BadInputException;
import org.batonsdr.Text;
import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.testing.NoisyWords;
import org.batonsdr.testing.NoisyWords.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The decoders of {@code nr-ldpc}, {@code nr-polar} and {@code lte-turbo}, on punctured, filler and repeated bits. */
class CellularDecodingTest {
    private static final int FRAMES = 20;

    private static Decoder decoder(LinearCode code) {
        return code.newDecoder("auto", FRAMES);
    }

    private static void assertAllDecode(NoisyWords batch) {
        Decoder decoder = decoder(batch.code());
        assertThat(batch.errors(decoder)).isZero();
        assertThat(batch.outcomes(decoder)).noneMatch(Outcome::failed);
    }

    /** At the lowest rates one copy of each bit is some 6 dB too weak. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "nr-ldpc(k=300, n=330)       | 8",
                "nr-ldpc(k=100, n=400, rv=3) | 5",
                "nr-ldpc(k=50, n=2000)       | 4",
                "nr-ldpc(k=2, n=40)          | 9",
                "lte-turbo(k=40)             | 5",
                "lte-turbo(k=100, n=130)     | 7",
                "lte-turbo(k=20, n=800)      | 6",
                "nr-polar(k=12, n=300)       | 7",
                "nr-polar(k=40, n=70)        | 7",
                "nr-polar(k=30, n=100)       | 6",
                "nr-polar(k=20, n=2000)      | 6",
                "nr-polar(k=361, n=1089)     | 3"
            })
    void noisyWordsDecodeAndSilenceFails(String name, double ebn0Db) {
        LinearCode code = code(name);
        assertThat(code.warnings()).isEmpty();
        assertAllDecode(NoisyWords.of(code, FRAMES, ebn0Db));
        assertThat(NoisyWords.of(code, FRAMES, 0).with(i -> true, llr -> 0).outcomes(decoder(code)))
                .allMatch(Outcome::failed);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "nr-ldpc(k=100, n=400, relay_rv=3)",
                "lte-turbo(k=100, n=400, relay_rv=3)",
                "nr-polar(k=30, n=200)"
            })
    void eitherPartOfASplitDecodesAloneAndBesideOneThatIsSixtyDecibelsWeaker(String name) {
        Split split = code(name).split(OptionalDouble.empty());
        assertThat(split.remark()).doesNotContain("diversity");
        for (boolean source : new boolean[] {true, false}) {
            for (double ebn0Db : new double[] {12, 60}) {
                NoisyWords weak = NoisyWords.of(split.whole(), FRAMES, ebn0Db - 60);
                NoisyWords batch = NoisyWords.of(split.whole(), FRAMES, ebn0Db);
                int first = source ? split.cut() : 0;
                int length = split.order().length / 2;
                batch.received().slice(first, length).copyFrom(weak.received().slice(first, length));
                assertAllDecode(batch);
                assertAllDecode(batch.with(i -> (i < split.cut()) != source, llr -> 0));
            }
        }
    }

    /** The strong part is too short to decode, and the weak one too noisy. */
    @ParameterizedTest
    @ValueSource(strings = {"nr-ldpc(k=100, n=280, source_bits=200)", "lte-turbo(k=100, n=280, source_bits=200)"})
    void aWeakPartStillCountsBesideAStrongOne(String name) {
        LinearCode code = code(name);
        NoisyWords batch = NoisyWords.of(code, FRAMES, 2).withKnown(i -> i >= 200, 4e6f);
        assertThat(batch.errors(decoder(code))).isZero();
        assertThat(batch.with(i -> i >= 200, llr -> 0).errors(decoder(code))).isGreaterThan(3);
    }

    @Test
    void aSplitThatLacksDiversitySaysWhichVersionHasIt() {
        assertThat(code("nr-ldpc(k=100, n=400)").split(OptionalDouble.empty()).remark())
                .contains("cannot have diversity 2", "relay_rv=3");
        assertThat(code("nr-polar(k=30, n=200)").split(OptionalDouble.empty()).remark())
                .contains("72 of the relay's 100 bits are repeats");
    }

    @Test
    void aVersionThatDoesNotDecodeAloneHasAWarningAndCannotBeASource() {
        LinearCode code = code("nr-ldpc(k=100, n=220, rv=2)");
        assertThat(code.warnings()).singleElement().asString().contains("use rv=0");
        assertThat(NoisyWords.of(code, FRAMES, 20).outcomes(decoder(code))).allMatch(Outcome::failed);
        assertThatThrownBy(() -> code.split(OptionalDouble.empty()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("use rv=0");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "nr-ldpc(k=50, n=900)",
                "lte-turbo(k=30, n=300)",
                "nr-polar(k=14, n=100)",
                "nr-polar(k=361, n=1089)"
            })
    void softOutputGivesTheMessageFromTheWordAndTheWordFromTheMessage(String name) {
        LinearCode code = code(name);
        NoisyWords batch = NoisyWords.of(code, FRAMES, 8);
        SoftPlanes priors = new SoftPlanes(code.k(), FRAMES);
        SoftPlanes message = batch.refined(decoder(code), priors).message();
        message.decideAll();
        assertThat(message.hard().hasSameWords(batch.messages())).isTrue();

        IntStream.range(0, code.k())
                .forEach(i -> priors.setKnown(i, batch.messages().plane(i), 20));
        NoisyWords noisy = NoisyWords.of(code, FRAMES, 1);
        assertThat(wrongSigns(noisy.refined(decoder(code), priors).word(), noisy))
                .isLessThan(wrongSigns(noisy.received(), noisy) / 5);
    }

    private static long wrongSigns(SoftPlanes llrs, NoisyWords batch) {
        return IntStream.range(0, FRAMES * llrs.length())
                .filter(i ->
                        (llrs.llrs(i / FRAMES)[i % FRAMES] < 0) != batch.words().get(i / FRAMES, i % FRAMES))
                .count();
    }

    @Test
    void aWordThatDoesNotDetermineItsMessageHasNoSpectrum() {
        assertThatThrownBy(() -> code("nr-ldpc(k=14, n=14, rv=2)").spectrum())
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("several messages the same word");
    }

    @ParameterizedTest
    @CsvSource({"12,21", "14,42", "19,100", "13,300"})
    void aLongListOnParityCheckBitsComesCloseToMaximumLikelihood(int k, int n) {
        LinearCode code = code(Text.format("nr-polar(k=%d, n=%d)", k, n));
        NoisyWords batch = NoisyWords.of(code, 200, 1);
        long least = batch.errors(code.newDecoder("soft-ml", 200));
        assertThat(batch.errors(code.newDecoder("scl(list=256)", 200))).isBetween(least - 2, least + 2);
        NoisyWords clean = NoisyWords.of(code, 70, 13);
        assertThat(clean.errors(code.newDecoder("sc", 70))).isZero();
        assertThat(batch.outcomes(code.newDecoder("scl(list=3)", 200)))
                .isEqualTo(batch.outcomesOneByOne(code.newDecoder("scl(list=3)", 1)));
    }
}
