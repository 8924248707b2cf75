package org.batonsdr.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.batonsdr.testing.Fixtures;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReproduceCommandTest {
    private static final List<String> COUNTS = List.of("frames", "frame_errors", "bits", "bit_errors");

    @TempDir
    Path folder;

    private Console draw(String paper, int figure) {
        return Console.run("reproduce", paper, "--figure=" + figure, "--figures=" + folder, "--errors=10", "--json");
    }

    /** Cases that differ in their scheme, in their antenna table, and at every point. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"goppa, 9", "gsm, 10", "rm, 11"})
    void aFiguresExperimentFileAndItsFolderGiveTheCountsOfItsCsv(String paper, int figure) throws IOException {
        JsonNode files = draw(paper, figure).json().path("figures").path(0);
        assertThat(Path.of(files.path("svg").asText()))
                .hasFileName(paper + "-fig-" + figure + ".svg")
                .content()
                .contains("Fig. " + figure);
        String study = files.path("experiment").asText();
        String results = files.path("results").asText();
        List<String> rows = rows(Path.of(files.path("csv").asText()));
        assertThat(rows)
                .hasSizeGreaterThan(10)
                .isEqualTo(rows(
                        Console.run("simulate", study, "--out=" + folder.resolve("again"), "--http=off", "--json")))
                .isEqualTo(rows(Console.run("report", results, "--json")))
                .isEqualTo(rows(Console.run("simulate", study, "--out=" + results, "--http=off", "--json")));
    }

    private static List<String> rows(Path file) throws IOException {
        try (Reader csv = Files.newBufferedReader(file)) {
            return CSVFormat.RFC4180.builder().setHeader().get().parse(csv).stream()
                    .map(row -> row.get("case")
                            + Double.parseDouble(row.get("snr_db"))
                            + COUNTS.stream().map(row::get).toList())
                    .toList();
        }
    }

    private static List<String> rows(Console console) {
        return console.json()
                .findValue("points")
                .valueStream()
                .map(point -> point.path("at").path("case").asText()
                        + point.path("snr_db").asDouble()
                        + COUNTS.stream().map(name -> point.path(name).asText()).toList())
                .toList();
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFolderOfRelease020IsResumed(boolean torn) throws IOException {
        String journal = new String(Fixtures.resource("formats/figures-0.2.0/rm-counts.jsonl"), UTF_8);
        Files.writeString(
                folder.resolve("rm-counts.jsonl"),
                torn ? "null\n{}\n" + journal.substring(0, journal.length() / 2) : journal);
        Path drawn = Files.write(folder.resolve("then.csv"), Fixtures.resource("formats/figures-0.2.0/rm-fig-8.csv"));
        assertThat(draw("rm", 8).json().at("/claims/0/verdict").asText()).isEqualTo("agrees");
        assertThat(rows(folder.resolve("rm-fig-8.csv"))).isEqualTo(rows(drawn));
    }

    @Tag("slow")
    @Test
    void aRunThatWasCutShortEndsWithTheSameOutputAndFiles() throws IOException {
        Console whole = draw("rm", 8);

        String csv = Files.readString(folder.resolve("rm-fig-8.csv"));
        try (Stream<Path> runs = Files.list(folder.resolve("rm-counts"))) {
            runs.sorted().skip(2).forEach(OutputFiles::deleteTree);
        }
        Files.delete(folder.resolve("rm-fig-8.csv"));
        assertThat(draw("rm", 8).out()).isEqualTo(whole.out());
        assertThat(folder.resolve("rm-fig-8.csv")).hasContent(csv);
        JsonNode claim = whole.json().path("claims").path(0);
        assertThat(Stream.of("what", "printed", "computed", "agrees", "verdict", "readings"))
                .allMatch(claim::hasNonNull);
    }

    @ParameterizedTest
    @CsvSource({
        "rm --figure=4, its figures 5 to 12",
        "best --figures=DIR, has no figures",
        "rm --tables --figures=DIR, keep one of the two",
        "rm --figures=DIR/file, is a file",
        "rm --figure=8 --figures=DIR/file/below, choose another --figures",
        "rn --figures=DIR, there is no paper"
    })
    void badInputIsNamedBeforeAnythingIsWritten(String arguments, String message) throws IOException {
        Files.createFile(folder.resolve("file"));
        Console console = Console.run(Stream.of(("reproduce " + arguments).split(" "))
                .map(argument -> argument.replace("DIR", folder.toString()))
                .toArray(String[]::new));
        assertThat(console.status()).isEqualTo(2);
        assertThat(console.err()).contains(message);
        assertThat(folder.toFile().list()).containsExactly("file");
    }
}
