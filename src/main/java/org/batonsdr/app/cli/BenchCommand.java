package org.batonsdr.app.cli;

import static org.batonsdr.BadInputException.require;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.locks.LockSupport;
import org.batonsdr.Failure;
import org.batonsdr.Text;
import org.batonsdr.app.launch.RunLauncher;
import org.batonsdr.dsp.IncubatorModule;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.StopRule;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.controller.Job;
import org.batonsdr.live.protocol.Access;
import org.batonsdr.live.protocol.Addresses;
import org.batonsdr.results.Run;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "bench",
        description = "Find the sample rate that this machine can hold for an experiment.",
        footer = "  baton bench goppa-15 --set 'decoders=[smart]'")
final class BenchCommand extends ComputingCommand {
    /** What is left over for the operating system, and for bursts that are slower than most. */
    private static final double HEADROOM = 0.7;

    private static final int MAX_WARM_UP_SECONDS = 20;
    private static final long QUIET_COMPILER_MILLIS = 100;

    @Mixin
    private final ExperimentOptions options = new ExperimentOptions();

    @Option(names = "--seconds", paramLabel = "S", description = "How long to time each end of the sweep (default: 4).")
    private double seconds = 4;

    @Override
    public void run() {
        require(seconds >= 0.5 && seconds <= 3600, "--seconds is %s; use 0.5 to 3600", Text.number(seconds));
        ResolvedExperiment experiment = options.resolve(computing.searches());
        List<Double> sweep = experiment.channel().snrDb();
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("cores", Runtime.getRuntime().availableProcessors())
                .put("vector_api", IncubatorModule.isLoaded());
        double slowest = Double.MAX_VALUE;
        // Soft decoders work hardest at the lowest SNR, so both ends are timed.
        for (double db : new TreeSet<>(List.of(Collections.min(sweep), Collections.max(sweep)))) {
            double rate = time(experiment.only(db).with(StopRule.NEVER));
            slowest = Math.min(slowest, rate);
            json.withArrayProperty("points").addObject().put("snr_db", db).put("samples_per_second", rate);
            output.println(
                    Text.format("at %s dB the whole emulated testbed runs at %.2f MS/s", Text.number(db), rate / 1e6));
        }
        output.println(Text.format(
                "this machine can hold a sample rate of about %.2f MS/s for %s",
                HEADROOM * slowest / 1e6, experiment.name()));
        json.put("sample_rate", HEADROOM * slowest);
        output.printJson(() -> json);
    }

    /** The samples a second of an unpaced run, once it is counting and warm. */
    private double time(ResolvedExperiment experiment) {
        try (RunLauncher launcher = computing.scratchLauncher()) {
            launcher.listen(
                    Addresses.parse("0"),
                    Access.LOOPBACK,
                    new RunLauncher.LiveSettings(Optional.empty(), false, Job.PATIENCE, role -> true, Set.of()),
                    (role, heartbeat) -> {});
            Run run = launcher.runLive(experiment, Optional.empty()).run();
            Interrupt.stopWith(run::stop);
            Timetable timetable = new Timetable(experiment);
            airSecondsAfter(run, timetable, 0);
            double first = airSecondsOnceWarm(run, timetable);
            long startNanos = System.nanoTime();
            double last = airSecondsAfter(run, timetable, (long) (seconds * 1000));
            return (last - first) * timetable.sampleRate() / ((System.nanoTime() - startNanos) * 1e-9);
        }
    }

    /** Waits for a second in which the JIT compiler is nearly idle: until then it takes a core from the daemons. */
    private static double airSecondsOnceWarm(Run run, Timetable timetable) {
        for (int second = 1; ; second++) {
            long before = compiledMillis();
            double airSeconds = airSecondsAfter(run, timetable, 1000);
            if (compiledMillis() - before < QUIET_COMPILER_MILLIS || second == MAX_WARM_UP_SECONDS) {
                return airSeconds;
            }
        }
    }

    /** Zero on a JVM that only interprets. */
    private static long compiledMillis() {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        return compiler == null ? 0 : compiler.getTotalCompilationTime();
    }

    /** Waits, and then on until the count next moves, so that its time is known to a millisecond. */
    private static double airSecondsAfter(Run run, Timetable timetable, long millis) {
        run.endsWithin(millis);
        double before = run.result().airSeconds(timetable);
        while (run.result().airSeconds(timetable) == before) {
            if (run.done().isDone()) {
                run.done().join();
                throw new Failure("the run ended before it could be timed ("
                        + run.result().points().get(0).stoppedBy().key() + "); raise the lowest SNR");
            }
            LockSupport.parkNanos(1_000_000);
        }
        return run.result().airSeconds(timetable);
    }
}
