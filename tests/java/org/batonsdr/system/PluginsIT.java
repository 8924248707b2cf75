package org.batonsdr.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Plug-ins through the command line, in processes that have them and in those that do not. */
@Tag("slow")
@Tag("slow")
class PluginsIT {
    @TempDir
    Path folder;

    private Path relay;

    @BeforeEach
    void writeFiles() throws IOException {
        relay = Files.copy(Path.of("examples/plugins/SoftRelay.java"), folder.resolve("SoftRelay.java"));
        Files.writeString(folder.resolve("x.yaml"), """
                scheme: {kind: tanh, source: uncoded(16)}
                decoders: [mrc]
                channel: {fading: none, snr_db: 1, source_relay_db: 1}
                stop: {frame_errors: 3000}
                """);
    }

    private void edit(String from, String to) throws IOException {
        Files.writeString(relay, Files.readString(relay).replace(from, to));
    }

    @Test
    void aLiveRunAgreesWithSimulationAndReplaysOnlyWithItsPlugin() throws IOException {
        double simulated = Program.json(folder, "simulate", "x.yaml", "--plugin", relay)
                .at("/points/0/ber")
                .asDouble();
        JsonNode live = Program.json(
                folder, "run", "x.yaml", "--plugin", relay, "--unpaced", "--record", "destination", "--out", "live");
        // 3000 errored frames on each side give 3%; the rest allows the receiver 0.3 dB.
        assertThat(live.at("/points/0/ber").asDouble()).isCloseTo(simulated, withinPercentage(25));
        assertThat(Program.json(folder, "replay", "live/destination.sigmf-meta", "--plugin", relay)
                        .at("/points/0/bit_errors"))
                .isEqualTo(live.at("/points/0/bit_errors"));
        try (Program without = Program.baton(folder, "replay", "live/destination.sigmf-meta")) {
            assertThat(without.status()).isEqualTo(2);
            assertThat(without.err()).contains("the plug-in SoftRelay.java is not loaded");
        }
        assertThat(Program.json(folder, "report", "live").at("/points/0/bit_errors"))
                .isEqualTo(live.at("/points/0/bit_errors"));
    }

    @Test
    void anEditedPluginDoesNotResumeWhatTheOldOneComputed() throws IOException {
        Program.json(folder, "simulate", "x.yaml", "--plugin", relay, "--out", "run");
        edit("llrs[i] / 2", "llrs[i] / 3");
        try (Program again = Program.baton(folder, "simulate", "x.yaml", "--plugin", relay, "--out", "run")) {
            assertThat(again.status()).isEqualTo(2);
            assertThat(again.err()).contains("SoftRelay.java");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"simulate", "run"})
    void aPluginThatThrowsIsNamedAndTheCountsAreKept(String command) throws IOException {
        edit(
                "return (llrs, output) -> {",
                "int[] calls = {0}; return (llrs, output) -> { if (++calls[0] > 50_000) throw new AssertionError(\"worn out\");");
        try (Program run = Program.baton(
                folder, command, "x.yaml", "--plugin", relay, "--out", "run", "--set", "stop.frame_errors=1e9")) {
            assertThat(run.status()).isEqualTo(1);
            assertThat(run.err())
                    .containsPattern("the plug-in SoftRelay.java failed in .*, line \\d+: .*worn out")
                    .doesNotContain("\tat ");
        }
        assertThat(Program.storedFrames(folder.resolve("run"))).isGreaterThan(10_000);
    }

    @Test
    void aDaemonThatLacksThePluginIsRefusedByName() throws IOException {
        int port = Program.freePort();
        try (Program controller = Program.baton(
                        folder,
                        "controller",
                        "x.yaml",
                        "--exit",
                        "--listen",
                        port,
                        "--http",
                        "off",
                        "--plugin",
                        relay);
                Program emulator = Program.baton(folder, "emulator", "--controller", port, "--plugin", relay);
                Program source = Program.baton(folder, "node", "source", "--controller", port, "--plugin", relay);
                Program destination =
                        Program.baton(folder, "node", "destination", "--controller", port, "--plugin", relay);
                Program lacking = Program.baton(folder, "node", "relay", "--controller", port)) {
            assertThat(controller.status()).isEqualTo(1);
            assertThat(controller.err()).contains("the relay: the plug-in SoftRelay.java is not loaded");
            assertThat(List.of(emulator, source, destination, lacking)).allMatch(daemon -> daemon.process.isAlive());
        }
    }
}
