package org.batonsdr.app.papers;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.batonsdr.Progress;
import org.batonsdr.Text;
import org.batonsdr.app.launch.RunLauncher;
import org.batonsdr.app.launch.StudyCase;
import org.batonsdr.app.launch.StudyRun;
import org.batonsdr.design.SearchRunner;
import org.batonsdr.experiment.ChannelSpec;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.Resolver;
import org.batonsdr.experiment.StopRule;
import org.batonsdr.results.PointResult;
import org.batonsdr.results.StopReason;
import org.batonsdr.results.report.Quantity;
import org.batonsdr.results.statistics.Rate;

/** Makes studies of a paper's curves, and has them run as {@code simulate} does. One thread uses it at a time. */
final class PaperStudies {
    /** After a point with fewer frame errors than this, the next would show none. */
    private static final int FADING_ERRORS = 15;
    /** A costly point this near its goal ends a curve, since the next would cost more than all the others. */
    private static final double NEAR = 1.5;
    /** Every batch's size divides this, so that a point which reached its limit can be taken further. */
    private static final int WHOLE_BATCHES = 2048;

    private static final long PROGRESS_MILLIS = 500;

    private final RunLauncher launcher;
    private final int errors;
    private final StoredCounts stored;
    private final Map<List<?>, ResolvedExperiment> resolved = new HashMap<>();
    private final Map<List<?>, MeasuredCurve> swept = new HashMap<>();

    private String stage = "";

    /** {@code errors} is the frame errors wanted at a point. The limits on frames grow with it. */
    PaperStudies(RunLauncher launcher, int errors, StoredCounts stored) {
        this.launcher = launcher;
        this.errors = errors;
        this.stored = stored;
    }

    /** What reports of progress begin with from now on. */
    void announce(String newStage) {
        stage = newStage;
    }

    SearchRunner searches() {
        return launcher.searches();
    }

    ResolvedExperiment experiment(PaperCurve curve) {
        return resolved.computeIfAbsent(
                List.of(curve.preset(), curve.keys()),
                unused -> new Resolver(searches()).resolve(curve.read(searches())));
    }

    private ResolvedExperiment experiment(PaperCurve curve, Effort effort) {
        long frames = experiment(curve).stop().maxFrames() * errors / Reproduction.DEFAULT_ERRORS;
        long limit = Math.max(1, Math.round((double) frames / WHOLE_BATCHES)) * WHOLE_BATCHES * effort.frames();
        return experiment(curve)
                .with(new StopRule((long) errors * effort.errors(), Optional.empty(), limit, Double.POSITIVE_INFINITY));
    }

    ChannelSpec channel(PaperCurve curve) {
        return experiment(curve).channel();
    }

    List<String> warnings(Stream<PaperCurve> curves) {
        return curves.flatMap(curve -> experiment(curve).warnings().stream())
                .distinct()
                .toList();
    }

    MeasuredCurve toBer(PaperCurve curve, double ber) {
        return sweep(curve, Effort.FIRST, Quantity.BER, ber);
    }

    MeasuredCurve toFer(PaperCurve curve, double fer) {
        return sweep(curve, Effort.FIRST, Quantity.FER, fer);
    }

    /** Follows a curve along its SNRs until it nears a rate, or its points run out of errors. */
    MeasuredCurve sweep(PaperCurve curve, Effort effort, Quantity quantity, double target) {
        return swept.computeIfAbsent(List.of(curve, effort, quantity, target), unused -> {
            ResolvedExperiment experiment = experiment(curve, effort);
            StopRule rule = experiment.stop();
            List<Double> snrDb = experiment.channel().snrDb();
            Predicate<PointResult> last = point -> {
                boolean costly =
                        snrDb.indexOf(point.snrDb()) >= 2 && 2 * point.counts().frames() > rule.maxFrames();
                return point.stoppedBy().isComplete()
                        && (point.counts().total(0).frameErrors() < Math.min(FADING_ERRORS, rule.frameErrors())
                                || MeasuredCurve.rate(point, quantity).value() <= (costly ? NEAR : 1) * target);
            };
            List<PointResult> all = measure(curve, effort, snrDb, last);
            long before = all.stream().takeWhile(last.negate()).count();
            return new MeasuredCurve(
                    curve,
                    effort,
                    experiment,
                    quantity,
                    target,
                    all.stream().limit(before + 1).toList());
        });
    }

    Rate ber(PaperCurve curve, double snrDb, Effort effort) {
        return MeasuredCurve.rate(point(curve, snrDb, effort), Quantity.BER);
    }

    Rate fer(PaperCurve curve, double snrDb, Effort effort) {
        return MeasuredCurve.rate(point(curve, snrDb, effort), Quantity.FER);
    }

    PointResult point(PaperCurve curve, double snrDb, Effort effort) {
        return measure(curve, effort, List.of(snrDb), point -> false).get(0);
    }

    /** A curve's cases at some SNRs, each with what has been counted for it. */
    List<StudyCase> cases(PaperCurve curve, Effort effort, List<Double> snrDb) {
        return curve.cases(experiment(curve, effort), snrDb).stream()
                .map(stored::resume)
                .toList();
    }

    private List<PointResult> measure(
            PaperCurve curve, Effort effort, List<Double> snrDb, Predicate<PointResult> last) {
        List<StudyCase> cases = cases(curve, effort, snrDb);
        StopRule rule = cases.get(0).experiment().stop();
        StudyRun study = StudyRun.start(launcher, cases, stored.folderOf(cases), last);
        String task = "";
        while (!study.endsWithin(PROGRESS_MILLIS)) {
            for (PointResult point : points(study)) {
                if (point.stoppedBy() == StopReason.RUNNING) {
                    task = Text.format("%s%s at %.1f dB", stage, curve.name(), point.snrDb() + curve.shiftDb());
                    Progress.report(
                            task,
                            Math.max(
                                    (double) point.counts().total(0).frameErrors() / rule.frameErrors(),
                                    (double) point.counts().frames() / rule.maxFrames()));
                }
            }
        }
        study.saved().join();
        Progress.report(task, 1);
        study.results().forEach(stored::remember);
        return points(study);
    }

    private static List<PointResult> points(StudyRun study) {
        return study.results().stream().flatMap(part -> part.points().stream()).toList();
    }

    /** Runs a figure's study into its folder, which {@code report} opens and {@code simulate} resumes. */
    void run(List<StudyCase> cases, Path folder) {
        StudyRun.start(launcher, cases, folder, point -> false).saved().join();
    }
}
