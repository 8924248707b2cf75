package org.batonsdr.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.batonsdr.testing.Fixtures.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.FutureTask;
import org.batonsdr.app.launch.RunLauncher;
import org.batonsdr.app.web.WebServer;
import org.batonsdr.live.controller.Job;
import org.batonsdr.live.protocol.Access;
import org.batonsdr.live.protocol.Addresses;
import org.batonsdr.testing.Fixtures;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HttpApiTest {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    @TempDir
    Path folder;

    private RunLauncher launcher;
    private URI url;

    @BeforeEach
    void serve() {
        launcher = new Computing().launcher(folder.resolve("results"), true);
        launcher.listen(
                Addresses.parse("0"),
                Access.LOOPBACK,
                new RunLauncher.LiveSettings(Optional.empty(), false, Job.PATIENCE, role -> true, Set.of()),
                (role, heartbeat) -> {});
        WebServer server = new WebServer(Addresses.parse("0"), Access.LOOPBACK, launcher, launcher.metrics());
        launcher.own(server);
        url = URI.create(server.url());
    }

    @AfterEach
    void close() {
        launcher.close();
    }

    private JsonNode get(String route) throws Exception {
        return Fixtures.json(CLIENT.send(
                        HttpRequest.newBuilder(url.resolve("api/" + route)).build(),
                        HttpResponse.BodyHandlers.ofString())
                .body());
    }

    private String post(String route, Map<String, Object> body) throws Exception {
        HttpResponse<String> response = CLIENT.send(
                HttpRequest.newBuilder(url.resolve("api/" + route))
                        .header("Content-Type", "application/json")
                        .POST(HttpRequest.BodyPublishers.ofString(new ObjectMapper().writeValueAsString(body)))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
        return response.statusCode() + " " + response.body();
    }

    private Socket raw(String request) throws IOException {
        Socket socket = new Socket(url.getHost(), url.getPort());
        socket.getOutputStream().write(request.replace("\n", "\r\n").getBytes(UTF_8));
        return socket;
    }

    private long frames(int point) throws Exception {
        return get("state").at("/run/points/" + point + "/frames").asLong();
    }

    @Test
    void controlsStartPauseChangeAndStopARunThatCanThenBeBrowsed() throws Exception {
        assertThat(post("stop", Map.of())).startsWith("409");
        // A browser that never reads what it is sent stays connected throughout.
        try (Socket stalled = raw("GET /api/events HTTP/1.1\nHost: localhost\n\n")) {
            assertThat(post(
                            "start",
                            Map.of(
                                    "experiment",
                                    Fixtures.GOPPA_15,
                                    "set",
                                    List.of("stop={frame_errors: 1e12, max_frames: 1e12}"))))
                    .startsWith("200");
            assertThat(post("start", Map.of("preset", "rs-15"))).startsWith("409");
            await("frames", () -> frames(0) > 0);
            post("pause", Map.of());
            await("the pause", () -> get("state").at("/run/paused").asBoolean());
            long paused = frames(0);
            post("resume", Map.of());
            await("more frames", () -> frames(0) > paused);
            assertThat(post("selection", Map.of("select", List.of(0, 1, 2, 3, 4, 5, 11))))
                    .startsWith("400")
                    .contains("position 11");
            assertThat(post("label", Map.of("words", "stairs"))).startsWith("400");
            assertThat(post("label", Map.of("text", "stairs"))).startsWith("200");
            post("snr", Map.of("link", "relay_destination", "db", 9));
            await("the variant", () -> frames(1) > 10_000);
            post("snr", Map.of("db", -1));
            await("the new point", () -> frames(2) > 10_000);
            post("stop", Map.of());
            await("the end", () -> get("state").at("/run/done").asBoolean());
            assertThat(new String(stalled.getInputStream().readNBytes(1000), UTF_8))
                    .contains("text/event-stream", "data: {");
        }
        String id = get("runs").at("/0/id").asText();
        await(
                "the last save",
                () -> get("runs/" + id).get("points").equals(get("state").at("/run/points")));
        JsonNode points = get("runs/" + id).get("points");
        assertThat(points.findValuesAsText("variant")).containsExactly("", "relay_gain_db=9", "relay_gain_db=9");
        assertThat(points.findValuesAsText("dropped")).containsOnly("0");
        List<String> rounds = Files.readAllLines(launcher.folder().orElseThrow().resolve("rounds.csv"));
        assertThat(rounds.get(1)).endsWith(",");
        assertThat(rounds.get(rounds.size() - 1)).endsWith(",stairs");
        assertThat(points.at("/0/measured_relay_esn0_db").asDouble()).isCloseTo(4, within(0.3));
        assertThat(points.at("/1/measured_relay_esn0_db").asDouble()).isCloseTo(11, within(0.3));
        assertThat(points.at("/2/measured_esn0_db").asDouble()).isCloseTo(-1, within(0.3));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            403 | Host: rebound.example.org\\nContent-Type: application/json
            403 | Host: localhost.example.org\\nContent-Type: application/json
            403 | Host: localhost\\nOrigin: http://example.org\\nContent-Type: application/json
            403 | Host: localhost\\nOrigin: null\\nContent-Type: application/json
            415 | Host: localhost\\nContent-Type: text/plain
            """)
    void aWebPageCannotStartATransmitter(int status, String headers) throws IOException {
        String body = "{\"preset\": \"goppa-15\"}";
        try (Socket socket = raw("POST /api/start HTTP/1.1\n" + headers.replace("\\n", "\n") + "\nContent-Length: "
                + body.length() + "\n\n" + body)) {
            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .startsWith("HTTP/1.1 " + status);
        }
        assertThat(launcher.run()).isEmpty();
    }

    @Test
    void anUploadCannotReadOrWriteOutsideItsRun() throws Exception {
        Path matrix = Files.writeString(folder.resolve("h.txt"), "111");
        assertThat(post("start", Map.of("experiment", "scheme:\n  kind: direct\n  source: parity(" + matrix + ")")))
                .startsWith("400")
                .contains("no file can be read");
        assertThat(post("start", Map.of("preset", matrix.toString())))
                .startsWith("400")
                .contains("no preset");
        assertThat(post(
                        "start",
                        Map.of("experiment", Fixtures.GOPPA_15 + "name: ../../escaped", "level", "simulation")))
                .startsWith("200");
        assertThat(launcher.folder().orElseThrow().normalize().getParent()).isEqualTo(folder.resolve("results"));
        assertThat(get("runs/..%2F..").has("error")).isTrue();
        assertThat(post("start", Map.of("experiment", "#".repeat(WebServer.MAX_REQUEST_BYTES))))
                .startsWith("413");
    }

    @Test
    void aSearchCanBeStoppedAndHoldsNothingElseUp() throws Exception {
        Map<String, Object> endless = Map.of(
                "experiment",
                "scheme: {kind: reencode, source: 'bch(63,45)', relay: 'bch(63,36)', select: local, search_effort: 1e5}",
                "level",
                "simulation");
        FutureTask<String> start = new FutureTask<>(() -> post("start", endless));
        new Thread(start).start();
        await(
                "the search",
                () -> start.isDone() || get("state").path("preparing").asBoolean());
        assertThat(get("runs")).isEmpty();
        assertThat(post("start", Map.of("preset", "goppa-15"))).startsWith("409");
        assertThat(post("stop", Map.of())).startsWith("200");
        assertThat(start.get()).startsWith("409").contains("stopped");
        assertThat(post("start", Map.of("preset", "goppa-15", "level", "simulation")))
                .startsWith("200");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "GET /api/state HTTP/1.1\nHost: local", "GET /api/events HTTP/1.1\nHost: localhost\n\n"})
    void idleConnectionsLockNobodyOut(String sent) throws Exception {
        List<Socket> idle = new ArrayList<>();
        try {
            for (int i = 0; i < 100; i++) {
                idle.add(raw(sent));
            }
            assertThat(get("presets")).isNotEmpty();
        } finally {
            for (Socket socket : idle) {
                socket.close();
            }
        }
    }
}
