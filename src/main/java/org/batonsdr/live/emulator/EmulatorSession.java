package org.batonsdr.live.emulator;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.batonsdr.channel.DopplerSpectrum;
import org.batonsdr.dsp.SampleWindow;
import org.batonsdr.experiment.EmulatorSpec;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.protocol.Session;
import org.batonsdr.live.protocol.SessionContext;
import org.batonsdr.live.protocol.wire.Heartbeat;
import org.batonsdr.live.protocol.wire.Ready;
import org.batonsdr.live.protocol.wire.Start;
import org.batonsdr.live.radio.BrokenStreamException;
import org.batonsdr.live.radio.MalformedMessageException;
import org.batonsdr.live.radio.Sockets;
import org.batonsdr.network.Role;

/**
 * The emulator's work loop. It waits for samples, never for the clock, so a seed gives the same samples at any speed;
 * pacing only holds each block back until it is due. Nothing but samples reaches a receiver.
 */
public final class EmulatorSession implements Session {
    /** Having fallen further behind than this, it gives up catching up, in seconds. */
    private static final double MAX_LAG = 0.25;

    private static final int QUICK_TURNS = 10;
    private static final long QUICK_NANOS = 100_000;

    private final SessionContext context;
    private final Timetable timetable;
    private final Sockets sockets = new Sockets();
    private final Map<Role, Transmission> transmissions = new TreeMap<>();
    private final Map<Role, Sockets.Inlet> inlets = new TreeMap<>();
    private final List<Role> senders;
    private final List<Antenna> antennas = new ArrayList<>();
    private long epochNanos;
    private volatile long queuedSamples;
    private volatile String waitingFor = "";
    private int idleTurns;

    /** Binds the nodes' input streams on {@code host}. */
    public EmulatorSession(SessionContext context, String host) {
        this.context = context;
        ResolvedExperiment experiment = context.plans().experiment();
        timetable = new Timetable(experiment);
        senders = timetable.senders();
        EmulatorSpec spec = experiment.emulator();
        double delay = Stream.of(spec.sourceDestination(), spec.relayDestination(), spec.sourceRelay())
                .mapToDouble(EmulatorSpec.Impairments::delaySamples)
                .max()
                .orElseThrow();
        int capacity = (timetable.delayRounds() + 3) * timetable.roundSamples() + 4 * timetable.blockSamples();
        senders.forEach(sender -> transmissions.put(
                sender,
                new Transmission(
                        sender,
                        experiment.signalling().antennas().transmit(),
                        capacity,
                        (int) delay + 2 * Propagation.REACH)));
        DopplerSpectrum spectrum = new DopplerSpectrum(timetable.doppler());
        long firstBurst = context.prepare().getFirstBurst();
        try {
            for (Role node : timetable.nodes()) {
                List<Propagation> links = timetable.sendersTo(node).stream()
                        .map(sender -> new Propagation(
                                requireNonNull(transmissions.get(sender)), node, context.plans(), timetable))
                        .toList();
                links.forEach(link -> link.seed(firstBurst, spectrum));
                if (!links.isEmpty()) {
                    antennas.add(new Antenna(node, links, sockets.bindAnywhereOn(host), context, timetable));
                }
            }
        } catch (RuntimeException e) {
            sockets.close();
            throw e;
        }
    }

    @Override
    public Ready ready() {
        Ready.Builder ready = Ready.newBuilder();
        antennas.forEach(antenna -> ready.putEndpoints(antenna.node.toString(), antenna.outlet.endpoint()));
        return ready.build();
    }

    @Override
    public void start(Start start) {
        senders.forEach(sender -> inlets.put(sender, sockets.connect(start.getEndpointsOrThrow(sender.toString()))));
        epochNanos = context.clock().nanos();
    }

    @Override
    public void work() {
        boolean moved = false;
        long queued = 0;
        for (int i = 0; i < senders.size(); i++) {
            moved |= fill(senders.get(i), 0);
            SampleWindow window = requireNonNull(transmissions.get(senders.get(i))).window;
            queued += window.end() - window.start();
        }
        queuedSamples = queued;
        long dueTick = dueTick();
        for (int i = 0; i < antennas.size(); i++) {
            moved |= antennas.get(i).work(dueTick, 0);
        }
        idleTurns = moved ? 0 : idleTurns + 1;
        if (moved) {
            waitingFor = "";
        } else {
            idle(dueTick);
        }
    }

    private boolean fill(Role sender, int waitMillis) {
        try {
            return requireNonNull(transmissions.get(sender)).fill(requireNonNull(inlets.get(sender)), waitMillis);
        } catch (MalformedMessageException e) {
            throw new BrokenStreamException("the stream of the " + sender + " is damaged: " + e.getMessage());
        }
    }

    private long dueTick() {
        if (!context.prepare().getPaced()) {
            return Long.MAX_VALUE;
        }
        if (destination().nextEnd() < context.prepare().getHurrySamples()) {
            epochNanos = context.clock().nanos() - (long) (1e9 * destination().nextEnd() / timetable.sampleRate());
            return Long.MAX_VALUE;
        }
        double seconds = (context.clock().nanos() - epochNanos) * 1e-9;
        double lag = seconds - destination().nextEnd() / timetable.sampleRate();
        if (lag > MAX_LAG) {
            epochNanos += (long) ((lag - MAX_LAG) * 1e9);
        }
        return (long) (seconds * timetable.sampleRate());
    }

    /** The node whose stream is paced, and waited on. */
    private Antenna destination() {
        return antennas.get(antennas.size() - 1);
    }

    /** Sleeps on whatever holds the destination's stream up, but briefly, since another stream may be the cause. */
    private void idle(long dueTick) {
        Antenna destination = destination();
        Role starvedBy = destination.starvedBy();
        int waitMillis = idleTurns > 100 ? Session.WAIT_MILLIS : 1;
        if (dueTick == Long.MAX_VALUE && idleTurns <= QUICK_TURNS) {
            // Unpaced, some stream moves again within a fraction of the millisecond that ZeroMQ would wait for one.
            context.clock().park(QUICK_NANOS);
        } else if (destination.isBlocked()) {
            waitingFor = "the " + destination.node + " to read " + destination.outlet.endpoint();
            destination.work(dueTick, waitMillis);
        } else if (starvedBy != null) {
            waitingFor = "samples from the " + starvedBy;
            fill(starvedBy, waitMillis);
        } else {
            context.clock().park((long) Math.min(
                    1e9 * (destination.nextEnd() - dueTick) / timetable.sampleRate(), 1e6 * Session.WAIT_MILLIS));
        }
    }

    @Override
    public Heartbeat heartbeat() {
        return Heartbeat.newBuilder()
                .setQueuedSamples(queuedSamples)
                .setWaitingFor(waitingFor)
                .build();
    }

    @Override
    public void close() {
        sockets.close();
    }
}
