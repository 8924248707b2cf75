package org.batonsdr.code;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.batonsdr.testing.Fixtures.code;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.batonsdr.BadInputException;
import org.batonsdr.algebra.GaloisField;
import org.batonsdr.algebra.Polynomial;
import org.batonsdr.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CodesTest {
    static Stream<JsonNode> reference() {
        return Fixtures.jsonResource("reference/codes.json").valueStream();
    }

    @ParameterizedTest
    @MethodSource("reference")
    void sizeSpectrumAndGeneratorMatchAnIndependentImplementation(JsonNode expected) {
        LinearCode code = code(expected.get("code").asText());
        Map<Integer, BigInteger> spectrum = new TreeMap<>();
        expected.get("spectrum")
                .properties()
                .forEach(entry -> spectrum.put(
                        Integer.valueOf(entry.getKey()), entry.getValue().bigIntegerValue()));
        assertThat(List.of(code.n(), code.k(), code.distanceBound()))
                .containsExactly(
                        expected.get("n").asInt(),
                        expected.get("k").asInt(),
                        expected.get("d").asInt());
        assertThat(code.spectrum().nonZero()).isEqualTo(spectrum);
        if (expected.has("generator")) {
            assertThat(code.generator().toStrings())
                    .isEqualTo(expected.get("generator")
                            .valueStream()
                            .map(JsonNode::asText)
                            .toList());
        }
        assertThat(code(code.name()).generator().toStrings())
                .isEqualTo(code.generator().toStrings());
    }

    @ParameterizedTest
    @ValueSource(strings = {"rs(7,4)", "rs(15,4)", "rs(9,3)", "rs(70,2)"})
    void theClosedFormOfReedSolomonSpectraMatchesEnumeration(String name) {
        LinearCode code = code(name);
        assertThat(code.spectrum()).isEqualTo(Spectra.of(code.generator(), code.symbolBits()));
    }

    @Test
    void macWilliamsGivesExactCountsPastWhatALongHolds() {
        Spectrum hamming = code("bch(127,120)").spectrum();
        assertThat(hamming.count(3)).isEqualTo(127 * 126 / 6);
        assertThat(hamming.counts().stream().reduce(BigInteger.ZERO, BigInteger::add))
                .isEqualTo(BigInteger.TWO.pow(120));
    }

    @Test
    void aSpectrumThatCannotBeCountedEndsEarlyAndNamesNoDistance() {
        Spectrum spectrum = code("bch(127,64)").spectrum();
        assertThat(spectrum.distance()).isEmpty();
        assertThat(spectrum.knownTo()).isEqualTo(20);
    }

    @Test
    void reedSolomonWordsHaveTheNarrowSenseRootsAndEndInTheirMessage() {
        GaloisField field = new GaloisField(5);
        int[] word = new Codec(code("rs(20,5)"), Decoding.ALGEBRAIC).encode(1, 30, 0, 7, 19);
        assertThat(word).endsWith(1, 30, 0, 7, 19);
        assertThat(IntStream.rangeClosed(1, 15).map(root -> new Polynomial(field, word).evaluate(field.exp(root))))
                .containsOnly(0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            goppa(m=6, n=63, g=x^2+x+1) | roots a^21 and a^42 among the locators
            goppa(m=3, g=x+a, locators=[1, 1]) | appears twice
            goppa(m=4, n=6, g=x^2+x+a^3) | carries no message
            goppa(m=8, n=200, r=4) | core-hours
            bch(15,6) | has k in [1, 5, 7, 11]
            tdcg(21,6) | has k in
            tdcg(22,5) | lengths 21 and 73
            rs(3,15) | length comes first
            rs(2000,3) | out of range; use 2 to 1023
            rm(5,4) | r from 0 to m
            generator(110, 011, 101) | rank 2
            gopa(m=4) | did you mean goppa?
            """)
    void anImpossibleCodeIsRefusedWithItsCause(String name, String cause) {
        assertThatThrownBy(() -> code(name))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }
}
