package org.batonsdr.app.launch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.Resolver;
import org.batonsdr.experiment.Settings;
import org.batonsdr.experiment.Study;
import org.batonsdr.live.controller.Job;
import org.batonsdr.results.PointResult;
import org.batonsdr.results.Run;
import org.batonsdr.results.RunResult;
import org.batonsdr.results.StopReason;
import org.batonsdr.results.Warning;
import org.batonsdr.results.store.StudyFolder;
import org.jspecify.annotations.Nullable;

/** A study in progress: its parts run one after the other on a launcher. Stopping one of them stops the study. Thread-safe. */
public final class StudyRun {
    /** One part, ready to start in a folder. */
    private record Part(ResolvedExperiment experiment, RunResult fresh, Function<Path, RunLauncher.Started> launch) {
        static Part simulated(RunLauncher launcher, StudyCase part, Predicate<PointResult> last) {
            return new Part(part.experiment(), part.start(), out -> launcher.simulate(part, Optional.of(out), last));
        }

        static Part live(RunLauncher launcher, Job job) {
            return new Part(job.experiment(), job.pending(), out -> launcher.runLive(job, Optional.of(out)));
        }

        Part with(UnaryOperator<RunResult> change) {
            return new Part(experiment, change.apply(fresh), launch);
        }
    }

    private final Path path;
    private final List<Part> parts;
    private final Predicate<PointResult> last;
    private final List<RunResult> results = new ArrayList<>();
    private final CompletableFuture<List<RunResult>> saved;
    private @Nullable Run current;
    private int finished;
    private boolean stopped;

    /** Views a plain run as a study whose one part has been started already. */
    public StudyRun(RunLauncher.Started only) {
        path = only.folder();
        parts = List.of();
        last = point -> false;
        current = only.run();
        results.add(only.run().result());
        saved = only.saved().thenApply(List::of);
    }

    private StudyRun(StudyFolder folder, List<Part> parts, Predicate<PointResult> last) {
        this.last = last;
        path = folder.folder();
        saved = new CompletableFuture<>();
        this.parts = parts;
        Map<Map<String, String>, RunResult> stored = new HashMap<>();
        folder.stored().forEach(old -> stored.put(old.at(), old));
        for (Part part : parts) {
            RunResult old = stored.get(part.fresh().at());
            results.add(old == null ? part.fresh() : part.fresh().continuing(old));
        }
    }

    /** Resolves every part, so that a bad value is refused before anything runs, and starts the first. */
    public static StudyRun start(RunLauncher launcher, Study study, boolean live, Optional<Path> out) {
        Function<ResolvedExperiment, Part> prepare = live
                ? launcher.jobs(Optional.empty(), out).andThen(job -> Part.live(launcher, job))
                : experiment -> Part.simulated(launcher, StudyCase.of(experiment, Map.of()), point -> false);
        Resolver resolver = new Resolver(launcher.searches());
        List<Part> parts = warnOfRepeats(study.parts().stream()
                .map(part -> part.map(prepare.compose(resolver::resolve)).with(fresh -> fresh.at(part.at())))
                .toList());
        Path path = out.orElseGet(() -> launcher.newFolder(parts.get(0).fresh()));
        return start(launcher, parts, study.shared(), path, point -> false);
    }

    /** Starts a study of cases, which ends with the first point that is the {@code last} one wanted. */
    public static StudyRun start(RunLauncher launcher, List<StudyCase> cases, Path out, Predicate<PointResult> last) {
        List<Part> parts =
                cases.stream().map(part -> Part.simulated(launcher, part, last)).toList();
        return start(launcher, parts, String.valueOf(out.getFileName()), out, last);
    }

    private static StudyRun start(
            RunLauncher launcher, List<Part> parts, String shared, Path out, Predicate<PointResult> last) {
        StudyFolder folder =
                StudyFolder.open(out, parts.stream().map(Part::fresh).toList(), shared);
        try {
            StudyRun run = new StudyRun(folder, parts, last);
            RunLauncher.Started first = run.launch(folder).orElseThrow();
            new Thread(() -> run.follow(folder, first), "study").start();
            launcher.follow(run);
            return run;
        } catch (RuntimeException e) {
            folder.close();
            throw e;
        }
    }

    /** A key that the scheme has no use for is accepted, and its flat curve would look like a finding. */
    private static List<Part> warnOfRepeats(List<Part> parts) {
        Map<List<Object>, Map<String, String>> seen = new HashMap<>();
        List<Part> checked = new ArrayList<>();
        for (Part part : parts) {
            Map<String, String> at = part.fresh().at();
            Map<String, String> twin = seen.putIfAbsent(
                    List.of(
                            part.fresh().identity(),
                            part.experiment().channel().snrDb(),
                            part.experiment().stop()),
                    at);
            if (twin == null) {
                checked.add(part);
                continue;
            }
            List<String> idle = at.keySet().stream()
                    .filter(key -> !Objects.equals(at.get(key), twin.get(key)))
                    .toList();
            Warning warning = Warning.of("this is the same experiment as with " + Settings.describe(twin) + ": "
                    + String.join(" and ", idle) + " makes no difference to this scheme at this level");
            checked.add(part.with(fresh -> fresh.with(warning)));
        }
        return checked;
    }

    private synchronized Optional<RunLauncher.Started> launch(StudyFolder folder) {
        if (stopped || finished == parts.size()) {
            return Optional.empty();
        }
        Part part = parts.get(finished);
        RunLauncher.Started started =
                Study.within(part.fresh().at(), () -> part.launch().apply(folder.prepare(part.fresh())));
        current = started.run();
        return Optional.of(started);
    }

    private void follow(StudyFolder folder, RunLauncher.Started first) {
        List<RunResult> all;
        try (folder) {
            for (Optional<RunLauncher.Started> next = Optional.of(first); next.isPresent(); next = launch(folder)) {
                finish(next.get().saved().join());
            }
            all = folder.stored();
        } catch (RuntimeException | Error e) {
            saved.completeExceptionally(e);
            return;
        }
        saved.complete(all);
    }

    private synchronized void finish(RunResult result) {
        List<Double> sweep = parts.get(finished).experiment().channel().snrDb();
        // The dashboard's stop button reaches only the part, and shows in the points that it left open.
        stopped |= result.points().stream()
                .anyMatch(point -> sweep.contains(point.snrDb())
                        && point.change().isEmpty()
                        && (point.stoppedBy() == StopReason.PENDING || point.stoppedBy() == StopReason.INTERRUPTED));
        stopped |= result.points().stream().anyMatch(last);
        results.set(finished++, result);
        current = null;
    }

    public Path folder() {
        return path;
    }

    /** What has been measured so far, for each part in order. */
    public synchronized List<RunResult> results() {
        Run running = current;
        return IntStream.range(0, results.size())
                .mapToObj(id -> id == finished && running != null ? running.result() : results.get(id))
                .toList();
    }

    /** The part in progress. */
    public synchronized Optional<Run> current() {
        return Optional.ofNullable(current);
    }

    public synchronized int finishedParts() {
        return finished;
    }

    /** Completes with all that the folder holds, once that has been saved for the last time. */
    public CompletableFuture<List<RunResult>> saved() {
        return saved;
    }

    /** Waits for so long at most, and returns whether it has ended, well or badly. */
    public boolean endsWithin(long millis) {
        return saved.handle((result, failure) -> true)
                .completeOnTimeout(false, millis, TimeUnit.MILLISECONDS)
                .join();
    }

    /** Ends the study early, keeping what it has. */
    public synchronized void stop() {
        stopped = true;
        current().ifPresent(Run::stop);
    }

    void stopAndWait() {
        stop();
        saved.handle((result, failure) -> true).join();
    }
}
