package org.batonsdr.live.protocol;

import java.net.InetSocketAddress;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.batonsdr.Failure;
import org.batonsdr.NanoClock;
import org.batonsdr.live.protocol.wire.Envelope;
import org.batonsdr.live.protocol.wire.Heartbeat;
import org.batonsdr.live.protocol.wire.Prepare;
import org.batonsdr.live.protocol.wire.Severity;
import org.batonsdr.live.radio.BrokenStreamException;
import org.batonsdr.network.Role;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What nodes and the emulator have in common: a connection to the controller, and one thread that owns the current
 * {@link Session} and runs its work loop. Losing the controller ends the session, and with it any transmission. No failure
 * of a session ends the daemon.
 */
public final class Daemon implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Daemon.class);

    private final Role role;
    private final Session.Factory sessions;
    private final NanoClock clock;
    private final ControlClient client;
    private final Thread worker;
    private final BlockingQueue<Runnable> commands = new LinkedBlockingQueue<>();
    private final CompletableFuture<Void> ended = new CompletableFuture<>();
    private volatile @Nullable SessionContext context;
    private volatile @Nullable Active active;
    private boolean started;

    private record Active(SessionContext context, Session session) {}

    public Daemon(Role role, InetSocketAddress controller, Access access, NanoClock clock, Session.Factory sessions) {
        this.role = role;
        this.clock = clock;
        this.sessions = sessions;
        client = new ControlClient(role, controller, access, new Listener());
        worker = new Thread(this::loop, role.toString());
        worker.start();
        client.start();
    }

    /** Completes when the daemon is closed, or with the controller's reason for refusing it. */
    public CompletableFuture<Void> ended() {
        return ended;
    }

    private void loop() {
        try {
            while (!ended.isDone()) {
                Runnable command =
                        started ? commands.poll() : commands.poll(Session.WAIT_MILLIS, TimeUnit.MILLISECONDS);
                step(command);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            endSeries();
        }
    }

    private void step(@Nullable Runnable command) {
        Active current = active;
        try {
            if (command != null) {
                command.run();
            } else if (started && current != null) {
                current.session().work();
                current.context().flushIfDue();
            }
        } catch (RuntimeException | Error e) {
            fail(command == null && current != null ? current.context() : context, e);

            try {
                endSession();
            } catch (RuntimeException | Error again) {
                LOG.debug("{}: the failed session did not close cleanly", role, again);
            }
        }
    }

    private void fail(@Nullable SessionContext failed, Throwable cause) {
        LOG.debug("{}: the session failed", role, cause);
        if (failed != null && cause instanceof BrokenStreamException) {
            failed.sendFault(Severity.RESTART, String.valueOf(cause.getMessage()));
        } else if (failed != null) {
            failed.sendFault(Severity.FATAL, Failure.describe(cause));
        }
    }

    private void prepare(SessionContext next) {
        endSession();
        // The controller may have moved on while this waited.
        if (next.equals(context)) {
            Session session = sessions.open(next);
            active = new Active(next, session);
            client.send(Wire.envelope(next.id()).setReady(session.ready()));
        }
    }

    private void start(Envelope message) {
        Active current = active;
        if (current != null && current.context().id() == message.getSession() && !started) {
            current.session().start(message.getStart());
            started = true;
        }
    }

    private void endSession() {
        Active current = active;
        active = null;
        started = false;
        if (current != null) {
            client.flush();
            current.session().close();
        }
    }

    private void endSeries() {
        endSession();
        sessions.endSeries();
    }

    @Override
    public void close() {
        client.close();
        ended.complete(null);
        try {
            worker.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private final class Listener implements ControlClient.Listener {
        private PlanBook plans = new PlanBook("", false);

        @Override
        public void onMessage(Envelope message) {
            SessionContext current = context;
            if (message.hasPrepare()) {
                Prepare prepare = message.getPrepare();
                plans = plans.next(prepare.getExperiment());
                SessionContext next = new SessionContext(message.getSession(), prepare, plans, clock, client);
                context = next;
                commands.add(() -> prepare(next));
            } else if (message.hasStart()) {
                commands.add(() -> start(message));
            } else if (message.hasStop()) {
                if (current != null) {
                    current.accept(message);
                }
                context = null;
                commands.add(message.getStop().getContinues() ? Daemon.this::endSession : Daemon.this::endSeries);
            } else if (current != null && current.id() == message.getSession()) {
                current.accept(message);
            }
        }

        @Override
        public void onDisconnect() {
            context = null;
            commands.add(Daemon.this::endSeries);
        }

        @Override
        public void onRefusal(String reason) {
            ended.completeExceptionally(new Failure("the controller refused this " + role + ": " + reason));
        }

        @Override
        public void onFailure(Throwable failure) {
            fail(context, failure);
        }

        @Override
        public void onBeat() {
            Active current = active;
            client.send(
                    current == null
                            ? Wire.envelope(0).setHeartbeat(Heartbeat.getDefaultInstance())
                            : Wire.envelope(current.context().id())
                                    .setHeartbeat(current.session().heartbeat()));
        }
    }
}
