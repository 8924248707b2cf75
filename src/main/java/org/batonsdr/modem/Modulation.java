package org.batonsdr.modem;

import org.batonsdr.dsp.Signal;

/**
 * A constellation with unit mean energy. Bit i of a label is the i-th bit sent.
 *
 * <p>In square QAM the first half of the bits picks the in-phase level, in Gray order from the left, and the second half
 * the quadrature level, from the top. For 16-QAM that is Table 1 of Zhao, Yang, Liu and Xu (2025).
 */
public enum Modulation {
    BPSK("bpsk", 1),
    QPSK("qpsk", 2),
    PSK8("8psk", 3),
    QAM16("16qam", 4),
    QAM32("32qam", 5),
    QAM64("64qam", 6),
    QAM256("256qam", 8);

    private final String label;
    private final int bits;

    Modulation(String label, int bits) {
        this.label = label;
        this.bits = bits;
    }

    public int bits() {
        return bits;
    }

    boolean isSquare() {
        return bits % 2 == 0;
    }

    /** The point of each label. */
    public Signal points() {
        Signal points = new Signal(1 << bits);
        for (int label = 0; label < points.length(); label++) {
            switch (this) {
                case BPSK -> points.set(label, 1 - 2 * label, 0);
                case PSK8 -> points.setPhasor(label, grayRank(label, 3) / 8.0);
                case QAM32 -> foldIntoCross(level(label, 3), -level(label >> 3, 2), points, label);
                default -> points.set(label, level(label, bits / 2), -level(label >> (bits / 2), bits / 2));
            }
        }
        double scale = Math.sqrt(points.length() / points.energy(0, points.length()));
        for (int label = 0; label < points.length(); label++) {
            points.set(label, points.re[label] * scale, points.im[label] * scale);
        }
        return points;
    }

    /** Moves the outer columns of a Gray 8 by 4 rectangle to its top and bottom. */
    private static void foldIntoCross(int i, int q, Signal points, int label) {
        if (Math.abs(i) < 7) {
            points.set(label, i, q);
        } else {
            points.set(label, Integer.signum(i) * Math.abs(q), Integer.signum(q) * 5);
        }
    }

    /** The odd level, from the lowest up, of a label's lowest {@code count} bits. */
    private static int level(int label, int count) {
        return 2 * grayRank(label, count) - (1 << count) + 1;
    }

    /** The place in Gray order of a label whose first bit is the most significant. */
    private static int grayRank(int label, int count) {
        int rank = 0;
        for (int bit = 0; bit < count; bit++) {
            rank = rank << 1 | ((rank ^ label >> bit) & 1);
        }
        return rank;
    }

    @Override
    public String toString() {
        return label;
    }
}
