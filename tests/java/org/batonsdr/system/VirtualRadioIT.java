package org.batonsdr.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.live.rig.VirtualAir;
import org.batonsdr.network.Role;
import org.batonsdr.testing.Fixtures;
import org.batonsdr.testing.Needs;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Drives GNU Radio's real UHD and Soapy blocks on virtual radios, which keep the wall clock. A slow host only makes a run
 * drop more and last longer: points end on counts, and no verdict bounds what is dropped from above.
 */
@Tag("slow")
class VirtualRadioIT {
    private static final String DIRECT = " --set scheme.kind=direct --set decoders=direct";
    private static final String RUN = "run x.yaml --rig rig.yaml --patience 120 --out run";

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path folder;

    private Namespace host;

    @BeforeEach
    void isolate() throws IOException {
        Needs.program("grcc");
        Needs.program("g++");
        Needs.that(Files.exists(Path.of("/usr/include/SoapySDR")), "libsoapysdr-dev");
        Files.writeString(folder.resolve("x.yaml"), Fixtures.GOPPA_15);
        host = new Namespace(folder);
    }

    @AfterEach
    void leave() {
        if (host != null) {
            host.close();
        }
    }

    /** Writes a shipped rig, slowed down for a busy host, with further lines among its defaults. */
    private void rig(String name, String rate, String... defaults) throws IOException {
        Files.writeString(
                folder.resolve("rig.yaml"),
                Files.readString(Path.of("hw-configs", name + ".yaml"))
                        .replaceFirst("sample_rate: .*", "sample_rate: " + rate)
                        .replaceFirst("lead_time: .*", "lead_time: 400 ms")
                        .replace("defaults:\n", "defaults:\n  " + String.join("\n  ", defaults) + "\n"));
    }

    private void changeRig(String old, String fresh) throws IOException {
        String text = Files.readString(folder.resolve("rig.yaml"));
        assertThat(text).contains(old);
        Files.writeString(folder.resolve("rig.yaml"), text.replace(old, fresh));
    }

    private Program baton(String arguments) throws IOException {
        return host.start(Map.of(), Program.batonCommand((Object[]) (arguments + " --json").split(" ")));
    }

    private JsonNode json(String arguments) throws IOException {
        return Fixtures.json(baton(arguments).succeed());
    }

    private static void assertAccounted(JsonNode point) {
        assertThat(point.get("sent").asLong())
                .isEqualTo(Stream.of("frames", "missed", "dropped")
                        .mapToLong(key -> point.get(key).asLong())
                        .sum());
    }

    private static void assertNearSimulation(JsonNode point, String... overrides) {
        assertAccounted(point);
        assertThat(point.get("frame_errors").asLong()).isGreaterThan(100);
        assertThat(point.get("measured_esn0_db").asDouble())
                .isCloseTo(point.get("esn0_db").asDouble(), within(0.5));
        assertThat(point.get("fer").asDouble())
                .isBetween(
                        0.7 * Fixtures.simulatedFer(Fixtures.setup(overrides), 0.5),
                        Fixtures.simulatedFer(Fixtures.setup(overrides), -1.5));
    }

    /** At 15 dB any error would be a lost burst that was counted as received. */
    private static void assertSpotless(JsonNode point) {
        assertAccounted(point);
        assertThat(point.get("frames").asLong()).isPositive();
        assertThat(point.get("bit_errors").asLong()).isZero();
    }

    @Test
    void twoPlutosAndAnRtlSdrSweepTheSimulatedCurveThoughTheirRateIsRounded() throws IOException {
        rig("pluto-rtlsdr", "500 kS/s", "virtual: {master: 20000080}");
        JsonNode points = json(RUN + " --virtual --set channel.snr_db=[1,3] --set stop.frame_errors=500")
                .get("points");
        assertNearSimulation(points.get(0), "channel.snr_db=1");
        assertNearSimulation(points.get(1), "channel.snr_db=3");
    }

    /** The preset as it stands, fast fading and all, but for three of its points. */
    @Test
    void theHackRfRigSweepsGoppa15WithinADecibelOfItsSimulation() throws IOException {
        rig("hackrf-pluto-rtlsdr", "1 MS/s");
        JsonNode points = json("run goppa-15 --rig rig.yaml --virtual --patience 120 --set channel.snr_db=[6,10,14]"
                        + " --set stop.frame_errors=1500 --set stop.max_air_seconds=60")
                .get("points");
        assertThat(points).hasSize(3 * 4);
        for (JsonNode point : points) {
            assertAccounted(point);
            DoubleUnaryOperator simulated = db -> Fixtures.simulatedFer(
                    Fixtures.preset(
                            "goppa-15",
                            "decoders=" + point.get("decoder").asText(),
                            "channel.snr_db=" + point.get("snr_db")),
                    db);
            assertThat(point.get("fer").asDouble())
                    .as("%s", point)
                    .isBetween(simulated.applyAsDouble(1), simulated.applyAsDouble(-1));
        }
    }

    /** The rig's gain gives 44 dB. With 15 dB more, not even the lowest gain leaves the converter enough steps. */
    @Test
    void eightBitsWithPowerToSpareMatchTheSimulationOrSayThatTheyCannot() throws IOException {
        rig("hackrf-pluto-rtlsdr", "500 kS/s");
        changeRig("tx_gain_db: 20", "tx_gain_db: 30");
        changeRig("serial=00000001\n", "serial=00000001\n    virtual: {loss_source: 61}\n");
        JsonNode result = json(RUN + " --virtual" + DIRECT + " --set modulation=16qam --set channel.snr_db=13");
        assertNearSimulation(
                result.at("/points/0"),
                "scheme.kind=direct",
                "decoders=direct",
                "modulation=16qam",
                "channel.snr_db=13");
        assertThat(result.get("warnings").toString()).doesNotContain("steps of its converter");

        changeRig("loss_source: 61", "loss_source: 46");
        assertThat(json(RUN + "2 --virtual" + DIRECT + " --set modulation=16qam --set channel.snr_db=13")
                        .get("warnings")
                        .toString())
                .contains("steps of its converter");
    }

    /** At the rig's 45 dB the link has 8 dB. The limit is 60 dB, and of the radio's steps 56 dB is the last within it. */
    @Test
    void aWeakLinkGetsMoreGainButNoneBeyondTheLimit() throws IOException {
        rig("pluto-rtlsdr", "250 kS/s");
        changeRig("192.168.2.1\"}", "192.168.2.1\", virtual: {gain_step: 7}}");
        changeRig("serial=00000001\"}", "serial=00000001\", virtual: {loss_source: 112, rx_block: 1}}");
        Program run = baton(RUN + " --virtual" + DIRECT + " --set channel.snr_db=[15,30] --set stop.max_frames=3000");
        run.status();
        JsonNode points = Fixtures.json(run.out()).get("points");
        assertSpotless(points.get(0));
        assertThat(points.at("/0/measured_esn0_db").asDouble()).isCloseTo(15, within(0.5));
        assertThat(points.at("/1/stopped_by").asText()).isEqualTo("snr_unreachable");
        assertThat(points.at("/1/measured_esn0_db").asDouble()).isCloseTo(19, within(1.0));
    }

    @Test
    void aHackRfSendsAndStreamsThatSlipWithoutNoticeMakeNoErrors() throws IOException {
        rig("hackrf-pluto-rtlsdr", "500 kS/s");
        changeRig("driver=hackrf\n", "driver=hackrf\n    virtual: {underflow_every: 4}\n");
        changeRig("serial=00000001\n", "serial=00000001\n    virtual: {overflow_every: 3}\n");
        JsonNode point = json(RUN + " --virtual --set channel.snr_db=15 --set stop.max_frames=25000")
                .at("/points/0");
        assertSpotless(point);
        assertThat(point.get("dropped").asLong()).isPositive();
    }

    @Test
    void timedBurstsMatchTheSimulationWithEveryInjectedLossAccountedFor() throws IOException {
        rig("b210", "500 kS/s");
        changeRig("0000001\"}", "0000001\", virtual: {late_every: 2}}");
        changeRig("0000002\"}", "0000002\", virtual: {underflow_every: 3}}");
        changeRig("0000003\"}", "0000003\", virtual: {overflow_every: 2.5}}");
        JsonNode result = json(RUN + " --virtual --record destination --set channel.snr_db=[2,15]"
                + " --set stop.frame_errors=800 --set stop.max_frames=25000");
        assertNearSimulation(result.at("/points/0"));
        assertSpotless(result.at("/points/1"));
        assertThat(result.at("/points/1/missed").asLong()).isZero();
        assertThat(result.at("/points/1/dropped").asLong()).isPositive();
        for (String trouble : List.of("late_bursts", "overflows", "underflows")) {
            assertThat(result.get(trouble).asInt()).as(trouble).isPositive();
        }
        // After a restart the recording is in parts, and each may count bursts that the run wrote off.
        if (result.get("restarts").asInt() == 0) {
            assertThat(json("replay run/destination.sigmf-meta").get("points").findValues("frame_errors"))
                    .isEqualTo(result.get("points").findValues("frame_errors"));
        }
    }

    /** Gives the rig these nodes, each with a radio of one kind. */
    private void nodes(String device, String... names) throws IOException {
        Files.writeString(
                folder.resolve("rig.yaml"),
                Files.readString(folder.resolve("rig.yaml"))
                        .replaceFirst(
                                "(?s)\nnodes:.*",
                                "\nnodes:\n"
                                        + Arrays.stream(names)
                                                .map(name -> "  " + name + ": {device: \"" + device + "\"}\n")
                                                .collect(Collectors.joining())));
    }

    @ParameterizedTest
    @CsvSource({"soapy, driver=lime, two-way, 1", "b210, type=b200, three-hops, -1"})
    void aNetworkIsRehearsedWithinADecibelOfItsSimulation(String rig, String device, String preset, int snrDb)
            throws IOException {
        String[] keys = {
            "channel.fading=none", "channel.snr_db=" + snrDb, "stop.frame_errors=200", "stop.max_air_seconds=30"
        };
        ResolvedExperiment experiment = Fixtures.preset(preset, keys);
        rig(rig, "250 kS/s");
        nodes(device, experiment.network().nodes().stream().map(Role::name).toArray(String[]::new));
        JsonNode point = json("run " + preset + " --rig rig.yaml --virtual --patience 120 --set "
                        + String.join(" --set ", keys))
                .at("/points/0");
        assertAccounted(point);
        assertThat(point.get("links").findValues("heard")).isNotEmpty().allMatch(JsonNode::asBoolean);
        assertThat(point.get("fer").asDouble())
                .isBetween(Fixtures.simulatedFer(experiment, 1), Fixtures.simulatedFer(experiment, -1));
    }

    /** At 250 kS/s a round of these modes takes 0.3 s, and a paired difference needs 20 turns. */
    @Test
    void modesTakeTurnsAtTheRigsOwnGains() throws IOException {
        rig("b210", "250 kS/s");
        Files.writeString(folder.resolve("x.yaml"), """
                modes:
                  - {name: alone, scheme: {kind: direct, source: "rs(15,5)"}, modulation: 256qam}
                  - {name: helped, scheme: {kind: repeat, source: "rs(15,5)"}, modulation: qpsk}
                policy: in-turn
                decoders: joint
                channel: {fading: none, snr_db: as-is}
                stop: {frame_errors: 1e9, max_air_seconds: 15}
                """);
        JsonNode points = json(RUN + " --virtual --label bench").get("points");
        assertThat(points.findValuesAsText("mode")).containsExactly("alone", "helped");
        assertAccounted(points.get(0));
        assertSpotless(points.get(1));
        assertThat(json("report run").at("/paired/0/turns").asInt()).isGreaterThanOrEqualTo(20);
        assertThat(folder.resolve("run/rounds.csv")).content().contains(",bench\n");
    }

    /** A relay's continuous stream starts anywhere in the round, so a weak one may lie under the source's bursts until it is moved. */
    @ParameterizedTest
    @CsvSource({"loss_source: 250, false", "loss_relay: 112, true"})
    void aStarCountsWithADeadDirectLinkAndFindsAWeakRelay(String loss, boolean directIsHeard) throws IOException {
        rig("pluto-rtlsdr", "250 kS/s");
        changeRig("serial=00000001\"}", "serial=00000001\", virtual: {" + loss + "}}");
        JsonNode point = json(RUN
                        + " --virtual --set scheme.kind=repeat --set decoders=mrc --set channel.snr_db=12 --set stop.max_frames=3000")
                .at("/points/0");
        assertSpotless(point);
        assertThat(point.get("measured_esn0_db").isNumber()).isEqualTo(directIsHeard);
        assertThat(point.get("measured_relay_esn0_db").asDouble()).isCloseTo(14, within(0.5));
    }

    @Test
    void aB210SendsOnTwoAntennasWhileItListensOnOne() throws IOException {
        rig("b210", "250 kS/s", "virtual: {equal_channels: 1}");
        assertSpotless(json(RUN + " --virtual" + DIRECT
                        + " --set antennas.transmit=2 --set antennas.receive=2 --set antennas.relay_receive=1 --set channel.fading=slow"
                        + " --set channel.snr_db=15 --set stop.max_frames=3000")
                .at("/points/0"));
        assertThat(folder.resolve("run/baton_source.py")).content().contains("null_sink");
    }

    /** Crystals 300 ppm apart never lock, a DC offset this large draws advice, and a Lime has the rest of its quirks. */
    @Test
    void theClockSourceAndTheLoOffsetReachASoapyDevice() throws IOException {
        rig("soapy", "250 kS/s", "clock_source: external", "lo_offset: 1 MHz", "virtual: {dc_dbfs: -10}");
        changeRig("serial=0000001\"}", "serial=0000001\", virtual: {ppm: 300}}");
        Program check = baton("rig check rig.yaml x.yaml --virtual" + DIRECT);
        check.status();
        Map<String, Double> measured = Fixtures.json(check.out())
                .get("findings")
                .valueStream()
                .filter(finding -> finding.get("measured").asText().matches("-?\\d[\\d.]* .*"))
                .collect(Collectors.toMap(
                        finding -> finding.get("subject").asText(),
                        finding ->
                                Double.valueOf(finding.get("measured").asText().split(" ", 2)[0])));
        assertThat(measured.get("source to destination carrier offset"))
                .as(check.out())
                .isCloseTo(0, within(20.0));
        assertThat(measured.get("source to destination Es/N0")).isGreaterThan(12);
        assertThat(measured.get("destination DC")).isLessThan(-50);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            soapy | virtual: {max_gain: 25}                          | rx_gain_db is 30, and the device has 0 to 25 dB
            soapy | clock_source: gpsdo ; virtual: {references: 0}   | clock_source is gpsdo, and the device offers no choice
            soapy | lo_offset: 1 MHz ; virtual: {mixer: 0}           | no digital mixer for an lo_offset of 1 MHz
            soapy | virtual: {master: 1001000}                       | runs at 250250 S/s, and sample_rate is 250000
            b210  | virtual: {gain_step: 65}                         | gain is 65 dB, above limits.max_
            """)
    void whatADeviceCannotDoEndsTheRunByName(String name, String defaults, String reason) throws IOException {
        rig(name, "250 kS/s", defaults.split(" ; "));
        Program run = baton(RUN + " --virtual" + DIRECT);
        assertThat(run.status()).isOne();
        assertThat(run.err()).contains(reason).doesNotContain("Traceback", "\tat ");
        assertThat(Program.storedFrames(folder.resolve("run"))).isZero();
    }

    /** Compiles the folder's flowgraphs and starts them, as a user does. */
    private void startFlowgraphs(Path flowgraphs) throws IOException {
        Map<String, String> environment;
        try (VirtualAir air = new VirtualAir(2)) {
            environment = new HashMap<>(air.environment());
            environment.put("VIRTUAL_AIR", "/dev/shm");
        }
        List<Object> compile = new ArrayList<>(List.of("grcc", "-o", "."));
        List<String> names = List.of("baton_source", "baton_destination");
        names.forEach(name -> compile.add(flowgraphs.resolve(name + ".grc")));
        host.run(environment, compile);
        for (String name : names) {
            host.start(environment, List.of("/usr/bin/python3", name + ".py"));
        }
    }

    private static Path released(String driver) {
        return Path.of("src/test/resources/formats/flowgraphs-0.1.0", driver).toAbsolutePath();
    }

    @ParameterizedTest
    @ValueSource(strings = {"uhd", "soapy"})
    void theFlowgraphsOfTheFirstReleaseStillCarryARun(String driver) throws IOException {
        Files.copy(released(driver).resolve("rig.yaml"), folder.resolve("rig.yaml"));
        startFlowgraphs(released(driver));
        assertSpotless(json(RUN + DIRECT + " --set channel.snr_db=15 --set stop.max_frames=3000")
                .at("/points/0"));
    }

    @Test
    void aRunningSoapyFlowgraphFollowsTheRigsFrequencyAndGainButNotItsClock() throws IOException {
        Files.copy(released("soapy").resolve("rig.yaml"), folder.resolve("rig.yaml"));
        json("rig flowgraphs rig.yaml x.yaml" + DIRECT);
        // Only the source's is out of date: 5 MHz away, and 40 dB too weak.
        Path source = folder.resolve("flowgraphs/baton_source.grc");
        String current = Files.readString(source);
        changeRig("frequency: 915 MHz", "frequency: 910 MHz");
        changeRig("tx_gain_db: 45", "tx_gain_db: 5");
        json("rig flowgraphs rig.yaml x.yaml --out stale" + DIRECT);
        Files.writeString(source, Files.readString(folder.resolve("stale/baton_source.grc")));
        assertThat(Files.readString(source)).isNotEqualTo(current);
        startFlowgraphs(folder.resolve("flowgraphs"));

        changeRig("frequency: 910 MHz", "frequency: 915 MHz");
        changeRig("tx_gain_db: 5,", "tx_gain_db: 45,");
        assertSpotless(json(RUN + DIRECT + " --set channel.snr_db=15 --set stop.max_frames=3000")
                .at("/points/0"));

        changeRig("defaults: {", "defaults: {clock_source: external, ");
        Program run = baton(RUN + "2" + DIRECT);
        assertThat(run.status()).isOne();
        assertThat(run.err()).contains("made for clock_source internal, and the rig says external");
    }
}
