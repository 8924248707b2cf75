package org.batonsdr.testbed;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.batonsdr.controller.Controller;
import org.batonsdr.controller.Job;
import org.batonsdr.controller.LiveRun;
import org.batonsdr.design.SearchRunner;

/**
 * A short unpaced run whose counts are thrown away. A JVM's first bursts load classes and run uncompiled, so without it a run in
 * real time would start late and answer slowly for a second.
 */
final class DryRun {
    private static final long MILLIS = 2000;
    /** Where its daemons take longer to bring a frame, the real run is left to find out why. */
    private static final long MOST_WAITED_MILLIS = 3000;

    private static final long LOOK_MILLIS = 50;

    private DryRun() {}

    static void play(Controller controller, Job job, SearchRunner searches) {
        Job endless =
                Job.emulated(job.setup().with(List.of("stop={frame_errors: 1e15, max_frames: 1e15}"), searches), false);
        LiveRun run = controller.start(endless, endless.pending());
        for (long waited = 0;
                waited < MOST_WAITED_MILLIS && run.result().points().get(0).sent() == 0;
                waited += LOOK_MILLIS) {
            await(run, LOOK_MILLIS);
        }
        await(run, MILLIS);
        run.stop();
        run.done().exceptionally(failure -> null).join();
    }

    private static void await(LiveRun run, long millis) {
        run.done()
                .exceptionally(failure -> null)
                .completeOnTimeout(null, millis, TimeUnit.MILLISECONDS)
                .join();
    }
}
