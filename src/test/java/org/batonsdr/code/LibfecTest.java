package org.batonsdr.code;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.batonsdr.testing.Fixtures.code;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.batonsdr.Text;
import org.batonsdr.testing.Fixtures;
import org.batonsdr.testing.Needs;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** libfec encodes, spoils and decodes words; Baton must do the same with them. */
class LibfecTest {
    @TempDir
    static Path folder;

    @BeforeAll
    static void compile() throws Exception {
        Needs.that(Files.exists(Path.of("/usr/include/fec.h")), "libfec-dev");
        Path source = Files.write(folder.resolve("oracle.c"), Fixtures.resource("libfec/oracle.c"));
        run(Needs.program("gcc").toString(), "-o", folder.resolve("oracle").toString(), source.toString(), "-lfec");
    }

    private static String run(String... command) throws Exception {
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }

    @ParameterizedTest
    @CsvSource({
        "26, 19, 8, 0x11D, 0, 1",
        "204, 188, 8, 0x11D, 0, 1",
        "255, 223, 8, 0x187, 112, 11",
        "31, 20, 5, 0x25, 6, 3"
    })
    void wordsAndCorrectionsAreLibfecs(int n, int k, int m, String poly, int first, int step) throws Exception {
        Codec codec = new Codec(
                code(Text.format("rs(%d,%d, m=%d, poly=%s, first_root=%d, root_step=%d)", n, k, m, poly, first, step)));
        List<int[]> lines = run(
                        folder.resolve("oracle").toString(), "" + n, "" + k, "" + m, poly, "" + first, "" + step)
                .lines()
                .map(line -> Arrays.stream(line.split(" "))
                        .filter(word -> !word.isEmpty())
                        .mapToInt(Integer::parseInt)
                        .toArray())
                .toList();
        assertThat(lines).hasSize(4 * 50);
        for (int line = 0; line < lines.size(); line += 4) {
            int[] sent = lines.get(line);
            assertThat(codec.encode(Arrays.copyOfRange(sent, n - k, n))).isEqualTo(sent);
            Codec.Decoded decoded = codec.decodeWithErasures(lines.get(line + 1), lines.get(line + 2));
            assertThat(decoded.failed()).isFalse();
            assertThat(codec.encode(Noisy.symbols(decoded.message()))).isEqualTo(lines.get(line + 3));
        }
    }
}
