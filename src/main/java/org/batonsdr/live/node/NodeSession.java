package org.batonsdr.live.node;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.protocol.Session;
import org.batonsdr.live.protocol.SessionContext;
import org.batonsdr.live.protocol.wire.Heartbeat;
import org.batonsdr.live.protocol.wire.RadioSettings;
import org.batonsdr.live.protocol.wire.Ready;
import org.batonsdr.live.protocol.wire.Start;
import org.batonsdr.live.protocol.wire.TransmitGain;
import org.batonsdr.live.radio.SampleOutlet;
import org.batonsdr.live.radio.Sockets;
import org.batonsdr.live.radio.Uhd;
import org.batonsdr.live.traffic.Ports;
import org.batonsdr.network.Role;
import org.jspecify.annotations.Nullable;

/** The work loop of a node: its sockets, and the order in which they are served. */
final class NodeSession implements Session {
    /** How often a source that sends just in time looks whether it is due. */
    private static final long LOOK_NANOS = 1_000_000;

    private final NodeContext node;
    private final Role role;
    private final SessionContext context;
    private final Timetable timetable;
    private final RadioSettings radio;
    private final Transport transport;
    private final boolean owns;
    private final Sockets sockets;
    private final Telemetry telemetry;
    private final RadioControl control;
    private final Sockets.@Nullable Outlet outlet;
    private final @Nullable Recording recording;
    private @Nullable NodeReceiver nodeReceiver;
    private @Nullable SampleInput sampleInput;
    private @Nullable Transmitter transmitter;
    private @Nullable Sender sender;
    private final @Nullable JustInTime justInTime;
    private boolean gridStarted;
    private final String waitingToSend;
    private String waitingToHear = "";

    private NodeSession(
            Role role,
            SessionContext context,
            Sockets sockets,
            String host,
            Ports ports,
            Supplier<Optional<Recording>> recordings) {
        this.role = role;
        this.context = context;
        this.sockets = sockets;
        timetable = new Timetable(context.plans().experiment());
        radio = context.prepare().getRadio();
        node = NodeContext.of(role, context, timetable, host, ports);
        transport = node.transport();
        boolean traffic = context.plans().experiment().link().traffic();
        // Held reports hold the owner's window back, which neither a radio's clock nor a datagram would wait for.
        context.holdUpTo(transport.runsFree() || traffic ? 1 : timetable.windowRounds() / 4);
        justInTime = traffic && context.prepare().getPaced() && !transport.runsFree() && !listens()
                ? new JustInTime(context, timetable)
                : null;
        telemetry = node.telemetry();
        owns = role.equals(timetable.owner());
        outlet = timetable.sentBy(role).isEmpty() ? null : transport.bind(sockets);
        waitingToSend = outlet == null ? "" : transport.awaited(outlet.endpoint(), true);
        control = new RadioControl(radio, sockets, context::sendGain, context.clock());
        control.reportTo(context::send);
        WarmUp.once(
                context.plans().experiment(),
                timetable,
                timetable.network().sinks().contains(role) || host.equals(Sockets.THIS_PROCESS),
                transport.isRealTime());
        recording = listens() ? recordings.get().orElse(null) : null;
    }

    /** Binds the node's outgoing streams: on {@code host} for the emulator, while a rig names its own endpoints. */
    static Session open(
            Role role, SessionContext context, String host, Ports ports, Supplier<Optional<Recording>> recordings) {
        Sockets sockets = new Sockets();
        try {
            return new NodeSession(role, context, sockets, host, ports, recordings);
        } catch (RuntimeException e) {
            sockets.close();
            throw e;
        }
    }

    /** With timed bursts even a plain source listens, since its samples are its only clock. */
    private boolean listens() {
        return radio.getTimed() || !timetable.heardBy(role).isEmpty();
    }

    @Override
    public Ready ready() {
        Ready.Builder ready =
                Ready.newBuilder().setReports(!timetable.heardBy(role).isEmpty());
        return (outlet == null ? ready : ready.putEndpoints(role.toString(), outlet.endpoint())).build();
    }

    @Override
    public void start(Start start) {
        int antennas = context.plans().experiment().signalling().antennas().transmit();
        nodeReceiver = listens() ? new NodeReceiver(node, recording) : null;
        if (outlet != null) {
            SampleOutlet samples = new SampleOutlet(outlet, antennas, context.clock());
            transmitter = radio.getTimed()
                    ? new TimedTransmitter(samples, () -> requireNonNull(sampleInput), timetable, antennas)
                    : new ContinuousTransmitter(samples, timetable, antennas);
            sender = new Sender(node, transmitter, nodeReceiver);
        }
        if (nodeReceiver != null) {
            // An answer must not wait for the node's own flows to be decoded.
            Optional.ofNullable(sender).ifPresent(nodeReceiver::add);
            if (!nodeReceiver.slots.isEmpty()) {
                nodeReceiver.add(new RoundCollector(node, nodeReceiver, role, UnaryOperator.identity()));
            }
            Sockets.Inlet inlet = sockets.connect(transport.inputEndpoint(start, role));
            sampleInput = new SampleInput(node, inlet, nodeReceiver.receiver, recording);
            waitingToHear = transport.awaited(inlet.endpoint(), false);
        }
    }

    @Override
    public void work() {
        if (!control.isTuned()) {
            telemetry.setWaitingFor(control.tune()
                    .map(endpoint -> "a flowgraph to take commands from " + endpoint)
                    .orElse(""));
            return;
        }
        TransmitGain gain = context.pollGain();
        if (gain != null) {
            control.steer(gain.getDb());
        }
        control.tend();
        if (sender != null && transmitter != null && !transmit(sender, transmitter)) {
            telemetry.setWaitingFor(waitingToSend);
        } else if (sampleInput != null) {
            listen(sampleInput);
            if (sender != null && !owns) {
                transmit(requireNonNull(sender), requireNonNull(transmitter));
            }
        } else {
            long next = requireNonNull(sender).nextNumber();
            if (justInTime == null) {
                context.awaitGrant(next, WAIT_MILLIS);
            } else {
                context.clock().park(LOOK_NANOS);
            }
            boolean waits = next >= context.granted() && !transport.runsFree();
            telemetry.setWaitingFor(waits ? "the others to hear what it has sent" : "");
        }
    }

    /** Returns false while the outgoing stream is held up. */
    private boolean transmit(Sender bursts, Transmitter out) {
        if (!out.flush(WAIT_MILLIS)) {
            return false;
        }
        long reach = Math.min(reach(), bursts.serveRequests(sampleInput == null ? 0 : sampleInput.tick()));
        if (owns) {
            lead(bursts, reach);
            out.release(Math.min(reach, bursts.nextStart()));
        } else {
            out.release(reach);
        }
        boolean sent = out.flush(WAIT_MILLIS);
        if (sampleInput != null && bursts.takeAnswered() && !owns) {
            telemetry.turnedAround(out.sentNanos().orElseThrow() - sampleInput.arrivedNanos());
        }
        if (out instanceof TimedTransmitter timed) {
            control.drainEvents(event -> onAsyncEvent(timed, event));
        }
        telemetry.setQueuedSamples(out.queuedSamples());
        return sent;
    }

    /** The tick up to which the outgoing stream may be made. */
    private long reach() {
        if (sampleInput == null) {
            return Long.MAX_VALUE;
        }
        // Whole blocks only, since what the rest holds has not been heard yet.
        long heard = sampleInput.tick() - sampleInput.tick() % timetable.blockSamples();
        return heard
                + requireNonNull(sender).streamOffset()
                + (radio.getTimed()
                        ? Math.round(radio.getLeadSeconds() * timetable.sampleRate())
                        : timetable.leadSamples());
    }

    private void lead(Sender bursts, long reach) {
        if (!radio.getTimed()) {
            if (bursts.nextNumber() < context.granted()
                    && bursts.nextStart() < reach
                    && (justInTime == null || justInTime.takeTurn(bursts.nextNumber()))) {
                bursts.lead();
            }
            return;
        }
        if (!gridStarted && requireNonNull(sampleInput).hasClock()) {
            gridStarted = true;
            bursts.startGridAt(reach + timetable.roundSamples());
        }
        // The radio's clock does not wait, so a round that has not been granted in time is lost.
        while (gridStarted && bursts.nextStart() < reach) {
            bursts.lead();
        }
    }

    private void onAsyncEvent(TimedTransmitter timed, Uhd.Event event) {
        if (requireNonNull(sampleInput).hasClock()) {
            timed.blame(event).ifPresent(loss -> {
                context.send(loss);
                if (event.trouble() == Uhd.Trouble.UNDERFLOW) {
                    telemetry.underflow();
                } else if (!loss.getSuspected()) {
                    telemetry.lateBurst();
                }
            });
        }
    }

    private void listen(SampleInput input) {
        // An owner that is behind on its own bursts must not sleep on its input.
        boolean owes = owns && sender != null && sender.nextStart() < reach() && !radio.getTimed();
        boolean heard = input.poll(
                !owes
                        ? (sender != null && sender.awaitsRequest() ? 1 : WAIT_MILLIS)
                        : requireNonNull(sender).nextNumber() < context.granted() ? 0 : 1);
        if (requireNonNull(nodeReceiver).grid.isKnown()) {
            input.keepTime();
        }
        if (input.lacksTimeTag()) {
            control.askForTime();
            telemetry.setWaitingFor("an rx_time tag from " + input.endpoint()
                    + " (timed bursts need a USRP source whose tags reach the ZeroMQ sink)");
        } else {
            telemetry.setWaitingFor(heard ? "" : waitingToHear);
        }
    }

    @Override
    public Heartbeat heartbeat() {
        return telemetry.take();
    }

    @Override
    public void close() {
        sockets.close();
        if (recording != null) {
            recording.takeHistory();
        }
    }
}
