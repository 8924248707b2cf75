package org.batonsdr.code.trellis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.batonsdr.testing.Needs;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Gives IT++ the same messages and the same ratios. */
@Tag("slow")
class ItppCodecsTest {
    private static final int FRAMES = 500;

    @TempDir
    static Path folder;

    @BeforeAll
    static void compile() throws Exception {
        Path compiler = Needs.program("g++");
        Needs.that(Files.exists(Path.of("/usr/include/itpp/itcomm.h")), "libitpp-dev");
        try (InputStream source = ItppCodecsTest.class.getResourceAsStream("itpp_codecs.cpp")) {
            Files.copy(source, folder.resolve("codecs.cpp"));
        }
        run(new ProcessBuilder(compiler.toString(), "-o", "codecs", "codecs.cpp", "-litpp"));
    }

    private static List<String> run(ProcessBuilder command) throws IOException, InterruptedException {
        Path output = folder.resolve("output");
        int status = command.directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start()
                .waitFor();
        assertThat(status).as(Files.readString(output)).isZero();
        return Files.readAllLines(output);
    }

    /** IT++'s decoded messages, once its words have proved the same as ours. */
    private static List<String> theirs(Frames frames, String kind, String... more) throws Exception {
        StringBuilder input = new StringBuilder();
        for (int frame = 0; frame < FRAMES; frame++) {
            for (int bit = 0; bit < frames.code().k(); bit++) {
                input.append(frames.messages().get(bit, frame) ? "1 " : "0 ");
            }
            for (int position = 0; position < frames.code().n(); position++) {
                input.append(frames.received().llrs(position)[frame]).append(' ');
            }
            input.append('\n');
        }
        List<String> command = new ArrayList<>(List.of(
                folder.resolve("codecs").toString(),
                kind,
                "" + frames.code().k(),
                "" + frames.code().n()));
        command.addAll(List.of(more));
        List<String> lines = run(new ProcessBuilder(command)
                .redirectInput(Files.writeString(folder.resolve("input"), input).toFile()));
        assertThat(lines.stream()
                        .map(line -> line.substring(0, line.indexOf(' ')))
                        .toList())
                .isEqualTo(Frames.strings(frames.words()));
        return lines.stream().map(line -> line.substring(line.indexOf(' ') + 1)).toList();
    }

    /** Rounding may turn a near tie, in up to 2% of frames at these high error rates. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    conv(k=200, g=[133,171])                      | 1.5 | tail      | 0133 0171       | 7 | none
                    conv(k=128, g=[23,35,27,33])                  | 2   | tail      | 023 035 027 033 | 5 | none
                    conv(k=40, g=[133,171,165], tail_biting=true) | 0.5 | tailbite  | 0133 0171 0165  | 7 | none
                    conv(k=120, g=[133,171], puncture=[110,101])  | 2.5 | punctured | 0133 0171       | 7 | 1 1 0; 1 0 1
                    """)
    void convolutionalCodesHaveTheSameWordsAndDecisions(
            String name, double ebn0Db, String kind, String generators, String length, String pattern)
            throws Exception {
        Frames frames = Frames.noisy(name, FRAMES, ebn0Db);
        List<String> theirs = theirs(frames, kind, generators, length, pattern);
        assertThat(Frames.differences(theirs, Frames.strings(frames.messages())))
                .isGreaterThan(40);
        assertThat(Frames.differences(theirs, frames.decode(frames.code().newDecoder("viterbi", FRAMES))))
                .isLessThanOrEqualTo(FRAMES / 50);
    }

    /** A tenth more errors is about 0.02 dB. */
    @ParameterizedTest
    @CsvSource({"LOGMAX, max-log", "LOGMAP, log-map"})
    void turboCodesHaveTheSameWordsAndErrorRates(String kind, String metric) throws Exception {
        Frames frames = Frames.noisy("turbo(k=256, f1=15, f2=32)", FRAMES, 0.5);
        long theirs = Frames.differences(theirs(frames, kind), Frames.strings(frames.messages()));
        assertThat(theirs).isGreaterThan(80);
        assertThat(frames.errors(frames.code().newDecoder("turbo(iterations=6, metric=" + metric + ")", FRAMES)))
                .isCloseTo(theirs, within(theirs / 10));
    }

    @Test
    void lteHasTheSameInterleaverAtEverySize() throws Exception {
        int[] sizes = IntStream.iterate(
                        40, k -> k <= 6144, k -> k + Math.min(64, Math.max(8, Integer.highestOneBit(k) / 32)))
                .toArray();
        List<String> command = new ArrayList<>(List.of(folder.resolve("codecs").toString(), "interleavers"));
        IntStream.of(sizes).forEach(k -> command.add("" + k));
        assertThat(run(new ProcessBuilder(command)))
                .hasSize(188)
                .isEqualTo(IntStream.of(sizes)
                        .mapToObj(k -> (TurboCode) ((LteTurboCode) Frames.code("lte-turbo(k=" + k + ")")).inner())
                        .map(code -> Arrays.toString(code.interleaver()).replace(",", ""))
                        .toList());
    }
}
