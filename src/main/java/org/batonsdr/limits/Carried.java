package org.batonsdr.limits;

import org.batonsdr.modem.Modulation;

/**
 * The information that some symbols bring to a receiver.
 *
 * @param bits its mean; infinite over an ideal link
 * @param dispersion the variance that noise adds to it in a codeword of finite length
 * @param dimensions the real dimensions of those symbols
 */
record Carried(double bits, double dispersion, double dimensions) {
    static final Carried NOTHING = new Carried(0, 0, 0);

    static double dimensions(Modulation modulation, double symbols) {
        return modulation == Modulation.BPSK ? symbols : 2 * symbols;
    }

    /** The term log2(n) / 2 of Polyanskiy, Poor and Verdu's approximation, in bits. */
    static double allowance(double dimensions) {
        return Math.log(Math.max(1, dimensions)) / Math.log(4);
    }

    Carried plus(Carried other) {
        return new Carried(bits + other.bits, dispersion + other.dispersion, dimensions + other.dimensions);
    }

    /** Of a codeword that holds only so many bits of a message. Those count in full, even against a threshold that they just meet. */
    Carried atMost(int held) {
        return bits > held ? new Carried(held + 1e-6, 0, 0) : this;
    }

    /** The chance that it falls short of a message. */
    double failure(int messageBits, boolean finite) {
        if (!finite || dispersion == 0) {
            return bits <= messageBits * (1 + 1e-12) ? 1 : 0;
        }
        double score = (bits - messageBits + allowance(dimensions)) / Math.sqrt(dispersion);
        return score > 9 ? 0 : score < -9 ? 1 : Distribution.NORMAL.survivalProbability(score);
    }
}
