package org.batonsdr.modem;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.batonsdr.algebra.Combinations;
import org.batonsdr.dsp.RandomStream;
import org.batonsdr.dsp.Signal;

/**
 * Chooses the antenna table for a channel, as in Chen, Yang and Waweru (2024), section 5.
 *
 * <p>A table's minimum distance is the least over its pairs of combinations, so each pair's is found once. The closest
 * pair must then lose one of its two members, which gives a search of two branches for each combination left out, in
 * place of one over all tables. Not thread-safe.
 */
public final class TableSelector {
    private final Antennas antennas;
    private final int[] masks;
    /** For each distinct pair of symbols (s, t): |s|^2, |t|^2, and the two parts of conj(s) t. */
    private final float[][] symbolPairs;

    private final float nearestSymbols;
    /** What each combination's symbol is multiplied by on its way to each receive antenna. */
    private final Signal[] columns;

    private final float[] energies;
    private final float[] strengths;
    /** Each pair of combinations, as its distance's bits above its two places. A combination also pairs with itself. */
    private final LazilySorted pairs;

    /** For each pair of different combinations: twice the sizes of the two parts of their columns' inner product. */
    private final Signal products;

    private final float[] firstEnergies;
    private final float[] secondEnergies;
    private final float[] distances;

    private final boolean[] dropped;
    private final boolean[] bestDropped;
    private int bestReach;

    public TableSelector(Signalling signalling) {
        antennas = signalling.antennas();
        masks = IntStream.range(0, antennas.combinations()).map(antennas::mask).toArray();
        Signal points = signalling.modulation().points();
        Map<List<Integer>, float[]> distinct = new LinkedHashMap<>();
        float nearest = Float.MAX_VALUE;
        for (int s = 0; s < points.length(); s++) {
            for (int t = 0; t < points.length(); t++) {
                float re = points.re[s] * points.re[t] + points.im[s] * points.im[t];
                float im = points.re[s] * points.im[t] - points.im[s] * points.re[t];
                float[] pair = {points.power(s), points.power(t), re, im};
                // Every constellation is symmetric in sign and conjugation, so one quadrant stands for all.
                if (re > -1e-6 && im > -1e-6) {
                    distinct.putIfAbsent(
                            IntStream.range(0, 4)
                                    .mapToObj(i -> Math.round(pair[i] * 1e4f))
                                    .toList(),
                            pair);
                }
                nearest = s == t ? nearest : Math.min(nearest, pair[0] + pair[1] - 2 * re);
            }
        }
        symbolPairs = distinct.values().toArray(float[][]::new);
        nearestSymbols = nearest;
        columns = Signal.array(masks.length, antennas.receive());
        energies = new float[masks.length];
        strengths = new float[antennas.transmit()];
        int different = antennas.table().followsChannel() ? masks.length * (masks.length - 1) / 2 : 0;
        pairs = new LazilySorted(different + masks.length);
        products = new Signal(different);
        firstEnergies = new float[different];
        secondEnergies = new float[different];
        distances = new float[different];
        dropped = new boolean[masks.length];
        bestDropped = new boolean[masks.length];
    }

    /** How many tables the paper's search for this kind of table goes through. */
    public static BigInteger candidates(Antennas antennas) {
        int weakOnly = (int) Combinations.count(antennas.transmit() - strongCount(antennas), antennas.active());
        int allowed = antennas.combinations() - (antennas.table() == Antennas.Table.REDUCED ? weakOnly : 0);
        return Combinations.exactCount(Math.max(allowed, antennas.tableSize()), antennas.tableSize());
    }

    private static int strongCount(Antennas antennas) {
        return antennas.transmit() / 2 + 1;
    }

    /** Writes a table drawn at random. */
    public void random(RandomStream random, int[] table) {
        for (int place = 0, filled = 0; filled < table.length; place++) {
            if (random.nextInt(masks.length - place) < table.length - filled) {
                table[filled++] = masks[place];
            }
        }
    }

    /** Writes the best table for the channel at index {@code at} of {@code gains}, indexed by receive and transmit antenna. */
    public void best(Signal[][] gains, int at, int[] table) {
        Arrays.fill(dropped, false);
        int spares = masks.length - table.length;
        if (antennas.table() == Antennas.Table.REDUCED) {
            spares = dropWeakOnly(gains, at, spares);
        }
        measurePairs(gains, at);
        bestReach = -1;
        branch(0, spares);
        for (int place = 0, filled = 0; filled < table.length; place++) {
            if (!bestDropped[place]) {
                table[filled++] = masks[place];
            }
        }
    }

    private int dropWeakOnly(Signal[][] gains, int at, int spares) {
        Arrays.fill(strengths, 0);
        for (Signal[] toOneAntenna : gains) {
            for (int antenna = 0; antenna < strengths.length; antenna++) {
                strengths[antenna] += toOneAntenna[antenna].power(at);
            }
        }
        int strong = 0;
        for (int antenna = 0; antenna < strengths.length; antenna++) {
            int stronger = 0;
            for (float other : strengths) {
                stronger += other > strengths[antenna] ? 1 : 0;
            }
            strong |= stronger < strongCount(antennas) ? 1 << antenna : 0;
        }
        int left = spares;
        for (int place = 0; place < masks.length && left > 0; place++) {
            dropped[place] = (masks[place] & strong) == 0;
            left -= dropped[place] ? 1 : 0;
        }
        return left;
    }

    private void measurePairs(Signal[][] gains, int at) {
        int pair = 0;
        for (int a = 0; a < masks.length; a++) {
            columns[a].clear();
            for (int receive = 0; receive < gains.length; receive++) {
                for (int rest = masks[a]; rest != 0; rest &= rest - 1) {
                    Signal gain = gains[receive][Integer.numberOfTrailingZeros(rest)];
                    columns[a].re[receive] += gain.re[at];
                    columns[a].im[receive] += gain.im[at];
                }
            }
            energies[a] = (float) columns[a].energy(0, gains.length);
            pair = correlate(a, pair);
        }
        Arrays.fill(distances, Float.MAX_VALUE);
        for (float[] symbols : symbolPairs) {
            lowerDistances(symbols[0], symbols[1], symbols[2], symbols[3]);
        }
        pairs.clear();
        pair = 0;
        for (int a = 0; a < masks.length; a++) {
            for (int b = 0; b <= a; b++) {
                float distance = a == b ? energies[a] * nearestSymbols : distances[pair++];
                pairs.add((long) Float.floatToRawIntBits(Math.max(0, distance)) << 32 | a << 16 | b);
            }
        }
    }

    /** Notes the pairs of one column with each earlier one, from the place {@code first} on, and returns the next place. */
    private int correlate(int a, int first) {
        float[] ownRe = columns[a].re;
        float[] ownIm = columns[a].im;
        for (int b = 0; b < a; b++) {
            float[] otherRe = columns[b].re;
            float[] otherIm = columns[b].im;
            float re = 0;
            float im = 0;
            for (int i = 0; i < ownRe.length; i++) {
                re += ownRe[i] * otherRe[i] + ownIm[i] * otherIm[i];
                im += ownRe[i] * otherIm[i] - ownIm[i] * otherRe[i];
            }
            products.re[first + b] = 2 * Math.abs(re);
            products.im[first + b] = 2 * Math.abs(im);
            firstEnergies[first + b] = energies[a];
            secondEnergies[first + b] = energies[b];
        }
        return first + a;
    }

    /** Takes |column(a) s - column(b) t|^2 into every pair's distance, for one s and t. The JIT vectorises this loop. */
    private void lowerDistances(float firstPower, float secondPower, float re, float im) {
        for (int i = 0; i < distances.length; i++) {
            distances[i] = Math.min(
                    distances[i],
                    firstPower * firstEnergies[i]
                            + secondPower * secondEnergies[i]
                            - re * products.re[i]
                            - im * products.im[i]);
        }
    }

    /** Breaks up the closest remaining pair, from the pair {@code first} on, in both ways. */
    private void branch(int first, int spares) {
        int closest = first;
        while (dropped[(int) pairs.get(closest) >>> 16] || dropped[(int) pairs.get(closest) & 0xFFFF]) {
            closest++;
        }
        if (spares == 0) {
            if (closest > bestReach) {
                bestReach = closest;
                System.arraycopy(dropped, 0, bestDropped, 0, dropped.length);
            }
            return;
        }
        for (int shift = 0; shift <= 16; shift += 16) {
            int member = (int) pairs.get(closest) >>> shift & 0xFFFF;
            dropped[member] = true;
            branch(closest + 1, spares - 1);
            dropped[member] = false;
        }
    }
}
