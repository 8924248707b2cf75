package org.batonsdr.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NetworkCommandsTest {
    @TempDir
    private Path folder;

    @Test
    void designSpellsOutAStar() {
        JsonNode network = Console.run("design", "rm-16", "--json").json().path("network");
        assertThat(network.at("/slots/0/listeners")).hasToString("[\"destination\",\"relay\"]");
        assertThat(network.at("/slots/1/from").asText()).isEqualTo("relay");
        assertThat(network.path("links")).hasSize(3);
    }

    @Test
    void designGivesANetworksSlotsAndNoSpectrum() {
        JsonNode design = Console.run("design", "two-way", "--json").json();
        assertThat(design.has("spectrum")).isFalse();
        assertThat(design.path("bits_per_symbol").asDouble()).isCloseTo(14 / 22.5, within(1e-12));
        assertThat(design.at("/network/slots/2/send").asText()).isEqualTo("ab + ba");
        assertThat(design.at("/network/links/0/esn0_db").asDouble()).isEqualTo(2);
        assertThat(Console.run("design", "two-way", "--bound").err()).contains("no one joint code");
    }

    @Test
    void aReportShowsOneFlowOfAStudyOfALinkWithThatFlowsLimits() throws IOException {
        String[] study = {"two-way", "--set=channel.snr_db=2", "--vary=channel.links.a-r=[0,6]", "--json"};
        JsonNode limit = run("limits", study).at("/points/1/flows/1");
        JsonNode counts =
                run("simulate", study, "--out=" + folder.resolve("run")).at("/points/1/flows/1");
        Path csv = folder.resolve("run.csv");
        JsonNode report = Console.run(
                        "report",
                        folder.resolve("run").toString(),
                        "--x=a-r",
                        "--flow=ba",
                        "--limit=finite_length",
                        "--csv=" + csv,
                        "--json")
                .json();
        assertThat(report.at("/curves/0/points/1/y")).isEqualTo(counts.get("fer"));
        assertThat(report.at("/limits/0/points/1/y")).isEqualTo(limit.get("finite_length"));
        try (CSVParser rows = CSVFormat.RFC4180.builder().setHeader().get().parse(Files.newBufferedReader(csv))) {
            assertThat(rows.getRecords().get(1).get("ba.fer"))
                    .isEqualTo(counts.get("fer").asText());
        }
        assertThat(Console.run("report", folder.resolve("run").toString(), "--flow=bab")
                        .err())
                .contains("no such flow");
    }

    @Test
    void aNetworkRefusesAChoiceOfRelaysThatItWouldNotMake() {
        assertThat(Console.run("design", "two-way", "--set=scheme.relay_choice=opportunistic")
                        .err())
                .contains("relay_choice", "all of them send");
    }

    private static JsonNode run(String command, String[] study, String... more) {
        return Console.run(Stream.of(new String[] {command}, study, more)
                        .flatMap(Stream::of)
                        .toArray(String[]::new))
                .json();
    }
}
