package org.batonsdr.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.batonsdr.Version;
import org.batonsdr.testing.Fixtures;
import org.batonsdr.testing.Needs;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InstallIT {
    private static final List<String> SHORT_JOB = List.of(
            "run",
            "goppa-15",
            "--unpaced",
            "--json",
            "--set",
            "channel.snr_db=[4.5, 9]",
            "--set",
            "channel.source_relay_db=15");

    @TempDir
    Path parent;

    private static JsonNode points(Path folder, Map<String, String> environment, Object... launcher)
            throws IOException {
        try (Program program = new Program(
                folder,
                environment,
                Stream.concat(Stream.of(launcher), SHORT_JOB.stream()).toList())) {
            JsonNode points = Fixtures.json(program.succeed()).get("points");
            assertThat(program.err()).contains(" 4.50 ").doesNotContain("WARNING");
            assertThat(points.at("/7/frame_errors").asLong()).isGreaterThanOrEqualTo(200);
            return points;
        }
    }

    private JsonNode fromTheJar(String... options) throws IOException {
        return points(
                parent,
                Map.of(),
                Stream.of(List.of(Program.JAVA), List.of(options), List.of("-jar", Program.JAR))
                        .flatMap(List::stream)
                        .toArray());
    }

    @Test
    @Tag("slow")
    void theArchiveRunsFromAPathWithSpacesInGermanAndTheScalarPathGivesTheSameCounts() throws IOException {
        Path folder = Files.createDirectories(parent.resolve("meine Versuche"));
        Program.run(
                folder,
                "tar",
                "xzf",
                Path.of("target/baton-" + Version.CURRENT + ".tar.gz").toAbsolutePath());
        Map<String, String> german = Map.of(
                "JAVA_HOME",
                System.getProperty("java.home"),
                "BATON_JAVA_OPTS",
                "-Duser.language=de -Duser.country=DE");
        assertThat(points(folder, german, folder.resolve("baton-" + Version.CURRENT + "/baton")))
                .isEqualTo(fromTheJar("-Dbaton.vector=false"));
    }

    @Test
    @Tag("slow")
    void anotherJdkGivesTheSameCounts() throws IOException {
        String other = System.getenv("BATON_OTHER_JDK");
        Needs.that(other != null, "a second JDK in BATON_OTHER_JDK");
        assertThat(points(parent, Map.of(), Path.of(other, "bin", "java"), "-jar", Program.JAR))
                .isEqualTo(fromTheJar());
    }

    @Test
    @Tag("slow")
    void aFreshCloneBuildsItselfAndRunsTheMainJob() throws IOException {
        Needs.that(Files.exists(Path.of(".git")), "a git checkout");
        Program.run(
                parent,
                Needs.program("git"),
                "clone",
                "-q",
                Path.of("").toAbsolutePath().toUri(),
                "a clone");
        assertThat(points(parent, Map.of(), parent.resolve("a clone/baton"))).hasSize(8);
    }

    @Test
    void aReportWritesEveryFormat() throws IOException {
        Needs.that(
                Files.exists(Path.of("/etc/fonts"))
                        || !System.getProperty("os.name").equals("Linux"),
                "fontconfig");
        Program.json(parent, "simulate", "goppa-15", "--set", "channel.snr_db=10:4:22", "--out", "a");
        JsonNode report = Program.json(
                parent,
                "report",
                "a",
                "--gain-at",
                "8e-3",
                "--csv",
                "r.csv",
                "--svg",
                "r.svg",
                "--png",
                "r.png",
                "--pdf",
                "r.pdf");
        assertThat(report.get("gains").findValuesAsText("better")).startsWith("joint");
        assertThat(Files.readAllLines(parent.resolve("r.csv"))).hasSize(1 + 16);
        assertThat(Files.readString(parent.resolve("r.svg"))).contains("Bit error rate");
        assertThat(ImageIO.read(parent.resolve("r.png").toFile()).getWidth()).isGreaterThan(2000);
        assertThat(Files.readAllBytes(parent.resolve("r.pdf"))).startsWith("%PDF".getBytes(UTF_8));
    }
}
