package org.batonsdr.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Consumer;
import org.batonsdr.Text;
import org.batonsdr.dsp.Decibels;
import org.batonsdr.results.BurstFades;
import org.slf4j.LoggerFactory;

/** Appends each counted burst's Es/N0 on each link to a CSV file in a run's folder. Thread-safe. */
public final class FadeLog implements Consumer<BurstFades>, AutoCloseable {
    static final String FILE = "fades.csv";
    static final String HEADING = "point,snr_db,burst,link,esn0_db";

    /** An estimate of a deeper fade is all noise, and may be negative. */
    private static final double FLOOR = 1e-3;

    private static final int BUFFERED_CHARACTERS = 1 << 15;

    private final Path file;
    private final StringBuilder lines = new StringBuilder();
    private boolean failed;

    public FadeLog(Path folder) {
        file = folder.resolve(FILE);
    }

    @Override
    public synchronized void accept(BurstFades fades) {
        fades.esn0()
                .forEach((link, ratio) -> lines.append(fades.point())
                        .append(',')
                        .append(fades.snrDb())
                        .append(',')
                        .append(fades.burst())
                        .append(',')
                        .append(link)
                        .append(',')
                        .append(Math.round(100 * Decibels.of(Math.max(ratio, FLOOR))) / 100.0)
                        .append('\n'));
        if (lines.length() >= BUFFERED_CHARACTERS) {
            close();
        }
    }

    /** Writes what it holds. The counts matter more than this file, so a failure is only logged. */
    @Override
    public synchronized void close() {
        try {
            if (!lines.isEmpty() && !failed) {
                Files.writeString(
                        file,
                        (Files.exists(file) ? "" : HEADING + "\n") + lines,
                        StandardOpenOption.CREATE,
                        StandardOpenOption.APPEND);
            }
        } catch (IOException e) {
            failed = true;
            LoggerFactory.getLogger(FadeLog.class)
                    .warn("{} cannot be written ({}), so it ends here", file, Text.cause(e));
        }
        lines.setLength(0);
    }
}
