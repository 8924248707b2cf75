package org.batonsdr.results.store;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.batonsdr.dsp.Decibels;
import org.batonsdr.results.BurstFades;

/** Appends each counted burst's Es/N0 on each link to a CSV file in a run's folder. Any thread may add, and one flushes. */
final class FadeLog implements Consumer<BurstFades> {

    /** An estimate of a deeper fade is all noise, and may be negative. */
    private static final double FLOOR = 1e-3;

    private final LineFile file;
    private final Queue<BurstFades> unwritten = new ConcurrentLinkedQueue<>();

    FadeLog(Path folder) {
        file = new LineFile(folder.resolve(MeasuredFading.FILE), MeasuredFading.HEADING);
    }

    @Override
    public void accept(BurstFades fades) {
        unwritten.add(fades);
    }

    /** Puts what it holds on the disk, after the file's last whole line. */
    void flush() throws IOException {
        StringBuilder lines = new StringBuilder();
        for (BurstFades fades = unwritten.poll(); fades != null; fades = unwritten.poll()) {
            String place = fades.point() + "," + fades.snrDb() + "," + fades.burst() + ",";
            fades.esn0()
                    .forEach((link, ratio) -> lines.append(
                            place + link + "," + Math.round(100 * Decibels.of(Math.max(ratio, FLOOR))) / 100.0 + "\n"));
        }
        if (!lines.isEmpty()) {
            file.append(lines);
        }
    }
}
