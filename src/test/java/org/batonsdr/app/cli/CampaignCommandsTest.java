package org.batonsdr.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CampaignCommandsTest {
    @TempDir
    private Path folder;

    @Test
    void whatCannotServeSaysWhy() {
        assertThat(Console.run("simulate", "rs-15", "--set=channel.snr_db=as-is", "--out=" + folder)
                        .err())
                .contains("as-is", "--rig");
        assertThat(Console.run("limits", "rs-15", "--set=channel.snr_db=as-is").err())
                .contains("as-is", "--rig");
        assertThat(Console.run("limits", "rs-15", "--set=channel.snr_db=[as-is, 3]")
                        .err())
                .contains("one point");
        assertThat(Console.run("run", "rs-15", "--http=off", "--label=a\nb", "--out=" + folder)
                        .err())
                .contains("one line");
        assertThat(Console.run(
                                "run",
                                "rs-15",
                                "--http=off",
                                "--rig=hw-configs/gnuradio-loopback.yaml",
                                "--out=" + folder,
                                "--set=channel.script=[{at: 1, link: source-destination, gain_db: -3}]")
                        .err())
                .contains("channel.script", "--rig");
    }

    @Test
    @Tag("slow")
    void aBlockageShowsInTheReportOfModesThatTookTurnsAndInTheirReplay() throws IOException {
        Path file = Files.writeString(folder.resolve("x.yaml"), """
                scheme: {kind: direct, source: 'bch(31,21)'}
                decoders: joint
                modes: [{name: alone}, {name: helped, scheme.kind: repeat}]
                link: {frames_per_burst: 32}
                channel: {fading: none, snr_db: 12, script: [{at: 0.5, link: source-destination, gain_db: -60}]}
                stop: {max_air_seconds: 1}
                """);
        String run = folder.resolve("run").toString();
        assertThat(Console.run(
                                "run",
                                file.toString(),
                                "--unpaced",
                                "--http=off",
                                "--out=" + run,
                                "--label=hall",
                                "--record=destination",
                                "--json")
                        .json()
                        .path("delivered_by")
                        .asText())
                .isEqualTo("joint");
        JsonNode report = Console.run(
                        "report", run, "--x=time", "--window=0.25", "--svg=" + folder.resolve("x.svg"), "--json")
                .json();
        assertThat(report.at("/curves/0/points/0/y").asDouble(-1)).isZero();
        assertThat(report.at("/curves/0/points/3/y").asDouble()).isOne();
        assertThat(report.at("/curves/1/points/3/y").asDouble(-1)).isZero();
        assertThat(report.at("/paired/0/fer").asDouble()).isBetween(-0.53, -0.47);
        assertThat(Console.run("report", run, "--x=label", "--json")
                        .json()
                        .at("/curves/0/points/0/x")
                        .asText())
                .isEqualTo("hall");
        assertThat(Console.run("report", run, "--x=relay-destination", "--json")
                        .json()
                        .at("/curves/0/points/0/x")
                        .asDouble())
                .isBetween(9.0, 12.0);
        assertThat(Console.run("report", run, "--cdf", "--svg=" + folder.resolve("x.svg"), "--json")
                        .json()
                        .at("/curves/0/points/0/x")
                        .asDouble(-1))
                .isZero();

        String replay = folder.resolve("replay").toString();
        Console.run("replay", run + "/destination.sigmf-meta", "--out=" + replay, "--json")
                .json();
        assertThat(Console.run("report", replay, "--json").json().at("/paired/0/fer"))
                .isEqualTo(report.at("/paired/0/fer"));
    }
}
