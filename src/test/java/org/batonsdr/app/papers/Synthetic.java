package org.batonsdr.app.papers;

import static org.batonsdr.testing.Fixtures.SEARCHES;

import java.nio.file.Path;
import org.batonsdr.app.launch.RunLauncher;
import org.batonsdr.input.YamlDocument;
import org.batonsdr.simulation.LocalBatchRunner;

/** A paper on uncoded BPSK, whose true gains have closed forms. */
final class Synthetic {
    /** At BER 1e-2: Q(sqrt(2 g)) needs 4.32 dB, and (1 - sqrt(g / (1 + g))) / 2 needs 13.85. */
    static final double GAIN_DB = 9.52;

    private static final String FIGURES = """
            citation: Uncoded BPSK & nothing else
            axis: Es/N0 (dB)
            lowest_ber: 1e-2
            figures:
              - number: 3
                title: Clear & faded
                base: {preset: rm-16, decoders: direct, scheme: {kind: direct, source: uncoded(8)}, stop.max_frames: 1e5}
                curves:
                  - {name: faded, channel.snr_db: 0:2:24}
                  - {name: clear, channel.fading: none, channel.snr_db: 0:1:12}
                assumed: a < b
            """;

    private Synthetic() {}

    /** {@code more} goes on from its one figure. */
    static Paper paper(String more) {
        return Paper.parse("synthetic", FIGURES + more);
    }

    static PaperCurve curve(String changes) {
        return paper("").figures().get(0).curve(YamlDocument.parse(changes, "the curve"));
    }

    static RunLauncher launcher(Path folder) {
        return new RunLauncher(SEARCHES, experiment -> new LocalBatchRunner(experiment, 2), folder, false);
    }

    /** They go on from what the folder holds. */
    static PaperStudies studies(Path folder) {
        return new PaperStudies(launcher(folder), 200, new StoredCounts(folder));
    }

    /** For tests that run none. */
    static PaperStudies studies() {
        return studies(Path.of("target", "no-studies"));
    }
}
