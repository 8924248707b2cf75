package org.batonsdr.live.controller;

import static org.batonsdr.BadInputException.require;

import io.netty.channel.EventLoopGroup;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.batonsdr.NanoClock;
import org.batonsdr.live.protocol.Access;
import org.batonsdr.live.protocol.ControlServer;
import org.batonsdr.live.protocol.Wire;
import org.batonsdr.live.protocol.wire.Envelope;
import org.batonsdr.live.protocol.wire.Heartbeat;
import org.batonsdr.network.Role;
import org.batonsdr.results.RunResult;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps the daemons' connections, and runs one live run at a time on them. Any thread may call it. */
public final class Controller implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Controller.class);
    private static final int TICK_MILLIS = 100;

    private final EventLoopGroup loop = Wire.newLoop("controller");
    private final ControlServer server;
    private final BiConsumer<Role, Heartbeat> observer;
    private final Map<Role, Heartbeat> daemons = new ConcurrentHashMap<>();
    private final NanoClock clock;
    private final long segmentSamples;
    private final AtomicLong sessionIds = new AtomicLong();
    private volatile @Nullable LiveRun run;

    /** {@code observer} sees every heartbeat, on the controller's thread. */
    public Controller(InetSocketAddress listen, Access access, BiConsumer<Role, Heartbeat> observer) {
        this(listen, access, observer, NanoClock.SYSTEM, Segment.SAMPLES);
    }

    /** With a clock, and a length of {@link Segment}, that need no waiting for. */
    Controller(
            InetSocketAddress listen,
            Access access,
            BiConsumer<Role, Heartbeat> observer,
            NanoClock clock,
            long segmentSamples) {
        this.clock = clock;
        this.segmentSamples = segmentSamples;
        this.observer = observer;
        try {
            server = new ControlServer(listen, access, loop, new Listener());
        } catch (RuntimeException e) {
            Wire.shutDown(loop);
            throw e;
        }
        Wire.repeat(loop, TICK_MILLIS, this::tick, failure -> withRun(current -> current.finish(failure)));
    }

    public InetSocketAddress address() {
        return server.address();
    }

    /** The latest heartbeat of each daemon that is connected. */
    public Map<Role, Heartbeat> daemons() {
        return Map.copyOf(daemons);
    }

    /** Starts a run, which goes on from the counts in {@code start} as soon as its daemons are there. */
    public LiveRun start(Job job, RunResult start) {
        return start(job, start, run -> {});
    }

    /** {@code connect} gets the run before it can have counted anything. */
    public synchronized LiveRun start(Job job, RunResult start, Consumer<LiveRun> connect) {
        LiveRun previous = run;
        require(previous == null || previous.done().isDone(), "a run is in progress; stop it first");
        LiveRun next = new LiveRun(
                job,
                start,
                new Sessions(server::present, server::send, job, sessionIds::incrementAndGet),
                new AwakeClock(clock),
                job.medium(segmentSamples),
                task -> loop.execute(() -> withRun(current -> task.run())));
        connect.accept(next);
        run = next;
        loop.execute(() -> withRun(LiveRun::tick));
        return next;
    }

    private void tick() {
        server.heartbeat();
        withRun(LiveRun::tick);
    }

    /** A fault in handling a run ends that run, and never the controller. */
    private void withRun(Consumer<LiveRun> action) {
        LiveRun current = run;
        if (current != null && !current.done().isDone()) {
            try {
                action.accept(current);
            } catch (RuntimeException | Error e) {
                LOG.debug("the run failed", e);
                current.finish(e);
            }
        }
    }

    @Override
    public void close() {
        if (!loop.isShuttingDown()) {
            loop.submit(() -> withRun(current -> current.finish(null))).awaitUninterruptibly();
            Wire.shutDown(loop);
        }
    }

    private final class Listener implements ControlServer.Listener {
        @Override
        public void onJoin(Role role) {
            LOG.info("the {} has joined", role);
            daemons.put(role, Heartbeat.getDefaultInstance());
            withRun(LiveRun::tick);
        }

        @Override
        public void onLeave(Role role) {
            daemons.remove(role);
            withRun(current -> current.onLeave(role));
        }

        @Override
        public void onMessage(Role role, Envelope message) {
            if (message.hasHeartbeat()) {
                daemons.put(role, message.getHeartbeat());
                observer.accept(role, message.getHeartbeat());
            }
            withRun(current -> current.onMessage(role, message));
        }
    }
}
