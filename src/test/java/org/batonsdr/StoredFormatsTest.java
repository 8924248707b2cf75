package org.batonsdr;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.live.protocol.ControlFuzzing;
import org.batonsdr.live.protocol.wire.Envelope;
import org.batonsdr.results.RoundCounts;
import org.batonsdr.results.RunResult;
import org.batonsdr.results.TrafficCounts;
import org.batonsdr.results.report.ResultJson;
import org.batonsdr.results.store.ResultStore;
import org.batonsdr.results.store.RoundFile;
import org.batonsdr.results.store.TrafficLog;
import org.batonsdr.simulation.Simulation;
import org.batonsdr.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What version 1 of each format looked like. Every later release must still read these files; never regenerate them. */
class StoredFormatsTest {
    @TempDir
    Path folder;

    private static void removeIntervals(JsonNode node) {
        if (node instanceof ObjectNode fields) {
            fields.remove(List.of("fer_low", "fer_high", "ber_low", "ber_high", "units", "errored_units"));
        }
        node.forEach(StoredFormatsTest::removeIntervals);
    }

    /** Version 1 printed the same counts as {@code sources} alone. */
    private static JsonNode withoutFlows(JsonNode result) {
        for (JsonNode point : result.get("points")) {
            assertThat(((ObjectNode) point).remove("flows").findValues("bit_errors"))
                    .isEqualTo(point.get("sources").findValues("bit_errors"));
        }
        return result;
    }

    @Test
    void aStoreOfVersion1OpensWhole() throws IOException {
        Files.write(folder.resolve(ResultStore.FILE), Fixtures.resource("formats/store-1.db"));
        JsonNode read = withoutFlows(
                Fixtures.json(ResultJson.of(ResultStore.read(folder)).toString()));
        JsonNode printed = Fixtures.jsonResource("formats/store-1.json");
        // Intervals are not stored, and follow today's method. Their units were stored, and not printed.
        assertThat(read.findValues("units")).isNotEmpty().allMatch(units -> units.asLong() > 0);
        // Its levels were printed by sender alone.
        for (JsonNode point : read.get("points")) {
            assertThat(((ObjectNode) point).remove("links").findValues("esn0_db"))
                    .containsExactlyInAnyOrder(point.get("measured_esn0_db"), point.get("measured_relay_esn0_db"));
        }
        List.of(read, printed).forEach(StoredFormatsTest::removeIntervals);
        assertThat(read.get("points")).hasSize(4).isEqualTo(printed.get("points"));
        assertThat(read.get("sample_rate")).isEqualTo(printed.get("sample_rate"));
    }

    /** The totals are those that the run printed. */
    @Test
    void theLogsOfVersion1AddUpToTheirStore() throws IOException {
        for (String name : List.of(ResultStore.FILE, RoundFile.NAME, TrafficLog.FILE)) {
            Files.write(folder.resolve(name), Fixtures.resource("formats/logs-1/" + name));
        }
        RunResult stored = ResultStore.read(folder);
        List<RoundCounts> rounds = new ArrayList<>();
        RoundFile.read(folder, stored, rounds::add);
        assertThat(rounds.stream().mapToLong(round -> round.frames().sent()).sum())
                .isEqualTo(1734 + 50);

        TrafficCounts logged =
                TrafficLog.read(folder).stream().reduce(TrafficCounts::plus).orElseThrow();
        assertThat(List.of(logged, TrafficCounts.in(stored.figures()).get(0)))
                .extracting(total -> List.of(total.offered(), total.dropped(), total.lost(), total.delivered()))
                .containsOnly(List.of(469L, 300L, 105L, 64L));
        assertThat(ResultJson.of(stored).at("/traffic/0/loss").asDouble()).isEqualTo(405.0 / 469);
    }

    /** The counts also pin the random numbers: this test runs on every JDK, with and without the Vector API. */
    @Test
    void anExperimentOfVersion1StillGivesItsCounts() {
        ResolvedExperiment setup =
                ResolvedExperiment.fromYaml(new String(Fixtures.resource("formats/experiment-1.yaml"), UTF_8));
        JsonNode simulated = withoutFlows(
                Fixtures.json(ResultJson.of(Simulation.run(setup, 2)).toString()));
        assertThat(simulated.findValues("bit_errors"))
                .isEqualTo(Fixtures.jsonResource("formats/experiment-1.json").findValues("bit_errors"));
    }

    @Test
    void controlMessagesOfVersion1AreUnderstood() {
        List<Envelope> messages = ControlFuzzing.decode(Fixtures.resource("formats/control-1.bin"));
        assertThat(messages).extracting(Envelope::getVersion).containsOnly(1);
        assertThat(messages.get(0).getRegister().getRole()).isEqualTo("relay");
        assertThat(messages.get(1).getPlan().getSendersOrThrow("relay").getAmplitude())
                .isEqualTo(0.25);
        assertThat(messages.get(1).getPlan().getCountedFrom()).isEqualTo(40);
        assertThat(messages.get(2).getReport().getBursts(0).getCounts(0).getBitErrors())
                .isEqualTo(9);
    }

    @Test
    void theLibraryExampleInTheDocsCompilesAndPrintsWhatTheDocsSay() throws Exception {
        String page = Files.readString(Path.of("docs/library.md"));
        Path source = Files.writeString(
                folder.resolve("Example.java"), page.split("```java\n", 2)[1].split("```", 2)[0]);
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        source.toString())
                .redirectErrorStream(true)
                .start();
        assertThat(new String(java.getInputStream().readAllBytes(), UTF_8))
                .isEqualTo(page.split("```text\n", 2)[1].split("```", 2)[0]);
        assertThat(java.waitFor()).isZero();
    }

    @Test
    void codesThatAreNowWrittenOtherwiseAreReadAsTheEarlierReleasesBuiltThem() {
        Map.of(
                        "turbo(k=1456, n=1676, thinning=even)",
                        "turbo(k=1456, n=1676)",
                        "conv(k=16, g=[0o111,0o101])",
                        "conv(k=16, g=[111,101])")
                .forEach((today, earlier) -> {
                    String stored = "scheme: {kind: direct, source: '" + earlier + "'}\ndecoders: direct";
                    assertThat(ResolvedExperiment.fromYaml(stored)
                                    .scheme()
                                    .source()
                                    .name())
                            .isEqualTo(Fixtures.code(today).name());
                });
    }
}
