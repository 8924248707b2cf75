package org.batonsdr.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.batonsdr.testing.Needs;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** The manual's IP example, as it stands, in a host that has loopback alone. */
@Tag("slow")
class TrafficIT {
    /** In place of the preset: a and b also hear each other, until the script blocks that link. */
    private static final String BLOCKED = """
            scheme:
              kind: network
              code: conv(k=256, g=[133,171])
              flows: {ab: [a, b], ba: [b, a]}
              slots: [{from: a, send: ab}, {from: b, send: ba}, {from: r, send: ab + ba}]
            modulation: 16qam
            decoders: joint
            channel:
              fading: none
              links: {a-r: 4, b-r: 4, a-b: 4}
              script: [{at: 6, link: a-b, gain_db: -50}]
            """;

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path folder;

    @Test
    void pingAndTcpCrossATwoWayRelayWhileAScriptBlocksTheDirectLink() throws IOException {
        List.of("socat", "iperf3", "ping", "curl").forEach(Needs::program);
        Needs.that(Files.exists(Path.of("/dev/net/tun")), "the TUN driver");
        String example = Pattern.compile("```sh\n(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(Path.of("docs/traffic.md")))
                .results()
                .map(block -> block.group(1))
                .filter(block -> block.contains("iperf3"))
                .findFirst()
                .orElseThrow();
        Files.writeString(folder.resolve("blocked.yaml"), BLOCKED);
        Path launcher = Files.writeString(
                folder.resolve("baton"),
                Program.batonCommand().stream()
                        .map(word -> "'" + word + "'")
                        .collect(Collectors.joining(" ", "#!/bin/sh\nexec ", " \"$@\" --out run\n")));
        assertThat(launcher.toFile().setExecutable(true)).isTrue();

        try (Namespace host = new Namespace(folder)) {
            String script = "PATH=$PATH:/usr/sbin:/sbin\n" + example.replace("run two-way", "run blocked.yaml")
                    + "curl -s 127.0.0.1:8400/metrics > metrics.txt\n";
            try (Program shell = host.start(Map.of(), List.of("bash", "-ec", script))) {
                assertThat(shell.succeed())
                        .containsPattern("\\b[5-9] received")
                        .containsPattern("[1-9][\\d.]* Kbits/sec +receiver");
            }
        }
        assertThat(folder.resolve("metrics.txt"))
                .content()
                .containsPattern("baton_datagrams_total\\{fate=\"delivered\",flow=\"ab\"} [1-9]")
                .contains("baton_datagram_delay_seconds_bucket{flow=\"ba\"", "baton_queue_bytes{flow=\"ab\"}");
        List<String> rounds = Files.readAllLines(folder.resolve("run/rounds.csv"));
        int direct = List.of(rounds.get(0).split(",", -1)).indexOf("a-b_esn0_db");
        assertThat(rounds.get(1).split(",", -1)[direct]).matches("1\\d.*");
        assertThat(rounds.get(rounds.size() - 2).split(",", -1)[direct]).startsWith("-");
        JsonNode report = Program.json(folder, "report", "run", "--traffic", "delay", "--svg", "delay.svg");
        assertThat(report.get("traffic").findValuesAsText("flow")).containsExactly("ab", "ba");
        assertThat(report.at("/traffic/0/delivered").asInt()).isGreaterThan(20);
        assertThat(report.get("curves")).hasSize(4);
    }
}
