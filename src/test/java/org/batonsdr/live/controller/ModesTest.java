package org.batonsdr.live.controller;

import static java.util.stream.Collectors.averagingDouble;
import static java.util.stream.Collectors.averagingLong;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.batonsdr.testing.Fixtures.fer;
import static org.batonsdr.testing.Fixtures.setup;
import static org.batonsdr.testing.Fixtures.simulatedFer;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collector;
import org.batonsdr.BadInputException;
import org.batonsdr.channel.Fading;
import org.batonsdr.dsp.Decibels;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.node.Replay;
import org.batonsdr.live.recording.SampleFile;
import org.batonsdr.network.Link;
import org.batonsdr.network.Role;
import org.batonsdr.results.PointResult;
import org.batonsdr.results.RoundCounts;
import org.batonsdr.results.RunResult;
import org.batonsdr.simulation.ModeCurves;
import org.batonsdr.testing.Fixtures;
import org.batonsdr.testing.Networks;
import org.batonsdr.testing.Testbed;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModesTest {
    private static final String ALONE = "{kind: direct, source: 'bch(15,7)'}";
    private static final String HELPED = "{kind: repeat, source: 'bch(31,21)'}";
    private static final String TWO =
            "modes=[{name: alone, scheme: " + ALONE + "}, {name: helped, scheme: " + HELPED + ", modulation: qpsk}]";
    private static final String CONV = "source: 'conv(k=256, g=[133,171])'}";
    private static final String THREE = "modes=[{name: fast, scheme: {kind: direct, " + CONV
            + ", modulation: 16qam}, {name: robust, scheme: {kind: direct, " + CONV
            + "}, {name: relayed, scheme: {kind: repeat, " + CONV + ", modulation: 16qam}]";

    @TempDir
    Path folder;

    private static String lasting(double seconds) {
        return "stop={frame_errors: 1e9, max_frames: 1e9, max_air_seconds: " + seconds + "}";
    }

    /** Thousands of errors in each mode, so the bounds are those of the receiver's loss. */
    @Test
    void modesTakeTurnsAndEachErrsAsItsSimulationDoes() {
        String channel = "channel={fading: none, snr_db: 0}";
        ResolvedExperiment experiment = setup(TWO, "decoders=joint", channel, lasting(3));
        RunResult result = Testbed.run(experiment);
        Timetable timetable = new Timetable(experiment);
        assertThat(result.airSeconds(timetable)).isBetween(3.0, 3 + timetable.roundSeconds());
        List<PointResult> points = result.points();
        assertThat(points).extracting(PointResult::mode).containsExactly("alone", "helped");
        List<ResolvedExperiment> alone = List.of(
                setup("scheme=" + ALONE, "decoders=joint", channel),
                setup("scheme=" + HELPED, "modulation=qpsk", "decoders=joint", channel));
        for (int mode = 0; mode < 2; mode++) {
            assertThat(points.get(mode).sent())
                    .isEqualTo(points.get(mode).counts().frames());
            assertThat(fer(points.get(mode).counts().total(0)))
                    .isBetween(simulatedFer(alone.get(mode), 0.3), simulatedFer(alone.get(mode), -0.5));
        }
    }

    @Test
    @Tag("slow")
    void aModeChangesInEveryRoundWithoutLosingAFrameAndARecordingGivesTheSameCounts() {
        ResolvedExperiment experiment = setup(
                "modes=[{name: a, scheme: {kind: direct, source: 'rs(15,5)'}, modulation: 64qam}, {name: b, scheme: {kind: amplify, source: 'rs(15,5)'}},"
                        + " {name: c, scheme: {kind: repeat, source: 'bch(31,21)', relays: 2, forward: crc}, modulation: 16qam}]",
                "decoders=[direct, joint]",
                "channel={fading: none, snr_db: 28, source_relay_db: 25}",
                lasting(2));
        List<PointResult> points;
        try (Testbed testbed = new Testbed(Map.of(Role.DESTINATION, folder.resolve("d")))) {
            points = Testbed.finish(testbed.start(Job.emulated(experiment, false)))
                    .points();
        }
        assertThat(points).hasSize(3).allSatisfy(point -> {
            assertThat(point.counts().frames()).isPositive().isEqualTo(point.sent());
            assertThat(point.counts().total(1).frameErrors()).isZero();
        });
        Replay replay = new Replay(SampleFile.open(folder.resolve("d.sigmf-meta"), 1), Optional.empty(), List.of());
        ReplayLedger ledger = new ReplayLedger(
                replay.experiment(), replay.timetable(), replay::experiment, replay.sink(), replay.hasPlans());
        replay.run(ledger::accept);
        assertThat(ledger.result().points().stream().map(point -> point.counts().frames()))
                .containsExactlyElementsOf(
                        points.stream().map(point -> point.counts().frames()).toList());
    }

    /** The genie takes the best of the modes in each second, as they did in turn on the same channel. */
    @Test
    @Tag("slow")
    void goodputFollowsABlockageWithinHalfASecondComesNearAGenieAndRepeatsItsChoices() {
        String channel = "channel={fading: none, snr_db: 14, script: [{at: 2, link: source-destination, gain_db: -45},"
                + " {at: 4, link: source-destination, gain_db: 0}]}";
        Function<String, List<RoundCounts>> under =
                policy -> Testbed.rounds(setup(THREE, "policy=" + policy, "decoders=joint", channel, lasting(6)));
        List<RoundCounts> chosen = under.apply("goodput");
        assertThat(chosen)
                .filteredOn(round -> round.seconds() % 2 > 0.5)
                .isNotEmpty()
                .allMatch(round -> round.mode().equals((int) round.seconds() / 2 == 1 ? "relayed" : "fast"));
        assertThat(under.apply("goodput")).isEqualTo(chosen);

        Collector<RoundCounts, ?, Double> meanBits =
                averagingLong(round -> round.frames().deliveredBits());
        double genie = under.apply("in-turn").stream()
                .filter(round -> round.seconds() < 6)
                .collect(groupingBy(round -> (int) round.seconds(), groupingBy(RoundCounts::mode, meanBits)))
                .values()
                .stream()
                .collect(averagingDouble(second -> Collections.max(second.values())));
        assertThat(chosen.stream().collect(meanBits) / genie).isBetween(0.9, 1.0);
    }

    @Test
    void aNameMayHoldCombiningMarks() {
        assertThat(setup("modes=[{name: cafe\u0301}]").modeNames())
                .singleElement()
                .asString()
                .startsWith("caf");
    }

    @Test
    void aModeWithoutARelayGivesItsAirtimeBack() {
        Timetable timetable = new Timetable(setup(THREE, "decoders=joint"));
        assertThat(timetable.framesPerCount(0)).isEqualTo(2 * timetable.framesPerCount(2));
    }

    @ParameterizedTest
    @Tag("slow")
    @CsvSource({
        "goodput, 14, 0, fast",
        "goodput, 2, 0, robust",
        "goodput, -30, 44, relayed",
        "goodput, 7.5, 0, fast",
        "reliable(fer=1e-3), 7.5, 0, relayed"
    })
    void aPolicyTakesTheModeThatSuitsTheLinks(String policy, double snrDb, double relayGainDb, String best) {
        List<PointResult> points = Testbed.run(setup(
                        THREE,
                        "policy=" + policy,
                        "decoders=joint",
                        "channel={fading: none, snr_db: " + snrDb + ", relay_gain_db: " + relayGainDb + "}",
                        lasting(1.5)))
                .points();
        long all = points.stream().mapToLong(PointResult::sent).sum();
        assertThat(points)
                .filteredOn(point -> point.mode().equals(best))
                .singleElement()
                .matches(point -> point.sent() > 0.9 * all, points.toString());
    }

    @Test
    @Tag("slow")
    void aResumedRunEndsAsAnUnbrokenOneDoes() {
        String[] keys = {THREE, "policy=goodput", "decoders=joint", "channel={fading: slow, snr_db: 10}", lasting(2)};
        ResolvedExperiment whole = setup(keys);
        RunResult first = Testbed.run(whole.with(List.of(lasting(0.7)), Fixtures.SEARCHES));
        try (Testbed testbed = new Testbed()) {
            assertThat(Testbed.finish(testbed.resume(Job.emulated(whole, false), first)).points().stream()
                            .map(point -> point.counts().byDecoder()))
                    .containsExactlyElementsOf(Testbed.run(whole).points().stream()
                            .map(point -> point.counts().byDecoder())
                            .toList());
        }
    }

    /** With BPSK, a copy adds its SNR; 0.4 dB is a tenth of the curve's width here. */
    @ParameterizedTest
    @CsvSource({"1, -40", "-40, 1", "-2, -2", "0, -6"})
    void aModesCurvesGiveTheClosedFormOfCombining(double directDb, double relayDb) {
        ModeCurves curves =
                new ModeCurves(setup("scheme={kind: repeat, source: uncoded(8)}", "decoders=mrc"), Fading.NONE);
        double sumDb = Decibels.of(Decibels.toRatio(directDb) + Decibels.toRatio(relayDb));
        DoubleUnaryOperator exact = db -> 1 - Math.pow(1 - Networks.awgn(db), 8);
        assertThat(curves.frameErrorRate(link -> Decibels.toRatio(
                        link.equals(Link.DIRECT) ? directDb : link.from().isRelay() ? relayDb : 30)))
                .isBetween(exact.applyAsDouble(sumDb + 0.4), exact.applyAsDouble(sumDb - 0.4));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            modes=[{name: a}, {name: a}]                          | two modes have this name
            modes=[{name: "=1+1"}]                                | starting with a letter or digit
            modes=[{name: a, channel.fading: slow}]               | all modes share this key
            modes=[{name: a, modulation: 17qam}]                  | with mode = a
            policy=goodput                                        | a policy picks among modes
            modes=[{name: a, scheme.forward: on-request}]         | whose relays all send unasked
            """)
    void modesThatCannotRunAreRefusedByName(String override, String message) {
        assertThatThrownBy(() -> Job.emulated(setup(override), false))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }
}
