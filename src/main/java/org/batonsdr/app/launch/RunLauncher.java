package org.batonsdr.app.launch;

import static java.util.Objects.requireNonNull;
import static org.batonsdr.BadInputException.require;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.batonsdr.Failure;
import org.batonsdr.Lazy;
import org.batonsdr.Text;
import org.batonsdr.app.web.Host;
import org.batonsdr.app.web.Metrics;
import org.batonsdr.design.SearchRunner;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.Study;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.controller.Controller;
import org.batonsdr.live.controller.FileTransfer;
import org.batonsdr.live.controller.Flowgraphs;
import org.batonsdr.live.controller.Job;
import org.batonsdr.live.controller.LiveRun;
import org.batonsdr.live.protocol.Access;
import org.batonsdr.live.protocol.wire.Heartbeat;
import org.batonsdr.live.radio.Sockets;
import org.batonsdr.live.rig.Flowgraph;
import org.batonsdr.live.rig.GnuRadio;
import org.batonsdr.live.rig.Rig;
import org.batonsdr.live.traffic.Ports;
import org.batonsdr.network.Role;
import org.batonsdr.results.PointResult;
import org.batonsdr.results.RoundCounts;
import org.batonsdr.results.Run;
import org.batonsdr.results.RunResult;
import org.batonsdr.results.report.ResultTable;
import org.batonsdr.results.store.Recorder;
import org.batonsdr.results.store.ResultStore;
import org.batonsdr.results.store.StudyFolder;
import org.batonsdr.simulation.BatchRunner;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Wires runs together: their store, the controller, any daemons in this JVM, and GNU Radio. Closing it ends them all. */
public final class RunLauncher implements Host, AutoCloseable {
    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT).withZone(ZoneId.systemDefault());

    /** A run, its folder, and its result once that has been saved for the last time. */
    public record Started(Run run, Path folder, CompletableFuture<RunResult> saved) {}

    /** How live runs are made. {@code hosted} says which daemons run in this JVM, and {@code recorded} which record. */
    public record LiveSettings(
            Optional<Rig> rig, boolean paced, Duration patience, Predicate<Role> hosted, Set<Role> recorded) {}

    private final SearchRunner searches;
    private final Function<ResolvedExperiment, BatchRunner> batches;
    private final Path resultsRoot;
    private final boolean staysUp;
    private final Lazy<Metrics> metrics = new Lazy<>(Metrics::new);
    private final Deque<AutoCloseable> owned = new ConcurrentLinkedDeque<>();
    private final Set<Role> hosted = new TreeSet<>();
    private final List<String> announcements = new ArrayList<>();
    private volatile @Nullable Controller controller;
    private volatile @Nullable Started started;
    private volatile @Nullable StudyRun study;
    private volatile boolean warming;
    private volatile String label = "";
    private volatile Ports ports = Ports.open(List.of(), List.of(), role -> false);
    private @Nullable LiveSettings settings;
    private Access access = Access.LOOPBACK;

    /** If it {@code staysUp}, further runs can be started from the dashboard. */
    public RunLauncher(
            SearchRunner searches,
            Function<ResolvedExperiment, BatchRunner> batches,
            Path resultsRoot,
            boolean staysUp) {
        this.searches = searches;
        this.batches = batches;
        this.resultsRoot = resultsRoot;
        this.staysUp = staysUp;
    }

    public Metrics metrics() {
        return metrics.get();
    }

    /** Marks the rounds of the live runs that start from now on. */
    public void setLabel(String text) {
        label = RoundCounts.checkedLabel(text);
    }

    /** Gives the nodes in this JVM their ports, and live runs room for datagrams if there are any. Closing this closes them. */
    public void carry(Ports open) {
        ports = open;
        own(open);
    }

    public void own(AutoCloseable part) {
        owned.push(part);
    }

    /** Holds a line back until the run has started, so that a refusal stays one line. */
    public synchronized void announce(String line) {
        announcements.add(line);
    }

    public synchronized void flushAnnouncements() {
        announcements.forEach(System.err::println);
        announcements.clear();
    }

    /** Starts the controller, which live runs need. */
    public synchronized Controller listen(
            InetSocketAddress address, Access allowed, LiveSettings live, BiConsumer<Role, Heartbeat> observer) {
        access = allowed;
        settings = live;
        Controller listening = new Controller(address, allowed, (role, heartbeat) -> {
            if (!warming) {
                observer.accept(role, heartbeat);
            }
        });
        own(listening);
        controller = listening;
        return listening;
    }

    /** Starts a study, or the plain run that one without varied keys is. */
    public StudyRun launch(Study given, boolean live, Optional<Path> out) {
        Study asked = live ? given : given.byModes();
        if (asked.varies()) {
            return StudyRun.start(this, asked, live, out);
        }
        ResolvedExperiment experiment = asked.resolveFirst(searches);
        return new StudyRun(live ? runLive(experiment, out) : simulate(experiment, out));
    }

    public Started simulate(ResolvedExperiment experiment, Optional<Path> out) {
        return simulate(StudyCase.of(experiment, Map.of()), out, point -> false);
    }

    synchronized Started simulate(StudyCase part, Optional<Path> out, Predicate<PointResult> last) {
        return begin(
                part.start(), out, (stored, store) -> part.simulate(stored, batches.apply(part.experiment()), last));
    }

    /** Fits experiments to the rig or the emulator. One that {@code out} has begun with long bursts goes on with them. */
    public synchronized Function<ResolvedExperiment, Job> jobs(Optional<FileTransfer> transfer, Optional<Path> out) {
        LiveSettings live = requireNonNull(settings);
        Set<String> begun = out.stream()
                .flatMap(StudyFolder::begun)
                .map(RunResult::identity)
                .collect(Collectors.toSet());
        return experiment -> {
            ResolvedExperiment roomy = ports.isEmpty()
                    ? experiment
                    : experiment.with(experiment.link().withTraffic());
            ports.requireSuits(roomy);
            Job job = Job.of(roomy, live.rig(), live.paced(), transfer, live.patience());
            return begun.contains(job.pending().identity()) ? job : job.withShortBursts();
        };
    }

    public Started runLive(ResolvedExperiment experiment, Optional<Path> out) {
        return runLive(jobs(Optional.empty(), out).apply(experiment), out);
    }

    public synchronized Started runLive(Job job, Optional<Path> out) {
        LiveSettings live = requireNonNull(settings);
        live.recorded()
                .forEach(role -> require(
                        job.roles().contains(role)
                                && !role.equals(Role.EMULATOR)
                                && live.hosted().test(role),
                        "--record %s: no such node runs in this process; name another, or give --record to its own 'baton node'",
                        role));
        if (job.rig().isPresent() && !job.experiment().channel().hasIdealRelayLinks()) {
            announce("source_relay_db is not applied: on a rig that link is whatever the source's power makes it");
        }
        List<Flowgraph> graphs = job.rig().isPresent() ? Flowgraphs.of(job) : List.of();
        return begin(job.pending(), out, (start, store) -> {
            Path folder = store.folder();
            Optional<GnuRadio> flowgraphs = job.rig().map(rig -> new GnuRadio(rig, graphs, folder));
            flowgraphs.ifPresent(this::own);
            boolean cold = hosted.isEmpty()
                    && !start.points().stream()
                            .allMatch(point -> point.stoppedBy().isComplete());
            job.roles().stream()
                    .filter(live.hosted())
                    .filter(hosted::add)
                    .forEach(role -> host(
                            role,
                            live.recorded().contains(role)
                                    ? Optional.of(folder.resolve(role.toString()))
                                    : Optional.empty()));
            if (cold
                    && job.paced()
                    && job.rig().isEmpty()
                    && hostsAll()
                    && live.recorded().isEmpty()) {
                warming = true;
                ports.setHeld(true);
                DryRun.play(requireNonNull(controller), job);
                ports.setHeld(false);
                warming = false;
            }
            LiveRun run = requireNonNull(controller).start(job, start, fresh -> {
                fresh.setLabel(label);
                fresh.reportRadiosTo(store.radios());
                fresh.reportFadesTo(store.fades());
                fresh.reportTrafficTo((stretch, delays) -> {
                    store.traffic().add(stretch);
                    metrics().observe(stretch, delays);
                });
                fresh.reportRoundsTo(store.rounds(new Timetable(job.experiment()).links()));
            });
            flowgraphs.ifPresent(running -> {
                var unusedFailure = running.failed().whenComplete((none, failure) -> run.fail(requireNonNull(failure)));
                var unusedEnd = run.done().whenCompleteAsync((none, failure) -> running.close());
            });
            return run;
        });
    }

    private boolean hostsAll() {
        LiveSettings live = requireNonNull(settings);
        return live.hosted().test(Role.EMULATOR)
                && live.rig().stream()
                        .flatMap(rig -> rig.nodes().keySet().stream())
                        .allMatch(live.hosted());
    }

    private void host(Role role, Optional<Path> recordTo) {
        InetSocketAddress address = requireNonNull(controller).address();
        InetSocketAddress reachable = address.getAddress().isAnyLocalAddress()
                ? new InetSocketAddress(InetAddress.getLoopbackAddress(), address.getPort())
                : address;
        own(Daemons.start(role, reachable, access, hostsAll() ? Sockets.THIS_PROCESS : "127.0.0.1", recordTo, ports));
    }

    private Started begin(RunResult fresh, Optional<Path> out, BiFunction<RunResult, ResultStore, Run> launch) {
        Started previous = started;
        require(previous == null || previous.run().done().isDone(), "a run is in progress; stop it first");
        Path folder = out.orElseGet(() -> newFolder(fresh));
        ResultStore store = ResultStore.open(folder);
        try {
            RunResult start = store.begin(fresh);
            if (sent(start) > sent(fresh)) {
                announce("resuming the run in " + folder);
            }
            Run run = launch.apply(start, store);
            Started now = new Started(run, folder, Recorder.record(run, store));
            started = now;
            flushAnnouncements();
            return now;
        } catch (RuntimeException e) {
            store.close();
            throw e;
        }
    }

    static long sent(RunResult run) {
        return run.points().stream().mapToLong(PointResult::sent).sum();
    }

    /** The experiment's name came from a user, perhaps over HTTP, so only its harmless characters go into the path. */
    Path newFolder(RunResult run) {
        String stem = run.name().replaceAll("[^A-Za-z0-9_-]+", "_") + "-" + Text.label(run.level()) + "-"
                + STAMP.format(run.started());
        return Stream.iterate(1, copy -> copy + 1)
                .map(copy -> resultsRoot.resolve(copy == 1 ? stem : stem + "-" + copy))
                .filter(folder -> !Files.exists(folder))
                .findFirst()
                .orElseThrow();
    }

    @Override
    public Optional<Run> run() {
        return Optional.ofNullable(started).map(Started::run);
    }

    @Override
    public Optional<Path> folder() {
        return Optional.ofNullable(started).map(Started::folder);
    }

    @Override
    public Map<Role, Heartbeat> daemons() {
        return Optional.ofNullable(controller).map(Controller::daemons).orElse(Map.of());
    }

    @Override
    public Path resultsRoot() {
        return resultsRoot;
    }

    @Override
    public boolean canStart() {
        return staysUp;
    }

    @Override
    public List<RunResult> study() {
        StudyRun last = study;
        return last != null
                        && folder().filter(part -> part.startsWith(last.folder()))
                                .isPresent()
                ? last.results()
                : List.of();
    }

    /** Shows a study on the dashboard, and ends it when this is closed. */
    void follow(StudyRun run) {
        study = run;
    }

    @Override
    public void start(Study asked, boolean live) {
        StudyRun last = study;
        require(last == null || last.saved().isDone(), "a study is in progress; stop it first");
        StudyRun run = launch(asked, live, Optional.empty());
        var unused = run.saved()
                .whenComplete((parts, failure) -> System.err.println(
                        failure == null
                                ? ResultTable.full(parts, false) + "\nresults: " + run.folder()
                                : "the run failed: " + Failure.describe(failure)));
    }

    @Override
    public SearchRunner searches() {
        return searches;
    }

    @Override
    public void close() {
        Optional.ofNullable(study).ifPresent(StudyRun::stopAndWait);
        Started last = started;
        if (last != null) {
            last.run().stop();
            last.saved().handle((result, failure) -> true).join();
        }
        for (AutoCloseable part = owned.poll(); part != null; part = owned.poll()) {
            try {
                part.close();
            } catch (Exception e) {
                LoggerFactory.getLogger(RunLauncher.class).warn("{} did not close cleanly: {}", part, Text.cause(e));
            }
        }
    }
}
