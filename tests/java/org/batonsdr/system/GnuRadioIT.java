package org.batonsdr.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.batonsdr.testing.Fixtures;
import org.batonsdr.testing.Needs;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GnuRadioIT {
    private static final Path LOOPBACK =
            Path.of("hw-configs/gnuradio-loopback.yaml").toAbsolutePath();

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path folder;

    @BeforeEach
    void writeExperiment() throws IOException {
        Files.writeString(folder.resolve("x.yaml"), Fixtures.GOPPA_15);
    }

    private static void assertNearSimulation(JsonNode point) {
        assertThat(point.get("measured_esn0_db").asDouble()).isCloseTo(2, within(0.3));
        assertThat(point.get("fer").asDouble())
                .isBetween(
                        0.7 * Fixtures.simulatedFer(Fixtures.setup(), 0.5),
                        Fixtures.simulatedFer(Fixtures.setup(), -1.5));
        assertThat(point.get("sent").asLong())
                .isEqualTo(point.get("frames").asLong()
                        + point.get("missed").asLong()
                        + point.get("dropped").asLong());
    }

    /** Generates a rig's flowgraphs and compiles them, all at once. */
    private List<Path> compile(Path rig, Object... more) throws IOException {
        Path grcc = Needs.program("grcc");
        List<String> files = Program.json(
                        folder,
                        Stream.concat(Stream.of("rig", "flowgraphs", rig, "x.yaml"), Stream.of(more))
                                .toArray())
                .get("files")
                .valueStream()
                .map(JsonNode::asText)
                .toList();
        Program.run(
                folder,
                Stream.concat(Stream.of(grcc, "-o", "flowgraphs"), files.stream())
                        .toArray());
        return files.stream()
                .map(file -> folder.resolve(file.replace(".grc", ".py")))
                .toList();
    }

    /** grcc replaces a misspelt parameter by its default without a word, so the Python is what must be checked. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            b210 | 1 | serial=0000002 ; tune_request(915000000, 2000000), 0) ; radio_tx.set_gain(45, 0) ; radio_rx.set_gain(35, 0) ; set_antenna("RX2", 0) ; "packet_len" ; underflow_policy=next_burst ; set_samp_rate(2000000) ; push_msg_sink('tcp://127.0.0.1:5514', 10, True) ; pull_msg_source('tcp://127.0.0.1:5512', 10, False)
            n210 | 1 | addr=192.168.10.2 ; tune_request(2450000000, 2000000) ; radio_tx.set_gain(5, 0) ; set_clock_source('internal', 0) ; set_time_now(
            x310-mimo | 2 | addr=192.168.41.2 ; range(0,2) ; radio_tx.set_gain(5, 1) ; radio_rx.set_gain(15, 1) ; set_clock_source('external', 0) ; set_time_source('external', 0) ; vector_to_streams ; streams_to_vector
            soapy | 1 | "lime" ; serial=0000002 ; soapy = TolerantSoapy(soapy) ; frequency_hz=9.15E8 ; gain_db=20.0 ; antenna="LNAW" ; sample_rate=2000000.0
            pluto-rtlsdr | 1 | "plutosdr" ; uri=ip:192.168.3.1 ; gain_db=45.0 ; antenna="" ; sample_rate=1000000.0
            """)
    @Tag("slow")
    void everyShippedRigCompilesWithItsParameters(String rig, int antennas, String expected) throws IOException {
        List<Path> scripts = compile(
                Path.of("hw-configs", rig + ".yaml").toAbsolutePath(),
                "--set",
                "channel.fading=slow",
                "--set",
                "antennas={transmit: " + antennas + ", receive: " + antennas + "}");
        assertThat(scripts).hasSize(3);
        assertThat(Files.readString(scripts.get(1)))
                .contains(expected.split(" ; "))
                .doesNotContain("Qt")
                .contains(
                        "pull_source(gr.sizeof_gr_complex, " + antennas + ", 'tcp://127.0.0.1:5510', 10, True, 8)",
                        "push_sink(gr.sizeof_gr_complex, " + antennas + ", 'tcp://127.0.0.1:5511', 10, True, 8)",
                        "from_baton.set_min_output_buffer(" + 262_144 / antennas + ")",
                        "from_baton.set_blkd_input_timer_value(0)");
        assertThat(Files.readString(scripts.get(2))).doesNotContain("radio_tx");
    }

    @Test
    @Tag("slow")
    void aRunThroughGnuRadioSurvivesItsBeingKilledAndSaysWhatSnrItCannotReach() throws IOException {
        Needs.program("grcc");
        Path out = folder.resolve("run");
        try (Program run = Program.baton(
                folder,
                "run",
                "x.yaml",
                "--rig",
                LOOPBACK,
                "--out",
                out,
                "--json",
                "--set",
                "channel.snr_db=[2, 55]",
                "--set",
                "stop.frame_errors=2500")) {
            Program.awaitMoreFrames(out, 0);
            ProcessHandle first = run.process.children().findFirst().orElseThrow();
            first.destroyForcibly();
            Fixtures.await(
                    "GNU Radio's return", () -> run.process.children().anyMatch(child -> child.pid() != first.pid()));
            ProcessHandle second = run.process
                    .children()
                    .filter(child -> child.pid() != first.pid())
                    .findFirst()
                    .orElseThrow();
            JsonNode result = Fixtures.json(run.succeed());
            assertNearSimulation(result.at("/points/0"));
            assertThat(result.at("/points/0/stopped_by").asText()).isEqualTo("frame_errors");
            assertThat(result.at("/points/0/dropped").asLong()).isPositive();
            assertThat(result.at("/points/1/stopped_by").asText()).isEqualTo("snr_unreachable");
            assertThat(result.at("/points/1/measured_esn0_db").asDouble()).isBetween(30.0, 41.0);
            assertThat(result.at("/points/1/ber").isNull()).isTrue();
            assertThat(second.isAlive()).isFalse();
            assertThat(Files.readString(out.resolve("baton_loopback.py")))
                    .contains("noise_source_c(analog.GR_GAUSSIAN", "noise_voltage=0,");
        }
    }

    @Test
    @Tag("slow")
    void aRigCheckMeasuresEachLink() throws IOException {
        Needs.program("grcc");
        try (Program check = Program.baton(folder, "rig", "check", LOOPBACK, "--json")) {
            check.status();
            Map<String, String> measured = Fixtures.json(check.out())
                    .get("findings")
                    .valueStream()
                    .collect(Collectors.toMap(
                            finding -> finding.get("subject").asText(),
                            finding -> finding.get("measured").asText()));
            assertThat(measured)
                    .containsEntry("relay endpoints", "answer")
                    .containsKeys(
                            "destination sample rate", "destination level", "destination clipping", "destination DC");
            assertThat(Double.parseDouble(
                            measured.get("source to destination Es/N0").split(" ", 2)[0]))
                    .isBetween(14.0, 21.0);
            assertThat(Double.parseDouble(
                            measured.get("relay to destination carrier offset").split(" ", 2)[0]))
                    .isCloseTo(-4575, within(20.0));
        }
    }

    @Test
    void withoutGnuRadioItSaysWhatToInstall() throws IOException {
        try (Program run = new Program(
                folder, Map.of("PATH", folder.toString()), Program.batonCommand("run", "x.yaml", "--rig", LOOPBACK))) {
            assertThat(run.status()).isOne();
            assertThat(run.errWithoutProgress())
                    .contains("apt install gnuradio")
                    .hasLineCount(1);
        }
    }
}
