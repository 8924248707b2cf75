package org.batonsdr.simulation.rare;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.batonsdr.algebra.Combinations;
import org.batonsdr.dsp.Signal;
import org.batonsdr.modem.Antennas;

/**
 * The steps from the symbols that a frame may hold to all others, less their parts in a growing subspace, at the sender and at
 * the receiver. A step is numbered by its anchor, which is where it starts, and then by where it ends. Not thread-safe.
 */
final class SymbolGeometry {
    /** More steps than this are not looked at. */
    static final int MOST_STEPS = 1 << 15;

    private final DrawnLink link;
    private final int[] allCombinations;
    private final int size;
    private final boolean anchorsAll;
    private final int[] anchors;
    private final BitSet anchored = new BitSet();
    /** By row, then symbol. The rows are the transmit antennas, their sum, and then the receive antennas. */
    private final double[][] re;

    private final double[][] im;
    private final double[] alongRe;
    private final double[] alongIm;
    private int anchorCount;
    private int rows;

    SymbolGeometry(DrawnLink link) {
        this.link = link;
        Antennas antennas = link.antennas;
        allCombinations =
                IntStream.range(0, antennas.combinations()).map(antennas::mask).toArray();
        size = link.choosesTable() ? allCombinations.length * link.alphabet.points.length() : link.alphabet.size;
        // A chosen table leaves out a faded pair, so pairs that are not sent must fade too, until it has none to spare.
        anchorsAll = link.choosesTable() && Combinations.count(link.transmit - 2, antennas.active() - 1) <= spares();
        anchors = new int[Math.max(1, Math.min(wantedAnchors(), MOST_STEPS / size))];
        re = new double[link.transmit + 1 + link.receive][size];
        im = new double[re.length][size];
        alongRe = new double[size];
        alongIm = new double[size];
    }

    /** The combinations that the link's own choice of table leaves out. */
    int spares() {
        return link.choosesTable() ? allCombinations.length - link.antennas.tableSize() : 0;
    }

    private int wantedAnchors() {
        return anchorsAll ? size : Math.min(size, link.symbols * (spares() + 1));
    }

    boolean holdsEveryStep() {
        return anchors.length == wantedAnchors();
    }

    int mostSteps() {
        return anchors.length * size;
    }

    int steps() {
        return anchorCount * size;
    }

    /** Takes a frame in hand, with an empty subspace. The receiver's side is kept only if its gains are final. */
    void take(int frame, boolean received) {
        int[] masks = link.choosesTable() ? allCombinations : link.table(frame);
        Signal points = link.alphabet.points;
        Signal gains = link.gains(frame);
        rows = received ? re.length : link.transmit + 1;
        for (int row = 0; row < rows; row++) {
            for (int place = 0; place < masks.length; place++) {
                double gainRe = row < link.transmit
                        ? masks[place] >>> row & 1
                        : row == link.transmit ? link.antennas.active() : 0;
                double gainIm = 0;
                for (int rest = row > link.transmit ? masks[place] : 0; rest != 0; rest &= rest - 1) {
                    int path = (row - link.transmit - 1) * link.transmit + Integer.numberOfTrailingZeros(rest);
                    gainRe += gains.re[path];
                    gainIm += gains.im[path];
                }
                for (int point = 0, at = place * points.length(); point < points.length(); point++, at++) {
                    re[row][at] = gainRe * points.re[point] - gainIm * points.im[point];
                    im[row][at] = gainRe * points.im[point] + gainIm * points.re[point];
                }
            }
        }
        findAnchors(frame);
    }

    /** A table is in order, so its entry at an index lies at most as many places further as it leaves out. */
    private void findAnchors(int frame) {
        anchored.clear();
        anchored.set(0, anchorsAll ? size : 0);
        for (int symbol = 0; symbol < link.symbols; symbol++) {
            int label = link.label(frame, symbol);
            for (int shift = 0; shift <= spares(); shift++) {
                anchored.set((link.alphabet.index(label) + shift) * link.alphabet.points.length()
                        + link.alphabet.point(label));
            }
        }
        anchorCount = 0;
        for (int at = anchored.nextSetBit(0);
                at >= 0 && anchorCount < anchors.length;
                at = anchored.nextSetBit(at + 1)) {
            anchors[anchorCount++] = at;
        }
    }

    /** Writes each step's squared length at the sender. */
    void sent(double[] squares) {
        measure(0, link.transmit, squares);
    }

    /** Writes the squared magnitude of each step's sum over the antennas. */
    void summed(double[] squares) {
        measure(link.transmit, link.transmit + 1, squares);
    }

    /** Writes each step's squared length at the receiver. */
    void received(double[] squares) {
        measure(link.transmit + 1, re.length, squares);
    }

    private void measure(int fromRow, int toRow, double[] squares) {
        for (int anchor = 0; anchor < anchorCount; anchor++) {
            Arrays.fill(alongRe, 0);
            for (int row = fromRow; row < toRow; row++) {
                addSquares(re[row], im[row], anchors[anchor], alongRe);
            }
            System.arraycopy(alongRe, 0, squares, anchor * size, size);
        }
    }

    private static void addSquares(double[] re, double[] im, int from, double[] sums) {
        double fromRe = re[from];
        double fromIm = im[from];
        for (int to = 0; to < sums.length; to++) {
            sums[to] += (re[to] - fromRe) * (re[to] - fromRe) + (im[to] - fromIm) * (im[to] - fromIm);
        }
    }

    /** Writes what is left of a step, and adds it to the subspace. */
    void remove(int number, Step step) {
        int from = anchors[number / size];
        int to = number % size;
        step.clear();
        Arrays.fill(alongRe, 0);
        Arrays.fill(alongIm, 0);
        for (int row = 0; row < link.transmit; row++) {
            double partRe = re[row][to] - re[row][from];
            double partIm = im[row][to] - im[row][from];
            if (partRe != 0 || partIm != 0) {
                step.add(row, partRe, partIm);
                addMultiple(partRe, -partIm, re[row], im[row], alongRe, alongIm);
            }
        }
        for (int row = 0; row < rows; row++) {
            double partRe = (re[row][from] - re[row][to]) / step.squared;
            double partIm = (im[row][from] - im[row][to]) / step.squared;
            if (partRe != 0 || partIm != 0) {
                addMultiple(partRe, partIm, alongRe, alongIm, re[row], im[row]);
            }
        }
    }

    private static void addMultiple(
            double timesRe, double timesIm, double[] re, double[] im, double[] sumRe, double[] sumIm) {
        for (int i = 0; i < re.length; i++) {
            sumRe[i] += timesRe * re[i] - timesIm * im[i];
        }
        for (int i = 0; i < re.length; i++) {
            sumIm[i] += timesRe * im[i] + timesIm * re[i];
        }
    }
}
