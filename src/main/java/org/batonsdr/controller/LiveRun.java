package org.batonsdr.controller;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.batonsdr.Failure;
import org.batonsdr.Text;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.protocol.ControlServer;
import org.batonsdr.protocol.wire.Envelope;
import org.batonsdr.protocol.wire.Fault;
import org.batonsdr.protocol.wire.Ready;
import org.batonsdr.protocol.wire.Report;
import org.batonsdr.results.PointResult;
import org.batonsdr.results.Run;
import org.batonsdr.results.RunResult;
import org.batonsdr.results.StopReason;
import org.batonsdr.rig.Rig;
import org.batonsdr.scheme.Role;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One live run. Any break in the daemons or their streams ends the session; the bursts on their way are counted as
 * dropped, and a new session goes on from there. Its public methods may be called from any thread; all its state belongs
 * to the controller's.
 */
public final class LiveRun implements Run {
    private static final Logger LOG = LoggerFactory.getLogger(LiveRun.class);
    /** The stored figure that keeps a resumed run from using burst numbers, and so payloads and fading, again. */
    private static final String NEXT_BURST = "next_burst";
    /** On radios, how long reports may stay away before the streams are opened anew. */
    private static final long STALL_NANOS = 4_000_000_000L;

    private final Job job;
    private final RunResult start;
    private final Executor thread;
    private final Timetable timetable;
    private final Sessions sessions;
    private final Sweep sweep;
    private final Health health;
    private final List<Role> roles;
    private final long frameLimit;
    private final List<LivePoint> points = new ArrayList<>();
    private final Map<Role, String> waits = new EnumMap<>(Role.class);
    private final CompletableFuture<Void> done = new CompletableFuture<>();
    private volatile ResolvedExperiment setup;
    private volatile RunResult result;
    private volatile Status status = new Status("starting", false);
    private boolean paused;
    private boolean everStreamed;
    private long lastReportNanos = System.nanoTime();
    private long sessionNanos;
    private String stall = "";

    LiveRun(Job job, RunResult start, ControlServer server, LongSupplier sessionIds, Executor thread) {
        this.job = job;
        this.start = start;
        this.thread = thread;
        setup = job.setup();
        result = start;
        timetable = new Timetable(setup);
        roles = job.roles();
        sessions = new Sessions(server, roles, sessionIds);
        health = new Health(timetable, start.figures());
        int payloadBits = setup.scheme().payloadBits();
        // A killed run got further than its last save says.
        long firstBurst = start.figures().containsKey(NEXT_BURST)
                ? Math.round(requireNonNull(start.figures().get(NEXT_BURST))) + 100_000
                : 0;
        Ledger ledger = new Ledger(
                firstBurst,
                timetable.framesPerRound(),
                (firstFrame, frames, data) -> job.transfer()
                        .ifPresent(file -> file.accept(firstFrame * payloadBits, frames * payloadBits, data)));
        LinkControl linkControl = new LinkControl(
                setup,
                timetable,
                job.rig().stream().mapToDouble(Rig::maxAmplitude).findAny());
        sweep = new Sweep(timetable, linkControl, ledger, job.rig().isPresent(), sessions::publish);
        for (PointResult stored : start.points()) {
            LivePoint point = addPoint(setup, stored);
            if (stored.variant().isEmpty()
                    && setup.experiment().channel().snrDb().contains(stored.snrDb())
                    && point.verdict() == StopReason.RUNNING) {
                point.setReason(point.sent() == 0 ? StopReason.PENDING : StopReason.INTERRUPTED);
                sweep.waiting().add(point);
            }
        }
        frameLimit = points.get(0).frameLimit();
        if (setup.signalling().antennas().hasChoice()) {
            health.set("feedback_delay_frames", (timetable.windowRounds() + 1.0) * timetable.framesPerRound());
        }
    }

    private LivePoint addPoint(ResolvedExperiment pointSetup, PointResult stored) {
        long dataFrames = job.transfer()
                .map(file -> file.frames(pointSetup.scheme().payloadBits()))
                .orElse(0L);
        points.add(new LivePoint(points.size(), pointSetup, stored, timetable, dataFrames));
        return points.get(points.size() - 1);
    }

    /** Called several times a second, and whenever a daemon joins. */
    void tick() {
        long now = System.nanoTime();
        if (paused || (!everStreamed && !sessions.absent().isEmpty())) {
            // Daemons may be started in any order, and at leisure.
            lastReportNanos = now;
        }
        if (now - lastReportNanos > job.patience().toNanos()) {
            String cause = activity();
            endSession(true);
            sweep.abandon(StopReason.NO_SAMPLES);
            lastReportNanos = now;
            stall = cause;
            if (job.rig().isPresent() && points.stream().allMatch(point -> point.sent() == 0)) {
                finish(new Failure("no samples came in " + job.patience().toSeconds() + " s: " + cause));
            }
        } else if (job.rig().isPresent()
                && sessions.state() == Sessions.State.STREAMING
                && now - Math.max(lastReportNanos, sessionNanos) > STALL_NANOS) {
            stall = activity();
            restart("the streams stand still, " + stall);
        }
        if (sweep.isDone()) {
            finish(null);
        } else if (!paused
                && !done.isDone()
                && sessions.state() == Sessions.State.CLOSED
                && sessions.absent().isEmpty()) {
            waits.clear();
            sessions.open(role -> job.prepare(role, timetable, setup, sweep.granted()));
        }
        publish();
    }

    void onLeave(Role role) {
        if (roles.contains(role)) {
            restart("lost the " + role);
        }
    }

    void onMessage(Role role, Envelope message) {
        if (done.isDone() || !sessions.isCurrent(role, message)) {
            return;
        }
        switch (message.getBodyCase()) {
            case READY -> onReady(role, message.getReady());
            case PLAN_ACCEPTED ->
                sessions.onAccepted(role, message.getPlanAccepted().getVersion());
            case REPORT -> onReport(role, message.getReport());
            case LOSS -> {
                sweep.onLoss(message.getLoss().getBurst(), role);
                sessions.forward(message.getLoss());
            }
            case FAULT -> onFault(role, message.getFault());
            case HEARTBEAT -> {
                health.onHeartbeat(message.getHeartbeat());
                waits.put(role, message.getHeartbeat().getWaitingFor());
            }
            default -> {}
        }
        if (sessions.state() == Sessions.State.STREAMING) {
            sessions.grant(sweep.granted());
        }
    }

    private void onReady(Role role, Ready ready) {
        if (sessions.onReady(role, ready)) {
            everStreamed = true;
            sessionNanos = System.nanoTime();
            sweep.begin(setup);
            sessions.start();
        }
    }

    private void onReport(Role role, Report report) {
        if (role == Role.DESTINATION && sessions.state() == Sessions.State.STREAMING) {
            lastReportNanos = System.nanoTime();
            stall = "";
            health.onReport(report.getLocked());
            sweep.onReport(report);
            if (sweep.isDone()) {
                finish(null);
            }
        }
    }

    private void onFault(Role role, Fault fault) {
        String message = "the " + role + ": " + fault.getMessage();
        switch (fault.getSeverity()) {
            case RESTART -> restart(message);
            case FATAL -> finish(new Failure(message));
            default -> LOG.warn("{}", message);
        }
    }

    private void restart(String cause) {
        if (sessions.state() != Sessions.State.CLOSED) {
            LOG.warn("{}; starting the streams anew", cause);
            health.add("restarts", 1);
            endSession(true);
        }
    }

    private void endSession(boolean broken) {
        if (sessions.state() == Sessions.State.STREAMING) {
            sweep.end(broken);
        }
        sessions.close();
        health.onSessionEnd();
    }

    /** Ends the run, as failed if there is a cause. */
    void finish(@Nullable Throwable failure) {
        if (done.isDone()) {
            return;
        }
        endSession(false);
        points.stream()
                .filter(point -> point.reason() == StopReason.RUNNING)
                .forEach(point -> point.setReason(StopReason.INTERRUPTED));
        publish();
        status = new Status(failure == null ? "finished" : "failed: " + Failure.describe(failure), false);
        if (failure == null) {
            done.complete(null);
        } else {
            done.completeExceptionally(failure);
        }
    }

    private void publish() {
        if (!done.isDone()) {
            health.set(NEXT_BURST, (double) sweep.granted());
            result = start.with(points.stream().map(LivePoint::result).toList(), health.figures());
            status = new Status(activity(), paused);
        }
    }

    private String activity() {
        if (paused) {
            return "paused";
        }
        if (!sessions.absent().isEmpty()) {
            return "waiting for "
                    + sessions.absent().stream().map(role -> "the " + role).collect(Collectors.joining(", "));
        }
        if (System.nanoTime() - Math.max(lastReportNanos, sessionNanos) > 1_000_000_000L
                && waits.values().stream().anyMatch(wait -> !wait.isEmpty())) {
            return waits.entrySet().stream()
                    .filter(wait -> !wait.getValue().isEmpty())
                    .map(wait -> "the " + wait.getKey() + " waits for " + wait.getValue())
                    .collect(Collectors.joining("; "));
        }
        if (!stall.isEmpty() || sessions.state() != Sessions.State.STREAMING) {
            return stall.isEmpty() ? "starting" : stall;
        }
        return sweep.current()
                .map(point ->
                        (sweep.isCounting() ? "counting at " : "training at ") + Text.number(point.snrDb()) + " dB")
                .orElse("finishing");
    }

    /**
     * Goes on with a changed experiment, which must keep its timetable. The point in hand ends, and it and the rest of the
     * sweep are counted afresh as points of a new variant, so that no counts mix.
     */
    public void change(ResolvedExperiment changed, String description) {
        thread.execute(() -> {
            setup = changed;
            List<LivePoint> remaining = Stream.concat(sweep.current().stream(), sweep.waiting().stream())
                    .toList();
            sweep.waiting().forEach(point -> point.setReason(StopReason.CHANGED));
            sweep.waiting().clear();
            for (LivePoint point : remaining) {
                String variant = point.variant().isEmpty() ? description : point.variant() + "; " + description;
                sweep.waiting().add(addPoint(changed, PointResult.pending(changed, point.snrDb(), variant)));
            }
            sweep.cutShort(StopReason.CHANGED);
            publish();
        });
    }

    /** Measures this point of the sweep next, adding it if it is new. The point in hand is taken up again afterwards. */
    public void jumpTo(double snrDb) {
        thread.execute(() -> {
            if (sweep.current().filter(point -> point.snrDb() == snrDb).isPresent()) {
                return;
            }
            String variant = sweep.current()
                    .or(() -> sweep.waiting().stream().findFirst())
                    .map(LivePoint::variant)
                    .orElse("");
            boolean measured = points.stream()
                    .anyMatch(point -> point.snrDb() == snrDb && point.variant().equals(variant));
            LivePoint wanted = sweep.waiting().stream()
                    .filter(point -> point.snrDb() == snrDb)
                    .findFirst()
                    .orElseGet(() -> addPoint(
                            setup,
                            PointResult.pending(
                                    setup,
                                    snrDb,
                                    measured ? (variant + " repeat " + points.size()).strip() : variant)));
            sweep.waiting().remove(wanted);
            sweep.waiting().addFirst(wanted);
            sweep.cutShort(StopReason.RUNNING);
            publish();
        });
    }

    /** Ends the run as failed, keeping what it has. */
    public void fail(Throwable cause) {
        if (!done.isDone()) {
            thread.execute(() -> finish(cause));
        }
    }

    /** The daemons that it needs. */
    public List<Role> roles() {
        return roles;
    }

    public Job job() {
        return job;
    }

    @Override
    public ResolvedExperiment setup() {
        return setup;
    }

    @Override
    public RunResult result() {
        return result;
    }

    @Override
    public long frameLimit() {
        return frameLimit;
    }

    @Override
    public Status status() {
        return status;
    }

    @Override
    public CompletableFuture<Void> done() {
        return done;
    }

    @Override
    public void stop() {
        if (!done.isDone()) {
            thread.execute(() -> finish(null));
        }
    }

    @Override
    public void setPaused(boolean pause) {
        thread.execute(() -> {
            paused = pause;
            if (pause && !done.isDone()) {
                endSession(false);
            }
            publish();
        });
    }
}
