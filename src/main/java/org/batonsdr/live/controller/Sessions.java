package org.batonsdr.live.controller;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.protocol.Wire;
import org.batonsdr.live.protocol.wire.Envelope;
import org.batonsdr.live.protocol.wire.Grant;
import org.batonsdr.live.protocol.wire.Heartbeat;
import org.batonsdr.live.protocol.wire.Loss;
import org.batonsdr.live.protocol.wire.Nudge;
import org.batonsdr.live.protocol.wire.Plan;
import org.batonsdr.live.protocol.wire.Prepare;
import org.batonsdr.live.protocol.wire.Ready;
import org.batonsdr.live.protocol.wire.Request;
import org.batonsdr.live.protocol.wire.Start;
import org.batonsdr.live.protocol.wire.Stop;
import org.batonsdr.live.protocol.wire.TransmitGain;
import org.batonsdr.network.Role;

/**
 * Opens and closes sessions on a run's daemons, and passes plans and grants on to them. A burst is granted only once every
 * daemon has accepted its plan. Belongs to the controller's thread.
 */
final class Sessions {
    private enum State {
        CLOSED,
        PREPARING,
        STREAMING
    }

    private record Unaccepted(Plan plan, Set<Role> daemons) {}

    private final Supplier<Set<Role>> present;
    private final BiConsumer<Role, Envelope.Builder> daemons;
    private final List<Role> roles;
    private final Timetable timetable;
    private final LongSupplier ids;
    private final Map<Role, Ready> ready = new TreeMap<>();
    /** What each daemon last said that it waits for; empty for nothing. */
    private final Map<Role, String> waits = new TreeMap<>();

    private final ArrayDeque<Unaccepted> unaccepted = new ArrayDeque<>();
    private State state = State.CLOSED;
    private long id;
    private long sentGrant;

    Sessions(Supplier<Set<Role>> present, BiConsumer<Role, Envelope.Builder> daemons, Job job, LongSupplier ids) {
        this.present = present;
        this.daemons = daemons;
        roles = job.roles();
        timetable = new Timetable(job.experiment());
        this.ids = ids;
    }

    boolean isClosed() {
        return state == State.CLOSED;
    }

    boolean isStreaming() {
        return state == State.STREAMING;
    }

    List<Role> absent() {
        return roles.stream().filter(role -> !present.get().contains(role)).toList();
    }

    void onHeartbeat(Role role, Heartbeat heartbeat) {
        waits.put(role, heartbeat.getWaitingFor());
    }

    /** What the daemons wait for, a clause for each one that does. */
    List<String> waits() {
        return waits.entrySet().stream()
                .filter(wait -> !wait.getValue().isEmpty())
                .map(wait -> "the " + wait.getKey() + " waits for " + wait.getValue())
                .toList();
    }

    /** The nodes that have said that they report each round. */
    List<Role> reporters() {
        return roles.stream()
                .filter(role ->
                        ready.getOrDefault(role, Ready.getDefaultInstance()).getReports())
                .toList();
    }

    /** The bursts below this number have been granted to the owner. */
    long granted() {
        return sentGrant;
    }

    boolean allWait() {
        return waits().size() == roles.size();
    }

    boolean isCurrent(Role role, Envelope message) {
        return state != State.CLOSED && message.getSession() == id && roles.contains(role);
    }

    void open(Function<Role, Prepare> prepares) {
        id = ids.getAsLong();
        state = State.PREPARING;
        sentGrant = 0;
        ready.clear();
        waits.clear();
        unaccepted.clear();
        roles.forEach(role -> daemons.accept(role, Wire.envelope(id).setPrepare(prepares.apply(role))));
    }

    /** Returns true when the last daemon has become ready, and the session streams. */
    boolean onReady(Role role, Ready message) {
        ready.put(role, message);
        if (state != State.PREPARING || ready.size() < roles.size()) {
            return false;
        }
        state = State.STREAMING;
        return true;
    }

    /** Tells the emulator where the nodes' streams are, and the nodes where the emulator's are. */
    void start() {
        Start.Builder forEmulator = Start.newBuilder();
        Start.Builder forNodes = Start.newBuilder();
        ready.forEach((role, message) ->
                (role.equals(Role.EMULATOR) ? forNodes : forEmulator).putAllEndpoints(message.getEndpointsMap()));
        roles.forEach(role ->
                daemons.accept(role, Wire.envelope(id).setStart(role.equals(Role.EMULATOR) ? forEmulator : forNodes)));
    }

    void publish(Plan plan) {
        unaccepted.add(new Unaccepted(plan, new TreeSet<>(roles)));
        roles.forEach(role -> daemons.accept(role, Wire.envelope(id).setPlan(plan)));
    }

    void onAccepted(Role role, int version) {
        unaccepted.stream()
                .filter(entry -> entry.plan().getVersion() == version)
                .forEach(entry -> entry.daemons().remove(role));
        unaccepted.removeIf(entry -> entry.daemons().isEmpty());
    }

    /** Grants as much of {@code until} as the accepted plans cover. */
    void grant(long until) {
        long safe = unaccepted.isEmpty()
                ? until
                : Math.min(until, unaccepted.getFirst().plan().getFirstBurst());
        if (safe > sentGrant) {
            sentGrant = safe;
            daemons.accept(
                    timetable.owner(),
                    Wire.envelope(id).setGrant(Grant.newBuilder().setUntilBurst(safe)));
        }
    }

    /** Passes a loss on to the sinks, for their recordings. */
    void forward(Loss loss) {
        timetable
                .network()
                .sinks()
                .forEach(sink -> daemons.accept(sink, Wire.envelope(id).setLoss(loss)));
    }

    /** Passes the destination's request on to every relay. */
    void forward(Request request) {
        roles.stream()
                .filter(Role::isRelay)
                .forEach(relay -> daemons.accept(relay, Wire.envelope(id).setRequest(request)));
    }

    void setGain(Role sender, double db) {
        daemons.accept(
                sender,
                Wire.envelope(id).setTransmitGain(TransmitGain.newBuilder().setDb(db)));
    }

    void nudge(Role sender, Nudge nudge) {
        daemons.accept(sender, Wire.envelope(id).setNudge(nudge));
    }

    void close(Stop stop) {
        state = State.CLOSED;
        roles.forEach(role -> daemons.accept(role, Wire.envelope(id).setStop(stop)));
    }
}
