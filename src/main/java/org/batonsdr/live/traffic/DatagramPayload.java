package org.batonsdr.live.traffic;

import static java.util.Objects.requireNonNull;

import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.protocol.PlanBook;
import org.batonsdr.live.protocol.RealPayload;
import org.batonsdr.live.protocol.SessionContext;
import org.batonsdr.live.protocol.wire.BurstCounts;
import org.batonsdr.live.protocol.wire.DatagramTally;
import org.batonsdr.live.protocol.wire.Plan;
import org.batonsdr.network.Flow;
import org.batonsdr.network.Role;

/**
 * The datagrams that start or end at one node, in one session. They fill the frames of each counted burst that follow its test
 * frames, one frame after another, so that a lost frame damages as few as can be. Not thread-safe.
 */
final class DatagramPayload implements RealPayload {

    private final Role node;
    private final SessionContext session;
    private final Timetable timetable;
    private final Map<String, UdpOutlet> outlets;
    private final Map<String, Outgoing> outgoing = new HashMap<>();
    private final Map<String, Reassembler> incoming = new HashMap<>();
    private boolean warned;

    /** A node keeps what it has sent,  since it may send it in a second slot, or need it to undo a relay's XOR. */
    private record Outgoing(SendQueue queue, NavigableMap<Long, byte[]> sent) {}

    /** The ports are by flow, and may include other nodes'. */
    DatagramPayload(
            Role node,
            SessionContext session,
            Timetable timetable,
            Map<String, UdpInlet> inlets,
            Map<String, UdpOutlet> outlets) {
        this.node = node;
        this.session = session;
        this.timetable = timetable;
        this.outlets = outlets;
        for (Flow flow : timetable.network().flows()) {
            UdpInlet inlet = inlets.get(flow.name());
            if (inlet != null && flow.from().equals(node)) {
                inlet.queue.rewind();
                outgoing.put(flow.name(), new Outgoing(inlet.queue, new TreeMap<>()));
            }
        }
    }

    /** They depend on the mode. A flow may come in several turns, as in a mode that fills the relay's airtime. */
    private Stream<Flow> flows(long burst) {
        return requireNonNull(session.plans().at(burst)).experiment().network().flows().stream();
    }

    /** The bytes that one turn carries of a flow. */
    private int room(Flow flow, Plan plan) {
        return (timetable.frames(plan.getMode()) - timetable.testFrames(plan.getMode())) * flow.bits() / Byte.SIZE;
    }

    @Override
    public void add(Plan plan, long burst, int turn, BitPlanes payloads) {
        if (PlanBook.countedFrames(plan, burst, timetable) == 0) {
            return;
        }
        int first = timetable.testFrames(plan.getMode());
        outgoing.forEach((name, own) -> {
            List<Flow> turns =
                    flows(burst).filter(flow -> flow.name().equals(name)).toList();
            byte[] bytes = bytesOf(
                    name,
                    own,
                    burst,
                    turns.stream().mapToInt(flow -> room(flow, plan)).sum());
            int start = 0;
            for (Flow flow : turns) {
                int bits = flow.turn() == turn ? Byte.SIZE * room(flow, plan) : 0;
                for (int bit = 0; bit < bits; bit++) {
                    if ((bytes[start + bit / Byte.SIZE] >> (bit % Byte.SIZE) & 1) != 0) {
                        payloads.flip(flow.firstBit() + bit % flow.bits(), first + bit / flow.bits());
                    }
                }
                start += room(flow, plan);
            }
        });
    }

    /** A whole round's, which are taken from the queue when they are first asked for. A round that was passed over is idle. */
    private byte[] bytesOf(String flow, Outgoing own, long burst, int room) {
        if (own.sent.ceilingKey(burst) == null) {
            byte[] bytes = new byte[room];
            session.send(own.queue
                    .fill(bytes)
                    .setFlow(flow)
                    .setBurst(burst)
                    .setAtSource(true)
                    .build());
            own.sent.put(burst, bytes);
            own.sent
                    .headMap(burst - 3L * (timetable.longestDelayRounds() + timetable.windowRounds()))
                    .clear();
        }
        return own.sent.computeIfAbsent(burst, unused -> new byte[room]);
    }

    @Override
    public boolean exists() {
        return true;
    }

    @Override
    public void deliver(Plan plan, int turn, BitPlanes bits, BurstCounts.Builder round) {
        int first = timetable.testFrames(plan.getMode());
        for (Flow flow : flows(round.getBurst()).toList()) {
            if (flow.turn() == turn && flow.to().equals(node)) {
                byte[] bytes = new byte[room(flow, plan)];
                for (int bit = 0; bit < Byte.SIZE * bytes.length; bit++) {
                    if (bits.get(flow.firstBit() + bit % flow.bits(), first + bit / flow.bits())) {
                        bytes[bit / Byte.SIZE] |= (byte) (1 << (bit % Byte.SIZE));
                    }
                }
                handOut(
                        flow.name(),
                        round.getBurst(),
                        incoming.computeIfAbsent(flow.name(), name -> new Reassembler())
                                .add(bytes));
            }
        }
    }

    private void handOut(String flow, long burst, List<Datagram> whole) {
        DatagramTally.Builder counts =
                DatagramTally.newBuilder().setFlow(flow).setBurst(burst).setDelivered(whole.size());
        for (Datagram datagram : whole) {
            Optional.ofNullable(outlets.get(flow))
                    .flatMap(outlet -> outlet.send(datagram.content()))
                    .ifPresent(trouble -> refused(counts, trouble));
            counts.setDeliveredBytes(
                            counts.getDeliveredBytes() + datagram.content().size())
                    .addDelaySeconds(1e-6f * (Datagram.micros(InstantSource.system()) - datagram.micros()));
        }
        if (!whole.isEmpty()) {
            session.send(counts.build());
        }
    }

    private void refused(DatagramTally.Builder counts, String trouble) {
        counts.setRefused(counts.getRefused() + 1);
        if (!warned) {
            warned = true;
            session.warn("udp-out", trouble);
        }
    }
}
