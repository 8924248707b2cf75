package org.batonsdr.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.batonsdr.testing.Fixtures.setup;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.batonsdr.BadInputException;
import org.batonsdr.design.LocalSearchRunner;
import org.batonsdr.network.Link;
import org.batonsdr.network.Role;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChannelScriptTest {
    private static final Link ONWARD = new Link(Role.RELAY, Role.DESTINATION);

    @TempDir
    Path folder;

    private static List<Double> levels(ResolvedExperiment experiment, Link link, double... seconds) {
        ChannelScript.Track track = experiment.channel().script().of(link).orElseThrow();
        return Arrays.stream(seconds).mapToObj(time -> track.esn0Db(10, time)).toList();
    }

    private ResolvedExperiment playing(String rows) throws IOException {
        Files.writeString(
                folder.resolve("rounds.csv"),
                "time_s,source-destination_esn0_db,source-relay_esn0_db,relay-destination_esn0_db\n" + rows);
        Path file = Files.writeString(
                folder.resolve("x.yaml"),
                "scheme: {kind: repeat, source: 'bch(15,7)'}\nchannel: {fading: none, script: rounds.csv}");
        LocalSearchRunner runner = new LocalSearchRunner();
        return new Resolver(runner).resolve(new ExperimentReader(runner).load(file.toString(), List.of()));
    }

    @Test
    void stepsAndRampsMoveALinkInBothDirectionsWhateverTheirOrder() {
        ResolvedExperiment experiment = setup(
                "channel.script=[{at: 4, link: destination-source, gain_db: 4, ramp: 2 s}, {at: 1000 ms, link: source-destination, gain_db: -20}]");
        assertThat(levels(experiment, Link.DIRECT.reversed(), 0.99, 1, 4, 5, 6, 99))
                .containsExactly(10.0, -10.0, -10.0, 2.0, 14.0, 14.0);
        assertThat(experiment.channel().script().of(ONWARD)).isEmpty();
        assertThat(ResolvedExperiment.fromYaml(experiment.toYaml()).channel()).isEqualTo(experiment.channel());
        assertThat(experiment.unemulatedWarning().orElseThrow()).contains("channel.script");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "[{at: 1, link: source-destinaton, gain_db: 1}] | source-destination",
                "[{at: 1, link: source-relay, gain_db: 1}] | source_relay_db",
                "[{at: -1, link: source-destination, gain_db: 1}] | out of range",
                "[{at: 1, link: source-destination}] | gain_db",
                "[{at: 1, link: source-destination, gain_db: 1, ramp: 2}, {at: 2, link: destination-source, gain_db: 0}] | until 3 s",
                "[{at: 1, link: source-destination, gain_db: 1}, {link: destination-source, every: 1, esn0_db: 3}] | already",
                "nowhere.csv | channel.script"
            })
    void aScriptThatCannotBePlayedIsRefusedWithItsCause(String script, String cause) {
        assertThatThrownBy(() -> setup("channel.script=" + script))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aRunsRoundsPlayTheirFirstPointOnceAndHoldALevelWhereNoneWasMeasured() throws IOException {
        ResolvedExperiment experiment = playing("0,7.04,30,\n0.5,,30,3\n1,-inf,30,4\n0,20,20,20\n");
        assertThat(levels(experiment, Link.DIRECT, 0, 0.5, 1, 9)).containsExactly(7.0, 7.0, -100.0, -100.0);
        assertThat(levels(experiment, ONWARD, 0, 0.9, 1)).containsExactly(3.0, 3.0, 4.0);
        assertThat(experiment.stop().maxAirSeconds()).isBetween(1.49, 1.5);
        assertThat(experiment.channel().snrDb()).hasSize(1);
        assertThat(String.join("\n", experiment.warnings())).contains("several points", "source-relay are not played");
        assertThatThrownBy(() -> playing("0,1,1,1\n1,x,1,1\n")).hasMessageContaining("rounds.csv:3");
    }

    @Test
    @org.junit.jupiter.api.Tag("slow")
    void anHourOfRoundsFitsInTheResolvedExperiment() throws IOException {
        ResolvedExperiment experiment = playing(IntStream.range(0, 360_000)
                .mapToObj(round -> round / 100.0 + "," + round / 36_000 + ",,-12.3\n")
                .collect(Collectors.joining()));
        assertThat(experiment.toYaml().length()).isLessThan(2_000_000);
        assertThat(levels(ResolvedExperiment.fromYaml(experiment.toYaml()), Link.DIRECT, 359, 361, 3599))
                .containsExactly(0.0, 1.0, 9.0);
    }
}
