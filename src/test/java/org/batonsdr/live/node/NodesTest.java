package org.batonsdr.live.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.batonsdr.dsp.RandomStream;
import org.batonsdr.dsp.SampleWindow;
import org.batonsdr.dsp.Signal;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.protocol.PlanBook;
import org.batonsdr.live.protocol.SessionContext;
import org.batonsdr.live.protocol.Wire;
import org.batonsdr.live.protocol.wire.BurstCounts;
import org.batonsdr.live.protocol.wire.Envelope;
import org.batonsdr.live.protocol.wire.Grant;
import org.batonsdr.live.protocol.wire.Plan;
import org.batonsdr.live.protocol.wire.Prepare;
import org.batonsdr.live.protocol.wire.SenderPlan;
import org.batonsdr.live.traffic.Ports;
import org.batonsdr.network.Role;
import org.batonsdr.testing.Fixtures;
import org.junit.jupiter.api.Test;

/** A {@link Sender} and a {@link RoundCollector}, joined by arrays of samples, on a clock that the test moves. */
class NodesTest {
    private static final int ROUNDS = 24;

    private final Map<Role, List<Envelope>> said = new TreeMap<>();
    private final Map<Long, Double> starts = new TreeMap<>();
    private final Set<Long> late = new HashSet<>();
    private ResolvedExperiment setup =
            Fixtures.setup("scheme={kind: direct, source: uncoded(8)}", "decoders=direct", "link.frames_per_burst=64");
    private long nanos;

    /** Shapes bursts into a timeline, but for those that are {@link #late}. */
    private record Air(SampleWindow timeline, Map<Long, Double> starts, Set<Long> late) implements Transmitter {
        @Override
        public boolean schedule(
                SlotTransmitter from, long number, double start, double ticksPerSample, double amplitude) {
            if (late.contains(number)) {
                return false;
            }
            starts.put(number, start);
            from.writer.shape(start, ticksPerSample, amplitude, timeline);
            return true;
        }

        @Override
        public void release(long tick) {}

        @Override
        public boolean flush(int waitMillis) {
            return true;
        }

        @Override
        public OptionalLong sentNanos() {
            return OptionalLong.empty();
        }

        @Override
        public long queuedSamples() {
            return 0;
        }
    }

    /** A session whose bursts all count, and are granted below {@code granted}. */
    private SessionContext context(Role role, long granted) {
        PlanBook plans = new PlanBook(setup.toYaml(), false);
        SenderPlan sender = SenderPlan.newBuilder().setAmplitude(0.25).build();
        plans.add(Plan.newBuilder()
                .setVersion(1)
                .setSnrDb(20)
                .setFrameLimit(1 << 20)
                .putSenders("source", sender)
                .putSenders("relay", sender)
                .build());
        said.put(role, new ArrayList<>());
        SessionContext context = new SessionContext(
                1,
                Prepare.getDefaultInstance(),
                plans,
                () -> nanos += 1_000_000,
                message -> said.get(role).add(message.build()));
        context.accept(Wire.envelope(1)
                .setGrant(Grant.newBuilder().setUntilBurst(granted))
                .build());
        return context;
    }

    private SampleWindow timeline() {
        return new SampleWindow(1, (ROUNDS + 4) * new Timetable(setup).roundSamples(), 0);
    }

    private Sender sender(Role role, SessionContext context, SampleWindow timeline) {
        return new Sender(
                NodeContext.of(role, context, new Timetable(setup), "", Ports.NONE),
                new Air(timeline, starts, late),
                null);
    }

    private SampleWindow lead(long granted) {
        SampleWindow timeline = timeline();
        Sender source = sender(Role.SOURCE, context(Role.SOURCE, granted), timeline);
        source.startGridAt(100);
        IntStream.range(0, ROUNDS).forEach(round -> source.lead());
        return timeline;
    }

    /** With noise 40 dB down. The round {@code gap} is marked as damaged. */
    private Telemetry hear(Role role, SessionContext context, SampleWindow timeline, int gap, SampleWindow answers) {
        Timetable timetable = new Timetable(setup);
        NodeContext shared = NodeContext.of(role, context, timetable, "", Ports.NONE);
        NodeReceiver node = new NodeReceiver(shared, null);
        node.add(
                answers != null
                        ? new Sender(shared, new Air(answers, starts, late), node)
                        : new RoundCollector(shared, node, role, UnaryOperator.identity()));
        int length = timetable.roundSamples();
        Signal[] block = Signal.array(1, length);
        RandomStream random = new RandomStream(RandomStream.Purpose.NOISE, 1);
        timeline.padTo((ROUNDS + 2L) * length);
        for (int round = 0; round < ROUNDS + 2; round++) {
            random.fillNoise(block[0], length, 6e-6);
            for (int i = 0, at = timeline.index((long) round * length); i < length; i++, at++) {
                block[0].set(
                        i, block[0].re[i] + timeline.channel(0).re[at], block[0].im[i] + timeline.channel(0).im[at]);
            }
            if (round == gap) {
                node.receiver.skip(length);
            } else {
                node.receiver.feed(block, length);
            }
        }
        return shared.telemetry();
    }

    private List<BurstCounts> counted() {
        return said.get(Role.DESTINATION).stream()
                .flatMap(message -> message.getReport().getBurstsList().stream())
                .filter(burst -> burst.getBurst() < ROUNDS)
                .toList();
    }

    @Test
    void aSourceKeepsItsGridAndOwnsUpToBurstsThatAreLateOrNotGranted() {
        late.add(3L);
        lead(ROUNDS - 2);
        assertThat(starts)
                .hasSize(ROUNDS - 3)
                .allSatisfy((burst, start) ->
                        assertThat(start).isEqualTo(100.0 + burst * new Timetable(setup).roundSamples()));
        assertThat(said.get(Role.SOURCE))
                .filteredOn(Envelope::hasLoss)
                .map(message -> message.getLoss().getBurst())
                .containsExactly(3L, ROUNDS - 2L, ROUNDS - 1L);
        assertThat(said.get(Role.SOURCE).stream()
                        .mapToLong(message -> message.getSent().getFrames())
                        .sum())
                .isEqualTo(64 * (ROUNDS - 2));
    }

    @Test
    void aRelayAnswersEachBurstInItsOwnSlotOneRoundLater() {
        setup = Fixtures.setup("link.frames_per_burst=64");
        SampleWindow heard = lead(ROUNDS);
        Map<Long, Double> led = Map.copyOf(starts);
        starts.clear();
        SessionContext context = context(Role.RELAY, 0);
        hear(Role.RELAY, context, heard, -1, timeline());
        starts.keySet().retainAll(led.keySet());
        Timetable timetable = new Timetable(setup);
        assertThat(starts)
                .hasSizeGreaterThan(ROUNDS - 8)
                .allSatisfy((burst, start) -> assertThat(start - led.get(burst))
                        .isCloseTo(
                                timetable.roundSamples()
                                        + timetable.slots().get(1).offsetSamples(),
                                within(0.5)));
    }

    @Test
    void aDestinationCountsACleanStreamWithoutErrorsAndTimesItsDecodingByItsClock() {
        Telemetry telemetry = hear(Role.DESTINATION, context(Role.DESTINATION, 0), lead(ROUNDS), -1, null);
        assertThat(counted())
                .hasSizeGreaterThan(ROUNDS - 8)
                .allMatch(burst -> burst.getCounts(0).getFrames() == 64
                        && burst.getCounts(0).getBitErrors() == 0);
        assertThat(telemetry.take().getDecodeSecondsList())
                .isNotEmpty()
                .allSatisfy(seconds -> assertThat(seconds).isCloseTo(1e-3f, within(1e-9f)));
    }

    @Test
    void aBurstThatTheChannelLostCountsAndOneThatTheHostLostIsDropped() {
        late.add(12L);
        hear(Role.DESTINATION, context(Role.DESTINATION, 0), lead(ROUNDS), 16, null);
        Map<Long, BurstCounts> bursts =
                counted().stream().collect(Collectors.toMap(BurstCounts::getBurst, burst -> burst));
        assertThat(bursts.get(12L).getDropped()).isFalse();
        assertThat(bursts.get(12L).getCounts(0).getFrameErrors()).isGreaterThan(60);
        assertThat(bursts.get(16L).getDropped()).isTrue();
        assertThat(bursts.get(20L).getCounts(0).getFrameErrors()).isZero();
    }
}
