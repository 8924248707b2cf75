package org.batonsdr.code.polar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import org.batonsdr.BadInputException;
import org.batonsdr.code.LinearCode;
import org.batonsdr.design.LocalSearchRunner;
import org.batonsdr.experiment.notation.CodeNotation;
import org.batonsdr.testing.NoisyWords;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReliabilityOrderTest {
    @TempDir
    Path folder;

    private PolarCode code(String size, String order) throws IOException {
        Files.writeString(folder.resolve("order.txt"), order);
        return (PolarCode) new CodeNotation(Optional.of(folder), new LocalSearchRunner())
                .code("polar(" + size + ", reliability=order.txt)");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0 1 2 3 5 6 4 7",
                "# from MATLAB\n[1, 2, 3, 4, 6, 7, 5, 8];",
                "0;0\n1;1\n2;2\n3;3\n4;5\n5;6\n6;4\n7;7\n",
                "0.0e+00 1.0e+00 2 3 8 5 9 6 1.0e+01 4 7 11",
                "7 4 6 5 3 2 1 0"
            })
    void theLastInputsOfTheOrderCarryTheMessage(String order) throws IOException {
        PolarCode code = code("8,3", order);
        assertThat(code.mother().inputs()).containsExactly(4, 6, 7);
        assertThat(code.warnings()).hasSize(order.startsWith("7") ? 1 : 0);
        assertThat(code.name()).endsWith("reliability=[0,1,2,3,5,6,4,7])");
    }

    @Test
    void aShortenedCodeAndItsSplitDecodeAndNeedNoFileAgain() throws IOException {
        PolarCode plain = code("200,60, crc=6", ReliabilityOrder.nr().text(1024));
        for (LinearCode code :
                new LinearCode[] {plain, plain.split(OptionalDouble.empty()).whole()}) {
            assertThat(code.label()).hasSizeLessThan(80);
            assertThat(new CodeNotation().code(code.name()).generator().toStrings())
                    .isEqualTo(code.generator().toStrings());
            assertThat(NoisyWords.of(code, 30, 4).errors(code.newDecoder("scl", 30)))
                    .isZero();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "0 1 2 3,lists 4 inputs",
        "'',lists 0 inputs",
        "0 1 2 3 4 5 5 7,5 twice",
        "0 1 2 3 4 5 6 9,9 among its 8",
        "0 1 2 3 4 5 6 0.5,'0.5'",
        "8 awgn 0 1 2 3 4 5 6 7,'awgn'"
    })
    void whatIsNoOrderIsRefused(String order, String reason) {
        assertThatThrownBy(() -> code("8,3", order))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("order.txt", reason);
    }
}
