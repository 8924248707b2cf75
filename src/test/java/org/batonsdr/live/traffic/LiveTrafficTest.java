package org.batonsdr.live.traffic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.batonsdr.testing.Fixtures.fer;
import static org.batonsdr.testing.Fixtures.setup;
import static org.batonsdr.testing.Fixtures.simulatedFer;

import com.google.protobuf.ByteString;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.SocketTimeoutException;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.StopRule;
import org.batonsdr.live.controller.Job;
import org.batonsdr.live.controller.LiveRun;
import org.batonsdr.network.Role;
import org.batonsdr.results.RunResult;
import org.batonsdr.results.TrafficCounts;
import org.batonsdr.testing.Fixtures;
import org.batonsdr.testing.Testbed;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Datagrams through the emulator. A busy host may have the queue drop one, so the tests hold what arrives against what was sent. */
@Timeout(100)
class LiveTrafficTest {
    private static final InetAddress HERE = InetAddress.getLoopbackAddress();
    private static final String CONV = "source: 'conv(k=256, g=[133,171])'}";

    private final SplittableRandom random = new SplittableRandom(1);
    private final List<AutoCloseable> opened = new ArrayList<>();
    private Testbed testbed;
    private LiveRun run;

    /** A user's program at both ends of a flow. */
    private final class User {
        final DatagramSocket socket = new DatagramSocket(0, HERE);
        final List<ByteString> sent = new ArrayList<>();
        final List<ByteString> came = new ArrayList<>();
        final int inlet;

        User() throws IOException {
            opened.add(socket);
            try (DatagramSocket free = new DatagramSocket(0, HERE)) {
                inlet = free.getLocalPort();
            }
            socket.setSoTimeout(30);
        }

        void send(int bytes) throws IOException {
            byte[] content = new byte[bytes];
            random.nextBytes(content);
            sent.add(ByteString.copyFrom(content));
            socket.send(new DatagramPacket(content, bytes, HERE, inlet));
        }

        void listen() throws IOException {
            DatagramPacket packet = new DatagramPacket(new byte[65_536], 65_536);
            try {
                while (true) {
                    socket.receive(packet);
                    came.add(ByteString.copyFrom(packet.getData(), 0, packet.getLength()));
                }
            } catch (SocketTimeoutException e) {
                assertThat(run.done()).isNotDone();
            }
        }

        /** Sends until so many more have come. */
        void exchange(int more) throws IOException {
            for (int until = came.size() + more; came.size() < until; listen()) {
                send(8 + random.nextInt(300));
            }
        }

        void assertWholeOnceAndInOrder() {
            assertThat(sent.stream().filter(came::contains).toList()).isEqualTo(came);
        }
    }

    private void start(ResolvedExperiment experiment, List<String> in, List<String> out) {
        Ports ports = Ports.open(in, out, role -> true);
        testbed = new Testbed().with(ports);
        opened.addAll(List.of(testbed, ports));
        run = testbed.start(
                Job.emulated(experiment.with(experiment.link().withTraffic()).with(StopRule.NEVER), true));
    }

    private User start(String... keys) throws IOException {
        User user = new User();
        start(setup(keys), List.of("" + user.inlet), List.of("" + user.socket.getLocalPort()));
        return user;
    }

    /** Ends the run once all that was sent has left the queue and been settled. */
    private RunResult finish(User... users) throws IOException {
        for (int flow = 0; flow < users.length; users[flow++].listen()) {
            while (TrafficCounts.in(run.result().figures()).size() < users.length
                    || total(flow).dropped() + total(flow).sent() < users[flow].sent.size()) {
                users[flow].listen();
            }
        }
        run.stop();
        RunResult result = Testbed.finish(run);
        for (int flow = 0; flow < users.length; flow++) {
            users[flow].assertWholeOnceAndInOrder();
            assertThat(total(flow).offered()).isEqualTo(users[flow].sent.size());
            assertThat(total(flow).delivered()).isEqualTo(users[flow].came.size());
            assertThat(total(flow).deliveredBytes())
                    .isEqualTo(users[flow].came.stream()
                            .mapToLong(ByteString::size)
                            .sum());
        }
        return result;
    }

    private TrafficCounts total(int flow) {
        return TrafficCounts.in(run.result().figures()).get(flow);
    }

    @AfterEach
    void close() throws Exception {
        for (AutoCloseable part : opened) {
            part.close();
        }
    }

    @Test
    void aCleanLinkLosesNothingOfAnySizeAndItsTestFramesHaveNoErrors() throws IOException {
        User user = start(
                "scheme={kind: repeat, " + CONV,
                "modulation=16qam",
                "decoders=[joint, direct]",
                "channel={fading: none, snr_db: 18}");
        user.exchange(10);
        for (int bytes : new int[] {0, 65_507}) {
            user.send(bytes);
            while (user.came.stream().noneMatch(content -> content.size() == bytes)) {
                user.listen();
            }
        }
        RunResult result = finish(user);
        assertThat(total(0).lost()).isZero();
        assertThat(total(0).medianDelay()).isPositive();
        assertThat(result.points().get(0).counts().total(0))
                .matches(counts -> counts.bits() > 0 && counts.bitErrors() == 0);
        assertThat(result.warnings().toString()).contains("does not repeat by its seed");
    }

    /** With 200 errors the rate has a deviation of 7%, and the bounds lie 30% or more from it. */
    @Test
    @Tag("slow")
    void aCodeWithoutACrcDamagesNothingAndItsTestFramesErrAsTheSimulationDoes() throws IOException {
        String[] keys = {
            "scheme={kind: direct, source: uncoded(16)}", "decoders=direct", "channel={fading: none, snr_db: 7}"
        };
        User user = start(keys);
        while (run.result().points().get(0).counts().total(0).frameErrors() < 200) {
            user.exchange(5);
        }
        RunResult result = finish(user);
        assertThat(total(0).lost()).isPositive();
        assertThat(fer(result.points().get(0).counts().total(0)))
                .isBetween(simulatedFer(setup(keys), 0.3), simulatedFer(setup(keys), -0.5));
    }

    @ParameterizedTest
    @Tag("slow")
    @CsvSource({"two-way, ab, ba", "nc-rs-m1, relay, source"})
    void twoFlowsCrossAtOnceThoughTheyAreAddedOrTakeTurns(String preset, String first, String second)
            throws IOException {
        User a = new User();
        User b = new User();
        start(
                Fixtures.preset(
                        preset,
                        "channel.snr_db=25",
                        "channel.fading=none",
                        "scheme.search_effort=0.05",
                        "decoders=joint"),
                List.of(first + "=" + a.inlet, second + "=" + b.inlet),
                List.of(first + "=" + a.socket.getLocalPort(), second + "=" + b.socket.getLocalPort()));
        while (a.came.size() < 40) {
            a.send(600);
            b.send(600);
            a.listen();
            b.listen();
        }
        finish(a, b);
        assertThat(List.of(total(0), total(1))).allMatch(flow -> flow.lost() == 0 && flow.delivered() > 20);
    }

    @Test
    @Tag("slow")
    void modesChangeInMidDatagram() throws IOException {
        User user = start(
                "modes=[{name: a, scheme: {kind: direct, source: 'rs(15,5)'}, modulation: 16qam}, {name: b, scheme: {kind: repeat, "
                        + CONV + "}]",
                "decoders=joint",
                "channel={fading: none, snr_db: 22}");
        user.exchange(5);
        user.send(20_000);
        user.exchange(10);
        finish(user);
        assertThat(total(0).lost()).isZero();
        assertThat(user.came).anyMatch(content -> content.size() == 20_000);
    }

    @ParameterizedTest
    @Tag("slow")
    @ValueSource(strings = {"source", "destination"})
    void theStreamGoesOnAfterANodeRestarts(String node) throws IOException {
        User user = start(
                "scheme={kind: repeat, " + CONV,
                "modulation=qpsk",
                "decoders=joint",
                "channel={fading: none, snr_db: 12}");
        user.exchange(20);
        user.send(8000);
        testbed.stopDaemon(Role.parse(node));
        testbed.startDaemon(Role.parse(node));
        user.exchange(20);
        user.assertWholeOnceAndInOrder();
        assertThat(run.result().figures()).containsEntry("restarts", 1.0);
    }

    @Test
    @Tag("slow")
    void aSinkThatIsNotListeningGetsAWarningAndACount() throws IOException {
        User user = new User();
        start(
                setup("scheme={kind: direct, " + CONV, "decoders=direct", "channel={fading: none, snr_db: 12}"),
                List.of("" + user.inlet),
                List.of("" + new User().inlet));
        while (TrafficCounts.in(run.result().figures()).stream().noneMatch(flow -> flow.refused() > 0)) {
            user.send(10);
            user.listen();
        }
        assertThat(run.result().warnings().toString()).contains("nothing listens at --udp-out");
    }
}
