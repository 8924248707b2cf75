package org.batonsdr.modem;

import org.batonsdr.dsp.Signal;

/** The metric of every label for one received symbol: minus the log of its likelihood over that of silence. Immutable. */
final class LabelMetrics {
    private final Signal points;
    private final int indexBits;

    LabelMetrics(Signalling signalling) {
        points = signalling.modulation().points();
        indexBits = signalling.antennas().indexBits();
    }

    /** From a {@link Detector}'s z and e for each entry of the antenna table. */
    void measure(Signal[] combined, float[][] energies, int frame, float[] metrics) {
        for (int label = 0; label < metrics.length; label++) {
            int index = label & ((1 << indexBits) - 1);
            int point = label >>> indexBits;
            metrics[label] = energies[index][frame] * points.power(point)
                    - 2 * (combined[index].re[frame] * points.re[point] + combined[index].im[frame] * points.im[point]);
        }
    }
}
