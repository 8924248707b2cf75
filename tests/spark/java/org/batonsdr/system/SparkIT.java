package org.batonsdr.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.batonsdr.testing.Fixtures;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A standalone master and two workers, each a process on loopback. */
class SparkIT {
    private static final Path HOME = Path.of("target/spark-home").toAbsolutePath();
    private static final Path JAR = Path.of("target/baton-spark.jar").toAbsolutePath();
    private static final List<Program> DAEMONS = new ArrayList<>();

    @TempDir
    static Path folder;

    private static String master;

    private static Program spark(String cache, Object... arguments) throws IOException {
        Map<String, String> environment = Map.of(
                "SPARK_HOME",
                HOME.toString(),
                "SPARK_SCALA_VERSION",
                "2.13",
                "SPARK_LOCAL_IP",
                "127.0.0.1",
                "SPARK_LOCAL_HOSTNAME",
                "127.0.0.1",
                "SPARK_LOCAL_DIRS",
                folder.toString(),
                "JAVA_HOME",
                System.getProperty("java.home"),
                "BATON_CACHE",
                folder.resolve(cache).toString());
        return new Program(
                folder,
                environment,
                Stream.concat(
                                Stream.of(
                                        Program.JAVA,
                                        "-Xmx512m",
                                        "--add-exports=java.base/sun.nio.ch=ALL-UNNAMED",
                                        "--add-opens=java.base/java.nio=ALL-UNNAMED",
                                        "-cp",
                                        HOME + "/jars/*"),
                                Stream.of(arguments))
                        .toList());
    }

    private static Program submit(String url, Object... arguments) throws IOException {
        return spark(
                "cache",
                Stream.concat(
                                Stream.of(
                                        "org.apache.spark.deploy.SparkSubmit",
                                        "--master",
                                        url,
                                        "--executor-memory",
                                        "512m",
                                        "--conf",
                                        "spark.ui.enabled=false",
                                        JAR),
                                Stream.of(arguments))
                        .toArray());
    }

    @BeforeAll
    static void startCluster() throws IOException {
        Files.writeString(HOME.resolve("RELEASE"), "");
        int port = Program.freePort();
        master = "spark://127.0.0.1:" + port;
        Path settings = Files.writeString(folder.resolve("spark.conf"), "spark.master.rest.enabled false\n");
        DAEMONS.add(spark(
                "none",
                "org.apache.spark.deploy.master.Master",
                "--host",
                "127.0.0.1",
                "--port",
                port,
                "--webui-port",
                0,
                "--properties-file",
                settings));
        DAEMONS.get(0).awaitError("ALIVE");
        for (int worker = 1; worker <= 2; worker++) {
            DAEMONS.add(spark(
                    "none",
                    "org.apache.spark.deploy.worker.Worker",
                    "--host",
                    "127.0.0.1",
                    "--webui-port",
                    0,
                    "--cores",
                    1,
                    "--memory",
                    "1g",
                    "--work-dir",
                    folder.resolve("work" + worker),
                    master));
        }
        for (Program worker : DAEMONS.subList(1, 3)) {
            worker.awaitError("Successfully registered");
        }
    }

    @AfterAll
    static void stopCluster() {
        DAEMONS.forEach(Program::close);
    }

    private static Object[] sweep(String out, String stop) {
        return new Object[] {
            "simulate",
            "goppa-15",
            "--http=off",
            "--out",
            out,
            "--set",
            "channel.snr_db=[10, 24, 30]",
            "--set",
            "stop=" + stop,
            "--json"
        };
    }

    private static JsonNode local(Object... arguments) throws IOException {
        try (Program program = Program.baton(folder, arguments)) {
            return Fixtures.json(program.succeed());
        }
    }

    /** Two points end on their errors and one on its frames. The cluster goes on from a local run that ended in mid-batch. */
    @Test
    void aResumedSweepThatLosesAnExecutorCountsExactlyAsALocalOne() throws IOException, InterruptedException {
        String stop = "{frame_errors: 300, max_frames: 12000001}";
        JsonNode expected = local(sweep("local", stop)).get("points");
        assertThat(expected.findValuesAsText("stopped_by")).contains("frame_errors", "max_frames");
        local(sweep("cluster", "{frame_errors: 300, max_frames: 1500}"));
        try (Program driver = submit(master, sweep("cluster", stop))) {
            Program.awaitMoreFrames(folder.resolve("cluster"), 1_000_000);
            ProcessHandle executor =
                    DAEMONS.get(1).process.children().findFirst().orElseThrow();
            // Between two jobs it holds no task. Frozen, it is still given one, and keeps it.
            Program.run(folder, "bash", "-c", "kill -STOP " + executor.pid());
            Thread.sleep(2000);
            executor.destroyForcibly();
            assertThat(Fixtures.json(driver.succeed()).get("points")).isEqualTo(expected);
            assertThat(driver.err()).contains("Lost task");
        }
    }

    @Test
    void rareSamplingWeighsExactlyAsALocalRun() throws IOException {
        JsonNode expected = local(rare("rare-local")).get("points");
        assertThat(expected.findValuesAsText("sampling")).contains("rare");
        try (Program driver = submit(master, rare("rare-cluster"))) {
            assertThat(Fixtures.json(driver.succeed()).get("points")).isEqualTo(expected);
        }
    }

    private static Object[] rare(String out) {
        return Stream.concat(
                        Stream.of(sweep(out, "{relative_error: 0.1}")),
                        Stream.of("--rare", "--set", "channel.snr_db=60"))
                .toArray();
    }

    @Test
    void theDriversPluginReachesTheExecutors() throws IOException {
        JsonNode expected = local(weibull("plugin-local")).get("points");
        try (Program driver = submit(master, weibull("plugin-cluster"))) {
            assertThat(Fixtures.json(driver.succeed()).get("points")).isEqualTo(expected);
        }
    }

    private static Object[] weibull(String out) {
        Path plugin = Path.of("examples/plugins/Weibull.java").toAbsolutePath();
        return Stream.concat(
                        Stream.of(sweep(out, "{max_frames: 50000}")),
                        Stream.of("--plugin", plugin, "--set", "channel.distribution=weibull(shape=3)"))
                .toArray();
    }

    @Test
    void aSearchRanksAsALocalOne() throws IOException {
        Object[] design = {
            "design",
            "goppa-15",
            "--set",
            "scheme.select=exhaustive",
            "--set",
            "scheme.relay=goppa(m=4, n=15, r=2)",
            "--ranking",
            20,
            "--json"
        };
        try (Program driver = submit(master, design)) {
            assertThat(Fixtures.json(driver.succeed())).isEqualTo(local(design));
        }
    }

    @Test
    void anUnreachableMasterIsNamedAndTheStoreIsKept() throws IOException {
        local(sweep("kept", "{max_frames: 5000}"));
        long stored = Program.storedFrames(folder.resolve("kept"));
        String nowhere = "spark://127.0.0.1:" + Program.freePort();
        try (Program driver = submit(nowhere, sweep("kept", "{max_frames: 50000}"))) {
            assertThat(driver.status()).isEqualTo(1);
            assertThat(driver.err())
                    .contains("cannot reach the Spark master " + nowhere)
                    .doesNotContain("\tat ");
        }
        assertThat(Program.storedFrames(folder.resolve("kept"))).isPositive().isEqualTo(stored);
    }
}
