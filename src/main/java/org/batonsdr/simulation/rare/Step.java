package org.batonsdr.simulation.rare;

/** A direction among the transmit antennas, such as that from one symbol to another. It lists only the antennas that it uses. */
final class Step {
    final int[] antennas;
    final double[] re;
    final double[] im;
    int count;
    /** Its squared length. */
    double squared;

    // The sum over the antennas, which is what a steady path makes of it.
    double sumRe;
    double sumIm;

    Step(int transmit) {
        antennas = new int[transmit];
        re = new double[transmit];
        im = new double[transmit];
    }

    void clear() {
        count = 0;
        squared = 0;
        sumRe = 0;
        sumIm = 0;
    }

    void add(int antenna, double partRe, double partIm) {
        antennas[count] = antenna;
        re[count] = partRe;
        im[count++] = partIm;
        squared += partRe * partRe + partIm * partIm;
        sumRe += partRe;
        sumIm += partIm;
    }

    /** The power that a steady path of unit gain has along it, for each unit of its own. */
    double steadyShare() {
        return (sumRe * sumRe + sumIm * sumIm) / squared;
    }
}
