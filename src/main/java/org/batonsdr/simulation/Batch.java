package org.batonsdr.simulation;

import java.io.Serializable;
import java.util.stream.Stream;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.modem.Antennas;

/**
 * The unit of simulated work: the frames {@code from} up to {@code to} of a point, which lie in one batch. Its counts
 * depend on the seed, the SNR and these numbers alone.
 */
public record Batch(double snrDb, long from, long to) implements Serializable {
    /** The batches that take a point from {@code from} frames to {@code to}, in order. */
    public static Stream<Batch> range(ResolvedExperiment experiment, double snrDb, long from, long to) {
        int size = size(experiment);
        return Stream.iterate(from, first -> first < to, first -> (first / size + 1) * size)
                .map(first -> new Batch(snrDb, first, Math.min(to, (first / size + 1) * size)));
    }

    /** The frames in a whole batch. */
    public static int size(ResolvedExperiment experiment) {
        return rounds(experiment) * experiment.network().frames();
    }

    /** The rounds in a whole batch: as many as keep a batch in the cache. Changing this changes every seeded result. */
    static int rounds(ResolvedExperiment experiment) {
        Antennas antennas = experiment.signalling().antennas();
        int bits = experiment.scheme().wordBits();
        return bits > 4096 ? 64 : bits > 256 || antennas.transmit() * antennas.receive() > 16 ? 256 : 1024;
    }
}
