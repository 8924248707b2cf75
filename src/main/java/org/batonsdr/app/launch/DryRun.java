package org.batonsdr.app.launch;

import org.batonsdr.experiment.StopRule;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.controller.Controller;
import org.batonsdr.live.controller.Job;
import org.batonsdr.live.controller.LiveRun;

/**
 * A short unpaced run whose counts are thrown away. A JVM's first bursts load classes and run uncompiled, so without it a run in
 * real time would start late and answer slowly for a second.
 */
final class DryRun {
    private static final int LEAST_SECONDS = 2;
    private static final int MOST_SECONDS = 7;
    /** Between these multiples of real time, it goes on: the compiler's next seconds decide whether the run keeps up. */
    private static final double HOPELESS = 0.4;

    private static final double SAFE = 1.5;
    /** Where its daemons take longer to bring a frame, the real run is left to find out why. */
    private static final long MOST_WAITED_MILLIS = 3000;

    private static final long LOOK_MILLIS = 50;

    private DryRun() {}

    static void play(Controller controller, Job job) {
        Job endless = Job.emulated(job.experiment().with(StopRule.NEVER), false);
        LiveRun run = controller.start(endless, endless.pending());
        for (long waited = 0;
                waited < MOST_WAITED_MILLIS && RunLauncher.sent(run.result()) == 0;
                waited += LOOK_MILLIS) {
            run.endsWithin(LOOK_MILLIS);
        }
        Timetable timetable = new Timetable(job.experiment());
        double speed = 1;
        for (int second = 0;
                second < LEAST_SECONDS || (second < MOST_SECONDS && speed > HOPELESS && speed < SAFE);
                second++) {
            double before = run.result().airSeconds(timetable);
            run.endsWithin(1000);
            speed = run.result().airSeconds(timetable) - before;
        }
        run.stop();
        run.done().exceptionally(failure -> null).join();
    }
}
