package org.batonsdr.papers;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.batonsdr.Progress;
import org.batonsdr.Text;
import org.batonsdr.code.LinearCode;
import org.batonsdr.code.Spectrum;
import org.batonsdr.design.SearchRunner;
import org.batonsdr.experiment.Experiment;
import org.batonsdr.experiment.Presets;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.Resolver;
import org.batonsdr.experiment.yaml.ExperimentReader;
import org.batonsdr.notation.CodeNotation;
import org.batonsdr.results.PointCounts;
import org.batonsdr.simulation.BatchRunner;
import org.batonsdr.simulation.LocalBatchRunner;
import org.batonsdr.statistics.DecoderCounts;

/** What the checks of the papers work with: presets, searches, and curves whose counts are those of {@code simulate}. */
public final class CurveRunner {
    public static final int DEFAULT_ERRORS = 200;

    /** After a point with fewer frame errors than this, the next would show none. */
    private static final int FADING_ERRORS = 15;

    /** A costly point this near its goal ends a curve, since the next would cost more than all the others. */
    private static final double NEAR = 1.5;

    private static final long SAVE_NANOS = 1_000_000_000;

    private final SearchRunner searches;
    private final int threads;
    private final int errors;
    private final CountJournal journal;
    private final Map<List<?>, Prepared> prepared = new HashMap<>();
    /** Only one experiment at a time keeps its simulators' memory. */
    private final Map<String, BatchRunner> latest = new HashMap<>();

    private String stage = "";

    private record Prepared(ResolvedExperiment setup, String fingerprint) {}

    /** {@code errors} is the frame errors wanted at a point. The limits on frames grow with it. */
    public CurveRunner(SearchRunner searches, int threads, int errors, CountJournal journal) {
        this.searches = searches;
        this.threads = threads;
        this.errors = errors;
        this.journal = journal;
    }

    /** What reports of progress begin with from now on. */
    public void announce(String newStage) {
        stage = newStage;
    }

    SearchRunner searches() {
        return searches;
    }

    LinearCode code(String name) {
        return new CodeNotation(Optional.empty(), searches).code(name);
    }

    /** A preset's scheme with this selection, and its search's best {@code listed} candidates. */
    Resolver.Design design(String preset, String select, int listed) {
        return new Resolver(searches)
                .design(preset(preset, List.of(select.contains("=") ? select : "scheme.select=" + select)), listed);
    }

    /** The lowest weights of a spectrum, as in "4:1 6:6 10:50". */
    static String weights(Spectrum spectrum, int count) {
        return spectrum.nonZero().entrySet().stream()
                .skip(1)
                .limit(count)
                .map(entry -> entry.getKey() + ":" + entry.getValue())
                .collect(Collectors.joining(" "));
    }

    static String size(LinearCode code) {
        return Text.format("(%d,%d,%d)", code.n(), code.k(), code.distanceBound());
    }

    /** A search's winning selection, counted from {@code first}. */
    static List<Integer> winner(Resolver.Design design, int first) {
        return design.spec().maps().get(0).selection().orElseThrow().stream()
                .map(position -> position + first)
                .toList();
    }

    /** What a curve gets before any of its gains asks for more. */
    Effort effort(Trial trial) {
        return new Effort(errors, trial.frames() * errors / DEFAULT_ERRORS);
    }

    ResolvedExperiment setup(Trial trial) {
        return prepare(trial, trial.grid().fromDb()).setup();
    }

    private Prepared prepare(Trial trial, double snrDb) {
        List<String> keys = trial.keysAt(snrDb);
        return prepared.computeIfAbsent(List.of(trial.preset(), keys), unused -> {
            ResolvedExperiment setup = new Resolver(searches).resolve(preset(trial.preset(), keys));
            return new Prepared(setup, CountJournal.fingerprint(setup));
        });
    }

    /** A file in the working folder must not stand in for the preset of its name. */
    private Experiment preset(String name, List<String> keys) {
        return new ExperimentReader(searches).parse(Presets.text(name).orElseThrow(), name + ".yaml", keys);
    }

    /** Follows a curve along its grid until it nears a rate, or its points run out of errors. */
    Sweep sweep(Trial trial, Effort effort, double lowestRate, boolean ofFrames) {
        List<Sweep.Point> points = new ArrayList<>();
        Trial.Grid grid = trial.grid();
        for (double db = grid.fromDb(); db <= grid.toDb(); db += grid.stepDb()) {
            Sweep.Point point = point(trial, db, effort);
            points.add(point);
            boolean costly = points.size() > 2 && 2 * point.counts().frames() > effort.frames();
            if (point.counts().frameErrors() < Math.min(FADING_ERRORS, effort.errors())
                    || point.rate(ofFrames).value() <= (costly ? NEAR : 1) * lowestRate) {
                break;
            }
        }
        return new Sweep(trial, effort, points);
    }

    Sweep.Point point(Trial trial, double snrDb, Effort effort) {
        Prepared own = prepare(trial, snrDb);
        String task = Text.format("%s%s at %.1f dB", stage, trial.label(), snrDb + trial.shiftDb());
        PointSink sink = new PointSink(own.fingerprint() + " " + Text.number(snrDb), effort, task);
        if (sink.done() < 1) {
            latest.keySet().removeIf(other -> !other.equals(own.fingerprint()));
            latest.computeIfAbsent(own.fingerprint(), unused -> new LocalBatchRunner(own.setup(), threads))
                    .run(snrDb, sink.counts.frames(), effort.frames(), sink);
        }
        return new Sweep.Point(own.setup(), snrDb, sink.counts);
    }

    /** Adds batches to what the journal holds of a point, until its stop rule is met. */
    private final class PointSink implements BatchRunner.Sink {
        private final String point;
        private final Effort effort;
        private final String task;
        private DecoderCounts counts;
        private long savedNanos = System.nanoTime();

        PointSink(String point, Effort effort, String task) {
            this.point = point;
            this.effort = effort;
            this.task = task;
            counts = journal.furthest(point, effort);
        }

        double done() {
            return Math.max(
                    (double) counts.frameErrors() / effort.errors(), (double) counts.frames() / effort.frames());
        }

        @Override
        public boolean accept(PointCounts batch) {
            long errorsBefore = counts.frameErrors();
            counts = counts.plus(batch.total(0));
            if (done() >= 1 || System.nanoTime() - savedNanos > SAVE_NANOS) {
                journal.add(new CountJournal.Stage(point, errorsBefore, counts));
                savedNanos = System.nanoTime();
            }
            Progress.report(task, Math.min(1, done()));
            return done() < 1;
        }
    }
}
