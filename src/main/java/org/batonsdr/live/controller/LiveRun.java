package org.batonsdr.live.controller;

import static org.batonsdr.BadInputException.require;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.batonsdr.Failure;
import org.batonsdr.Text;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.protocol.wire.Envelope;
import org.batonsdr.live.protocol.wire.Fault;
import org.batonsdr.live.protocol.wire.Heartbeat;
import org.batonsdr.live.protocol.wire.Ready;
import org.batonsdr.live.protocol.wire.Report;
import org.batonsdr.live.protocol.wire.Stop;
import org.batonsdr.network.Role;
import org.batonsdr.results.BurstFades;
import org.batonsdr.results.PointResult;
import org.batonsdr.results.RoundCounts;
import org.batonsdr.results.Run;
import org.batonsdr.results.RunResult;
import org.batonsdr.results.StopReason;
import org.batonsdr.results.TrafficCounts;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One live run. Any break in the daemons or their streams ends the session. Its {@link Medium} says what is then
 * lost, and a new session goes on from there.
 * Its public methods may be called from any thread; all its state belongs to the controller's.
 */
public final class LiveRun implements Run {
    private static final Logger LOG = LoggerFactory.getLogger(LiveRun.class);

    private final Job job;
    private final Medium medium;
    private final Executor thread;
    private final AwakeClock clock;
    private final Sessions sessions;
    private final Sweep sweep;
    private final HostStatistics health;
    private final Watchdog watchdog;
    private final Warnings warnings;
    private final TrafficLedger traffic;
    private final List<Role> roles;
    private final long frameLimit;
    private final SweepPoints points;

    private final CompletableFuture<Void> done = new CompletableFuture<>();
    private volatile ResolvedExperiment experiment;
    private volatile RunResult result;
    private volatile Status status = new Status("starting", false);

    private volatile String label = "";

    private boolean paused;
    private boolean everStreamed;
    private boolean grantIsDue;
    private String stall = "";

    LiveRun(Job job, RunResult start, Sessions sessions, AwakeClock clock, Medium medium, Executor thread) {
        this.job = job;
        this.sessions = sessions;
        this.clock = clock;
        this.thread = thread;
        this.medium = medium;
        experiment = job.experiment();
        result = start;
        Timetable timetable = new Timetable(experiment);
        roles = job.roles();
        health = new HostStatistics(experiment, timetable, start.figures());
        watchdog = new Watchdog(
                clock, job.patience(), medium.wallSeconds(2.0 * timetable.maxCoast() * timetable.roundSeconds()));
        warnings = new Warnings(medium);
        traffic = new TrafficLedger(timetable, warnings, start.figures());
        if (experiment.link().traffic()) {
            warnings.warn(
                    "traffic",
                    Text.format(
                            "a run with outside traffic does not repeat by its seed; its error rates rest on the first %d of the %d frames in each burst%s, which carry the test pattern",
                            timetable.testFrames(0),
                            timetable.frames(0),
                            timetable.hasModes() ? " of the first mode, and a like share of the others'" : ""));
        }
        points = new SweepPoints(job, timetable, medium, start.points());
        sweep = new Sweep(job, timetable, medium, points.waiting(), health.firstFreeBurst(), sessions);
        LivePoint first = points.all().get(0);
        // A policy's shares are not known, so each mode is expected to get as many rounds as any other.
        frameLimit = Math.min(
                Math.max(first.frameLimit(), experiment.stop().maxFrames()), (long) ((double) first.frameLimit()
                        * timetable.framesPerCount(0)
                        / first.tallies().size()));
    }

    /** Called several times a second, and whenever a daemon joins. */
    void tick() {
        if (paused || (!everStreamed && (!sessions.absent().isEmpty() || clock.nanos() < Job.PATIENCE.toNanos()))) {
            // Daemons may be started in any order, and at leisure, and they warm up before their first session.
            watchdog.reset();
        }
        follow();
        if (watchdog.hasLostPatience()) {
            stall = activity();
            String cause = "no samples came in " + job.patience().toSeconds() + " s: " + stall;
            abandon("no_samples", cause);
            if (!medium.isRepeatable() && points.all().stream().allMatch(point -> point.accountedFor() == 0)) {
                finish(new Failure(cause));
            }
        } else if (watchdog.keepsRestarting()) {
            abandon(
                    "restarts",
                    "the streams broke " + Watchdog.MAX_RESTARTS + " times with no frame counted in between; last, "
                            + stall);
        } else if (watchdog.isFruitless()) {
            abandon(
                    "fruitless",
                    "samples came, but no whole round that could be counted, as when a stream keeps slipping; lower the rig's sample_rate, raise its lead_time, or give the hosts less else to do");
        } else if (watchdog.isSessionFruitless()) {
            restart("the streams bring nothing that could be counted");
        } else if (sessions.isStreaming() && watchdog.isStalled() && medium.isBroken(sessions.allWait())) {
            stall = "";
            restart("the streams stand still, " + activity());
        }
        goOn();
        publish();
    }

    private void follow() {
        sweep.current()
                .or(() -> points.waiting().stream().findFirst())
                .ifPresent(point -> warnings.follow(point, clock.nanos()));
    }

    private void abandon(String cause, String message) {
        warnings.warn(cause, message);
        endSession(true);
        sweep.abandon(StopReason.NO_SAMPLES);
        watchdog.reset();
    }

    /** Ends the run, or opens its next session, if it is time to. */
    private void goOn() {
        if (sweep.isDone()) {
            finish(null);
        } else if (!paused
                && !done.isDone()
                && sessions.isClosed()
                && sessions.absent().isEmpty()) {
            sweep.open();
        }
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
        sweep.onMessage(role, message);
        switch (message.getBodyCase()) {
            case READY -> onReady(role, message.getReady());
            case REPORT, SENT -> takeReports();
            case FORWARDED -> health.onForwarded(message.getForwarded());
            case DATAGRAM_TALLY -> traffic.add(message.getDatagramTally());
            case DEVICE_READING -> medium.onReading(role, message.getDeviceReading());
            case FAULT -> onFault(role, message.getFault());
            case HEARTBEAT -> onHeartbeat(role, message.getHeartbeat());
            default -> {}
        }
        // Messages that arrive together get one grant.
        if (!grantIsDue) {
            grantIsDue = true;
            thread.execute(this::grant);
        }
    }

    private void grant() {
        grantIsDue = false;
        if (sessions.isStreaming()) {
            sessions.grant(sweep.granted());
        }
    }

    private void onReady(Role role, Ready ready) {
        if (sessions.onReady(role, ready)) {
            everStreamed = true;
            watchdog.onSession();
            sweep.begin();
            sessions.start();
        }
    }

    /** While an emulated run is paused its reports wait, and without grants the link stands still. */
    private void takeReports() {
        while (!paused && sessions.isStreaming()) {
            Optional<Report> report = sweep.nextReport();
            if (report.isEmpty()) {
                return;
            }
            onReport(report.get());
        }
    }

    private void onReport(Report report) {
        follow();
        stall = "";
        if (sweep.isCatchingUp()) {
            health.stopTiming();
        } else {
            health.onReport(report.getLocked(), clock.nanos());
        }
        Optional<LivePoint> point = sweep.current();
        long before = point.map(LivePoint::frames).orElse(0L);
        boolean over = sweep.onReport(report);
        traffic.settle(sweep.settledUntil());
        watchdog.onReport(report, point.map(LivePoint::frames).orElse(0L) > before);
        if (over) {
            endSession(false);
        }
        goOn();
    }

    private void onHeartbeat(Role role, Heartbeat heartbeat) {
        health.onHeartbeat(heartbeat);
        sessions.onHeartbeat(role, heartbeat);
        if (warnings.onHeartbeat(role, heartbeat)) {
            watchdog.onTrouble();
        }
    }

    private void onFault(Role role, Fault fault) {
        String message = "the " + role + ": " + fault.getMessage();
        switch (fault.getSeverity()) {
            case RESTART -> restart(message);
            case FATAL -> {
                warnings.warn("failure", message);
                finish(new Failure(message));
            }
            default -> warnings.onWarning(role, fault);
        }
    }

    private void restart(String cause) {
        if (!sessions.isClosed()) {
            LOG.warn("{}; starting the streams anew", cause);
            stall = cause;
            health.add("restarts", 1);
            watchdog.onRestart();
            endSession(true);
        }
    }

    private void endSession(boolean broken) {
        Stop.Builder stop = Stop.newBuilder().setContinues(medium.isRepeatable());
        if (sessions.isStreaming()) {
            stop.setCountedUntil(sweep.end(broken));
        }
        sessions.close(stop.build());
        traffic.endSession();

        health.stopTiming();
    }

    /** Ends the run, as failed if there is a cause. */
    void finish(@Nullable Throwable failure) {
        if (done.isDone()) {
            return;
        }
        Throwable cause = failure;
        try {
            endSession(false);
            points.all().stream()
                    .filter(point -> point.reason() == StopReason.RUNNING)
                    .forEach(point -> point.setReason(StopReason.INTERRUPTED));
            publish();
        } catch (RuntimeException | Error e) {
            // What failed the run may fail again here, and the run must still end.
            cause = failure == null ? e : failure;
        }
        sessions.close(Stop.getDefaultInstance());
        status = new Status(cause == null ? "finished" : "failed: " + Failure.describe(cause), false);
        if (cause == null) {
            done.complete(null);
        } else {
            done.completeExceptionally(cause);
        }
    }

    private void publish() {
        if (!done.isDone()) {
            sweep.choiceDelayRounds().ifPresent(health::setChoiceDelay);
            List<PointResult> counts = points.all().stream()
                    .flatMap(point -> point.results().stream())
                    .toList();
            Map<String, Double> figures = health.figures(sweep.granted());
            figures.putAll(traffic.figures());
            result = warnings.addTo(result.with(counts, figures));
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
        if (watchdog.isQuiet() && !sessions.waits().isEmpty()) {
            return String.join("; ", sessions.waits());
        }
        if (!stall.isEmpty()) {
            return stall;
        }
        return sessions.isStreaming() ? sweep.activity() : "starting";
    }

    /**
     * Goes on with a changed experiment, which must keep its timetable. The point in hand ends, and it and the rest of the
     * sweep are counted afresh as points of a new variant, so that no counts mix.
     */
    public void change(ResolvedExperiment changed, String description) {
        require(changed.modes().isEmpty(), "a run with modes cannot be changed while it goes on; start another");
        thread.execute(() -> {
            experiment = changed;
            endSegment();
            points.change(sweep.current(), changed, description);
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
            LivePoint wanted = points.at(snrDb, sweep.current(), experiment);
            endSegment();
            points.waiting().remove(wanted);
            points.waiting().addFirst(wanted);
            sweep.cutShort(StopReason.RUNNING);
            publish();
        });
    }

    /** With the emulator, the point in hand goes back to those that wait, and any other starts afresh. */
    private void endSegment() {
        if (medium.isRepeatable() && !done.isDone()) {
            endSession(false);
        }
    }

    /** Hands each counted burst's levels on, on the controller's thread. */
    public void reportFadesTo(Consumer<BurstFades> sink) {
        points.reportFadesTo(sink);
    }

    /** Hands each counted round on, on the controller's thread. */
    public void reportRoundsTo(RoundCounts.Sink sink) {
        points.reportRoundsTo((firstFrame, round) -> sink.accept(firstFrame, round.with(round.frames(), label)));
    }

    /** Hands on each stretch of each flow's datagrams, with their delays in seconds, on the controller's thread. */
    public void reportTrafficTo(BiConsumer<TrafficCounts, List<Float>> sink) {
        traffic.reportTo(sink);
    }

    /** On a rig, tells how the radios are set whenever a point's counting starts, on the controller's thread. */
    public void reportRadiosTo(Consumer<JsonNode> sink) {
        medium.reportRadiosTo(sink);
    }

    /** Marks the rounds that are counted from now on with a place or an event, or with nothing if it is empty. */
    public void setLabel(String text) {
        label = RoundCounts.checkedLabel(text);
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
    public ResolvedExperiment experiment() {
        return experiment;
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
            health.stopTiming();
            if (pause && !medium.isRepeatable() && !done.isDone()) {
                endSession(false);
            }
            takeReports();
            grant();
            publish();
        });
    }
}
