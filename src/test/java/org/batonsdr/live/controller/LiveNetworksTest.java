package org.batonsdr.live.controller;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.batonsdr.testing.Fixtures.ber;
import static org.batonsdr.testing.Fixtures.fer;
import static org.batonsdr.testing.Fixtures.setup;
import static org.batonsdr.testing.Fixtures.simulatedFer;
import static org.batonsdr.testing.Networks.chain;
import static org.batonsdr.testing.Networks.chainLinks;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.batonsdr.design.LocalSearchRunner;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.node.Replay;
import org.batonsdr.live.recording.SampleFile;
import org.batonsdr.network.Link;
import org.batonsdr.network.Role;
import org.batonsdr.results.AirCounts;
import org.batonsdr.results.PointCounts;
import org.batonsdr.results.PointResult;
import org.batonsdr.results.RoundCounts;
import org.batonsdr.results.RunResult;
import org.batonsdr.results.statistics.DecoderCounts;
import org.batonsdr.testing.Fixtures;
import org.batonsdr.testing.Networks;
import org.batonsdr.testing.Testbed;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Networks through the emulator. A rate rests on 1,000 errors or more, and must lie within 0.7 dB of its simulation. */
class LiveNetworksTest {
    private static final String ERRORS = "stop.frame_errors=1500";
    private static final String CLEAN = "stop.max_frames=4096";

    @TempDir
    Path folder;

    private static PointResult run(ResolvedExperiment experiment) {
        PointResult point = Testbed.run(experiment).points().get(0);
        assertThat(point.counts().frames()).isPositive().isEqualTo(point.sent());
        return point;
    }

    private static PointResult agreesWithSimulation(ResolvedExperiment experiment) {
        PointResult point = run(experiment);
        assertThat(fer(point.counts().total(0)))
                .isBetween(simulatedFer(experiment, 0.5), simulatedFer(experiment, -0.7));
        return point;
    }

    private static AirCounts.Level level(PointResult point, String from, String to) {
        return point.air().links().get(new Link(new Role(from), new Role(to)));
    }

    @ParameterizedTest
    @CsvSource({"-25, 28, source, relay", "3, -28, relay, source"})
    void aStarIsDecodedFromItsOtherLinkAndSaysWhichWasNotHeard(double snrDb, double gainDb, String dead, String alive) {
        PointResult point = agreesWithSimulation(setup(
                "scheme={kind: repeat, source: 'rs(15,5)'}",
                "decoders=mrc",
                "modulation=qpsk",
                "channel={fading: none, snr_db: " + snrDb + ", relay_gain_db: " + gainDb + "}",
                ERRORS));
        assertThat(level(point, dead, "destination").isHeard()).isFalse();
        assertThat(level(point, alive, "destination").esn0Db().orElseThrow()).isCloseTo(3, within(0.3));
    }

    @ParameterizedTest
    @Tag("slow")
    @ValueSource(
            strings = {
                "scheme={kind: repeat, source: 'bch(31,21)', forward: on-request}",
                "scheme={kind: repeat, source: 'bch(31,21)', relays: 2, relay_choice: best}",
                "scheme={kind: split, source: 'conv(k=64, g=[133,171,165,117])', forward: crc}",
                "scheme={kind: amplify, source: 'bch(31,21)'}"
            })
    void aRelayCarriesEveryFrameAroundADeadDirectLink(String scheme) {
        PointResult point = run(setup(
                scheme,
                "decoders=joint",
                "channel={fading: none, snr_db: -45, relay_gain_db: 60, source_relay_db: 20}",
                CLEAN));
        assertThat(point.counts().total(0).frameErrors()).isZero();
    }

    /** With the usual bursts, its buffers would not fit the tests' heap. */
    @Test
    @Tag("slow")
    void aChainOfTwelveNodesCarriesLongCodewords() {
        String slots = IntStream.range(0, 11)
                .mapToObj(i -> "{from: n" + i + ", send: m}")
                .collect(Collectors.joining(", "));
        String links = IntStream.range(0, 11)
                .mapToObj(i -> "n" + i + "-n" + (i + 1) + ": 0")
                .collect(Collectors.joining(", "));
        PointCounts counts = Testbed.run(Fixtures.preset(
                        "three-hops",
                        "scheme={kind: network, code: 'conv(k=128, g=[133,171])', flows: {m: [n0, n11]}, slots: ["
                                + slots + "]}",
                        "channel={fading: none, snr_db: 8, links: {" + links + "}}",
                        "stop.max_frames=100"))
                .points()
                .get(0)
                .counts();
        assertThat(counts.frames()).isEqualTo(100);
        assertThat(counts.total(0).bitErrors()).isZero();
    }

    @Test
    void aRelayThatHearsNothingSpoilsNothing() {
        PointResult point =
                run(setup("channel={fading: none, snr_db: 12, source_relay_db: -40}", "decoders=joint", CLEAN));
        assertThat(point.counts().total(0).frameErrors()).isZero();
        assertThat(level(point, "source", "relay").isHeard()).isFalse();
    }

    @Test
    void aTwoWayRelayCarriesBothFlowsAndMeasuresEachLink() {
        PointResult point = agreesWithSimulation(Networks.of(
                "uncoded(8)", Networks.TWO_WAY, "fading: none, snr_db: 5, links: {a-r: 0, b-r: -2}", ERRORS));
        assertThat(point.air().links()).hasSize(4);
        assertThat(level(point, "r", "b").esn0Db().orElseThrow()).isCloseTo(3, within(0.3));
        assertThat(ber(point.counts().byDecoder().get(0).get(1)))
                .isGreaterThan(ber(point.counts().byDecoder().get(0).get(2)));
    }

    @ParameterizedTest
    @Tag("slow")
    @CsvSource({"11, '', 6", "3, ', amplify: true', 9"})
    void aChainPassesItsGridAndItsFramesOn(int hops, String relaying, int snrDb) {
        agreesWithSimulation(Networks.of(
                "uncoded(8)",
                chain(hops, relaying),
                "fading: none, snr_db: " + snrDb + ", " + chainLinks(new double[hops]),
                ERRORS));
    }

    /** Without their link, the second partner has its grid from the destination's beacon. */
    @ParameterizedTest
    @Tag("slow")
    @ValueSource(strings = {"a-b: 0, ", "a-b: -40, ", "a-b: ideal, ", ""})
    void partnersKeepInStepWhetherOrNotTheyHearEachOther(String link) {
        agreesWithSimulation(Networks.of(
                "conv(k=64, g=[5,7,7,5])",
                Networks.PARTNERS,
                "fading: none, snr_db: -4, links: {" + link + "a-d: 0, b-d: 0}",
                ERRORS));
    }

    @ParameterizedTest
    @Tag("slow")
    @CsvSource({"a-d, 0, 0", "b-d, 0, 0", "r-d, 0, 0", "b-r, 0, 0", "a-r, 0, 0", "a-d a-r, 2048, 0"})
    void aSharedRelayLosesOnlyWhatItsDeadLinksCutOff(String dead, int firstLost, int secondLost) {
        String links = Stream.of("a-d", "b-d", "r-d", "a-r", "b-r")
                .map(link -> link + (dead.contains(link) ? ": -50" : ": 0"))
                .collect(Collectors.joining(", "));
        PointResult point = run(Networks.of(
                "conv(k=32, g=[5,7])",
                Networks.SHARED_RELAY,
                "fading: none, snr_db: 12, links: {" + links + "}",
                CLEAN));
        assertThat(point.counts().byDecoder().get(0).subList(1, 3))
                .extracting(DecoderCounts::frameErrors)
                .containsExactly((long) firstLost, (long) secondLost);
    }

    @Test
    void aSinkThatHearsNothingLosesItsFlowAndNoOther() {
        PointResult point = run(Networks.of(
                "uncoded(32)",
                "flows: {x: [s, a], y: [s, b]}, slots: [{from: s, send: x}, {from: s, send: y, modulation: 16qam}]",
                "fading: none, snr_db: 22, links: {s-a: -60, s-b: 0}",
                CLEAN));
        List<DecoderCounts> flows = point.counts().byDecoder().get(0);
        assertThat(fer(flows.get(1))).isOne();
        assertThat(ber(flows.get(1))).isCloseTo(0.5, within(0.01));
        assertThat(flows.get(2).frames()).isEqualTo(2048);
        assertThat(flows.get(2).frameErrors()).isZero();
    }

    @Test
    @Tag("slow")
    void aSeedGivesANetworkTheSameCountsAndASinksRecordingGivesThoseOfItsFlow() {
        ResolvedExperiment experiment = Networks.of(
                "bch(15,11)",
                Networks.TWO_WAY + ", forward: crc",
                "fading: slow, snr_db: 6, links: {a-r: 0, b-r: 0}",
                "link.frames_per_burst=16",
                "stop.max_frames=8000");
        PointResult recorded;
        try (Testbed testbed = new Testbed(Map.of(new Role("b"), folder.resolve("b")))) {
            recorded = Testbed.finish(testbed.start(Job.emulated(experiment, false)))
                    .points()
                    .get(0);
        }
        assertThat(run(experiment)).usingRecursiveComparison().isEqualTo(recorded);
        Replay replay = new Replay(SampleFile.open(folder.resolve("b.sigmf-meta"), 1), Optional.empty(), List.of());
        ReplayLedger ledger = new ReplayLedger(
                replay.experiment(), replay.timetable(), replay::experiment, replay.sink(), replay.hasPlans());
        replay.run(ledger::accept);
        List<DecoderCounts> replayed =
                ledger.result().points().get(0).counts().byDecoder().get(0);
        assertThat(replayed.get(1))
                .isEqualTo(recorded.counts().byDecoder().get(0).get(1));
        assertThat(replayed.get(2).frames()).isZero();
    }

    /** Fades of 50 rounds outlast the choice's delay of about 7, so most of the relays' diversity is gained. */
    @Test
    @Tag("slow")
    void aRelayThatIsChosenInEachFadeBeatsAnyOneRelay() {
        RunResult opportunistic = Testbed.run(setup(
                "scheme={kind: repeat, source: 'uncoded(8)', relays: 3, relay_choice: opportunistic}",
                "decoders=mrc",
                "channel={fading: slow, snr_db: -30, relay_gain_db: 34}",
                "link={frames_per_burst: 16, window_rounds: 4}",
                "emulator.hold_bursts=50",
                "stop={frame_errors: 1e9, max_frames: 4e4}"));

        assertThat(opportunistic.figures().get("relay_choice_delay_rounds")).isBetween(4.0, 15.0);
        assertThat(ber(opportunistic.points().get(0).counts().total(0))).isLessThan(0.5 * Networks.rayleigh(4));
    }

    /** Cuts links from one round to another. Rounds are short, and the run lasts for 40 more. */
    private static List<RoundCounts> cutting(ResolvedExperiment whole, int from, int until, String... links) {
        double round = new Timetable(whole).roundSeconds();
        String steps = Stream.of(links)
                .map(link -> "{at: " + (from - 0.5) * round + ", link: " + link + ", gain_db: -70}, {at: "
                        + (until - 0.5) * round + ", link: " + link + ", gain_db: 0}")
                .collect(Collectors.joining(", "));
        List<RoundCounts> rounds = Testbed.rounds(whole.with(
                List.of(
                        "channel.script=[" + steps + "]",
                        "stop={frame_errors: 1e9, max_air_seconds: " + (until + 39.5) * round + "}"),
                new LocalSearchRunner()));
        assertThat(rounds)
                .hasSize(until + 40)
                .allMatch(own -> own.frames().missed() == 0 && own.frames().dropped() == 0);
        return rounds;
    }

    private static boolean isWhole(RoundCounts round) {
        return round.frames().delivered() == round.frames().sent();
    }

    @ParameterizedTest
    @Tag("slow")
    @ValueSource(
            strings = {
                "source-destination relay-destination",
                "source-destination source-relay",
                "source-destination source-relay relay-destination"
            })
    void linksThatWereDeadForLongerThanALockLastsAreInUseAgainWithinTenRounds(String dead) {
        ResolvedExperiment whole = setup(
                "scheme={kind: repeat, source: 'bch(31,21)', forward: crc}",
                "decoders=joint",
                "link.frames_per_burst=32",
                "channel={fading: none, snr_db: 12, source_relay_db: 15}");
        int back = 20 + 3 * new Timetable(whole).maxCoast();
        List<RoundCounts> rounds = cutting(whole, 20, back, dead.split(" "));
        assertThat(rounds.subList(0, 20)).allMatch(LiveNetworksTest::isWhole);
        assertThat(rounds.subList(20, back)).allMatch(round -> round.frames().delivered() <= 1);
        assertThat(rounds.get(back - 1).esn0Db().get(Link.DIRECT)).isInfinite();
        assertThat(rounds.subList(back + 10, rounds.size())).allSatisfy(round -> {
            assertThat(isWhole(round)).isTrue();
            assertThat(round.esn0Db().values()).hasSize(3).allMatch(db -> db > 10);
        });
    }

    /** The flow between the followers needs no link of the owner's, so it must not notice that those die. */
    @ParameterizedTest
    @Tag("slow")
    @ValueSource(ints = {10, 30, 70, 400})
    void followersThatHearEachOtherKeepTheirFlowWhileTheOwnerIsAwayAndThenFollowItAgain(int away) {
        ResolvedExperiment whole = Networks.of(
                "uncoded(32)",
                "flows: {x: [o, a], y: [a, b], z: [b, a]}, slots: [{from: o, send: x}, {from: a, send: y}, {from: b, send: z}]",
                "fading: none, snr_db: 15, links: {o-a: 0, o-b: 0, a-b: 0}",
                "link.frames_per_burst=32");
        assertThat(new Timetable(whole).owner()).isEqualTo(new Role("o"));
        List<RoundCounts> rounds = cutting(whole, 20, 20 + away, "o-a", "b-o");
        assertThat(rounds.subList(20, 20 + away))
                .allMatch(round -> round.frames().delivered() == 64);
        assertThat(rounds).allMatch(round -> round.frames().delivered() >= 64);
        assertThat(rounds.subList(30 + away, rounds.size())).allMatch(LiveNetworksTest::isWhole);
    }
}
