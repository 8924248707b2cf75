package org.batonsdr.live.traffic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.protobuf.ByteString;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.batonsdr.live.protocol.wire.DatagramTally;
import org.batonsdr.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DatagramsTest {
    private final SplittableRandom random = new SplittableRandom(1);
    private Instant now = Instant.parse("2030-01-01T00:00:00Z");
    private final SendQueue queue = new SendQueue(() -> now);
    private final Reassembler reassembler = new Reassembler();

    private ByteString some(int bytes) {
        byte[] content = new byte[bytes];
        random.nextBytes(content);
        return ByteString.copyFrom(content);
    }

    private List<ByteString> pass(byte[] burst) {
        return reassembler.add(burst).stream().map(Datagram::content).toList();
    }

    private byte[] burst(int bytes) {
        byte[] burst = new byte[bytes];
        queue.fill(burst);
        return burst;
    }

    /** All zeros and no zeros are the extremes of stuffing. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 255})
    void everyLengthCrossesBurstsOfAnySize(int value) {
        List<ByteString> sent = IntStream.concat(IntStream.range(0, 600), IntStream.of(Datagram.MAX_BYTES))
                .mapToObj(length -> {
                    byte[] content = new byte[length];
                    Arrays.fill(content, (byte) value);
                    return ByteString.copyFrom(content);
                })
                .toList();
        sent.forEach(queue::offer);
        List<ByteString> came = new ArrayList<>();
        for (int burst = 0; burst < 1000; burst++) {
            came.addAll(pass(burst(1 + random.nextInt(700))));
        }
        assertThat(came).isEqualTo(sent);
    }

    /** Each is 115 bytes on the air. Of 5,000, the share that arrives has a deviation of 0.007. */
    @Test
    void bitErrorsLoseOnlyTheDatagramsThatTheyHit() {
        List<ByteString> sent =
                IntStream.range(0, 5000).mapToObj(i -> some(100)).toList();
        sent.forEach(queue::offer);
        byte[] burst = burst(1_000_000);
        for (int bit = 0; bit < 8 * burst.length; bit++) {
            burst[bit / 8] ^= (byte) (random.nextInt(1000) == 0 ? 1 << (bit % 8) : 0);
        }
        List<ByteString> came = pass(burst);
        assertThat(sent.stream().filter(new HashSet<>(came)::contains).toList()).isEqualTo(came);
        assertThat(came.size() / 5000.0).isCloseTo(Math.pow(0.999, 8 * 115), within(0.025));
    }

    @Test
    void aBurstThatComesTwiceOrLateBringsNothingAndEndlessNoiseDoesNoHarm() {
        queue.offer(some(10));
        byte[] first = burst(100);
        queue.offer(some(10));
        byte[] second = burst(100);
        byte[] noise = new byte[200_000];
        Arrays.fill(noise, (byte) 7);
        assertThat(pass(noise)).isEmpty();
        assertThat(pass(second)).hasSize(1);
        assertThat(pass(second)).isEmpty();
        assertThat(pass(first)).isEmpty();
    }

    @Test
    void tenTimesTheLoadFillsTheLinkAndNothingWaitsForMoreThanHalfASecond() {
        long dropped = 0;
        long delivered = 0;
        DatagramTally.Builder told = DatagramTally.newBuilder();
        for (int round = 0; round < 1000; round++) {
            now = now.plusMillis(10);
            IntStream.range(0, 10).forEach(i -> queue.offer(some(200)));
            byte[] burst = new byte[215];
            told = queue.fill(burst);
            dropped += told.getDropped();
            for (Datagram datagram : reassembler.add(burst)) {
                delivered++;
                assertThat(Datagram.micros(() -> now) - datagram.micros()).isLessThanOrEqualTo(500_000);
            }
        }
        assertThat(delivered).isEqualTo(1000);
        assertThat(dropped + delivered + told.getQueuedBytes() / 200).isEqualTo(10_000);
    }

    @Test
    void aFloodIsBoundedInBytesToo() {
        ByteString large = some(60_000);
        IntStream.range(0, 1000).forEach(i -> queue.offer(large));
        assertThat(queue.fill(new byte[0]).getQueuedBytes()).isBetween(8_000_000L, (long) SendQueue.MAX_BYTES);
    }

    @Test
    void aDatagramThatASessionBrokeOffIsSentAgain() {
        ByteString content = some(500);
        queue.offer(content);
        burst(100);
        queue.rewind();
        assertThat(pass(burst(1000))).containsExactly(content);
    }

    @Test
    void aPortInUseIsNamed() throws IOException {
        try (DatagramSocket other = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            assertThatThrownBy(() -> Ports.open(List.of("" + other.getLocalPort()), List.of(), role -> true))
                    .hasMessageContaining(other.getLocalPort() + " cannot be listened on")
                    .hasMessageContaining("--udp-in");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            9          | a b | true  | must name one of the flows ab, ba
            ab=9       | a   | true  | must name one of the flows ba
            9          | r   | true  | no flow ends in this process
            ab=9 ab=10 | b   | true  | twice for one flow
            9 ab=10    | b   | true  | twice for one flow
            0          | b   | true  | a port from 1
            ab=        | b   | true  | is not an address
            9          | b   | false | --set link.traffic=true
            """)
    void portsThatSuitNoFlowAreRefused(String out, String nodes, boolean room, String message) {
        assertThatThrownBy(() -> {
                    try (Ports ports =
                            Ports.open(List.of(), List.of(out.split(" ")), role -> nodes.contains(role.name()))) {
                        ports.requireSuits(Fixtures.preset("two-way", "link.traffic=" + room));
                    }
                })
                .hasMessageContaining(message);
    }
}
