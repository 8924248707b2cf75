package org.batonsdr.simulation.rare;

import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.dsp.Signal;
import org.batonsdr.modem.AntennaTables;
import org.batonsdr.modem.Modulator;
import org.batonsdr.modem.Signalling;

/** What each label puts on the transmit antennas. A label's <i>rival</i> is named by the bits in which it differs. Immutable. */
final class Alphabet {
    final int bits;
    final int size;

    /** By antenna, then label. */
    private final Signal[] points;

    Alphabet(Signalling signalling) {
        bits = signalling.bitsPerSymbol();
        size = 1 << bits;
        BitPlanes labels = new BitPlanes(bits, size);
        for (int label = 0; label < size; label++) {
            labels.setWord(label, new long[] {label});
        }
        points = Signal.array(signalling.antennas().transmit(), size);
        new Modulator(new Signalling(signalling.modulation(), signalling.antennas()), size)
                .modulate(labels, 0, new AntennaTables(signalling.antennas(), size), points);
    }

    /** Writes the step from a label to a rival, on each antenna, and returns its squared length. */
    double step(int label, int rival, Signal step) {
        double squared = 0;
        for (int antenna = 0; antenna < points.length; antenna++) {
            step.re[antenna] = points[antenna].re[label ^ rival] - points[antenna].re[label];
            step.im[antenna] = points[antenna].im[label ^ rival] - points[antenna].im[label];
            squared += step.power(antenna);
        }
        return squared;
    }
}
