package org.batonsdr.live.controller;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongFunction;
import org.batonsdr.dsp.RandomStream;
import org.batonsdr.dsp.Signal;
import org.batonsdr.live.radio.Pmt;
import org.batonsdr.live.radio.Sockets;
import org.batonsdr.live.radio.Tag;
import org.batonsdr.live.radio.Uhd;
import org.batonsdr.live.radio.WholeMessages;
import org.batonsdr.live.rig.RigReader;
import org.batonsdr.network.Role;
import org.batonsdr.results.Run;
import org.batonsdr.results.Warning;
import org.batonsdr.testing.Fixtures;
import org.batonsdr.testing.Testbed;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.zeromq.SocketType;
import org.zeromq.ZContext;

/** A destination whose flowgraph misbehaves, played by a socket of the test's own. */
class FaultyRadioTest {
    @TempDir
    Path folder;

    private Job listeningTo(String endpoint) throws IOException {
        Path file = Files.writeString(
                folder.resolve("rig.yaml"),
                "driver: loopback\nsample_rate: 200 kHz\nnodes: {destination: {endpoints: {rx: '" + endpoint + "'}}}");
        return Job.of(
                Fixtures.setup("scheme.kind=direct", "decoders=direct"),
                Optional.of(RigReader.read(file)),
                true,
                Optional.empty(),
                Duration.ofSeconds(4));
    }

    /** Feeds the destination these messages in turn, over and over, and returns why the run ended. */
    private String outcome(LongFunction<byte[]> messages) throws IOException {
        try (Sockets sockets = new Sockets();
                Testbed testbed = new Testbed()) {
            Sockets.Outlet flowgraph = sockets.bind("tcp://127.0.0.1:*");
            Run run = testbed.start(listeningTo(flowgraph.endpoint()));
            AtomicLong sent = new AtomicLong();
            Fixtures.await("the run to end", () -> {
                for (int i = 0;
                        i < 100
                                && messages.apply(sent.get()).length > 0
                                && flowgraph.offer(messages.apply(sent.get()), 1);
                        i++) {
                    sent.incrementAndGet();
                }
                return run.done().isDone();
            });
            assertThat(testbed.controller.daemons()).containsOnlyKeys(Role.SOURCE, Role.DESTINATION);
            return run.status().activity() + ", "
                    + run.result().points().get(0).stoppedBy().key();
        }
    }

    private static byte[] samples(long number, float value, List<Tag> tags) {
        Signal[] block = Signal.array(1, 4096);
        new RandomStream(RandomStream.Purpose.NOISE, number).fillNoise(block[0], 4096, 0.01);
        block[0].re[7] = value;
        return WholeMessages.encode(4096 * number, tags, block, 0, 4096);
    }

    @Test
    void tagsOnAtOneEndOnlyAreNamed() throws IOException {
        assertThat(outcome(number -> Fixtures.resource("captures/01-plain.bin")))
                .contains("failed", "turn pass_tags on");
    }

    @Test
    void aWrongSampleRateIsNamed() throws IOException {
        assertThat(outcome(number ->
                        samples(number, 0, List.of(new Tag(4096 * number, Uhd.RX_RATE, new Pmt.Real(195_312.5))))))
                .contains("failed", "195313 S/s", "200000");
    }

    @Test
    @org.junit.jupiter.api.Tag("slow")
    void aRateThatTheDeviceRoundsIsBorne() throws IOException {
        assertThat(outcome(number -> samples(
                        number, 0, number > 0 ? List.of() : List.of(new Tag(0, Uhd.RX_RATE, new Pmt.Real(200_002))))))
                .isEqualTo("finished, no_lock");
    }

    @Test
    void aPubSocketIsNamed() throws IOException {
        try (ZContext context = new ZContext();
                Testbed testbed = new Testbed()) {
            int port = context.createSocket(SocketType.PUB).bindToRandomPort("tcp://127.0.0.1");
            Run run = testbed.start(listeningTo("tcp://127.0.0.1:" + port));
            Fixtures.await("the run to end", run.done()::isDone);
            assertThat(run.result().warnings())
                    .singleElement()
                    .extracting(Warning::message)
                    .asString()
                    .contains("is a PUB socket", "PUSH Sink");
        }
    }

    @Test
    void nanSamplesAreNamed() throws IOException {
        assertThat(outcome(number -> samples(number, Float.NaN, List.of()))).contains("failed", "NaN");
    }

    @Test
    void aSilentEndpointIsNamed() throws IOException {
        assertThat(outcome(number -> new byte[0]))
                .contains(
                        "failed",
                        "the destination waits for samples from tcp://127.0.0.1:",
                        "the source waits for a reader");
    }

    @Test
    void noiseWithGarbageAndTruncatedMessagesInItEndsThePointAndNoDaemon() throws IOException {
        assertThat(outcome(number -> number % 7 == 3
                        ? Arrays.copyOf(samples(number, 0, List.of()), (int) number % 999)
                        : samples(number, number % 11 == 5 ? Float.NaN : 0, List.of())))
                .isEqualTo("finished, no_lock");
    }
}
