package org.batonsdr.simulation.rare;

import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.batonsdr.algebra.BitMatrix;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.Bits;
import org.batonsdr.dsp.RandomStream;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.modem.Modulator;
import org.batonsdr.scheme.Block;
import org.batonsdr.scheme.Scheme;

/**
 * Finds the words with the largest terms in a code's union bound: among all its words if they are few, and otherwise by Lee and
 * Brickell's random information sets. Words are packed as labels, a whole number of them to a cell of one or two bytes. For one search.
 */
final class LowWeightSearch {
    private static final int MOST_MESSAGE_BITS = 64;
    private static final int MOST_WORD_BITS = 512;
    private static final int MOST_LISTED = 1 << 13;
    private static final int MOST_LISTED_ON_SLOW_FADING = 1 << 10;
    private static final int MOST_WALKED_BITS = 22;
    private static final int INFORMATION_SETS = 400;
    /** The shares of the bound at which the list ends, and from which it counts as complete. */
    private static final double ENOUGH = 0.998;

    private static final double COMPLETE = 0.97;

    private final SymbolAlphabet alphabet;
    private final int cellBits;
    private final int perCell;
    private final int symbols;
    private final int most;
    private final long[][] rows;
    /** By cell of a word and its value: the product of its symbols' typical bounds. */
    private final double[][] factors;

    private final PriorityQueue<Found> best = new PriorityQueue<>(Comparator.comparingDouble(Found::term));
    private double bound;

    private record Found(LongBuffer word, double term) {}

    /** The code is what the scheme sends over these links. One that is too long, or not linear, gets no list. */
    static LowWeightCodewords find(ResolvedExperiment experiment, List<CompetingSymbols> links) {
        Scheme scheme = experiment.scheme();
        return scheme.hasGenerator() && scheme.payloadBits() <= MOST_MESSAGE_BITS && scheme.wordBits() <= MOST_WORD_BITS
                ? new LowWeightSearch(experiment, links).list()
                : LowWeightCodewords.NONE;
    }

    private LowWeightSearch(ResolvedExperiment experiment, List<CompetingSymbols> links) {
        BitMatrix generator = experiment.scheme().generator();
        int frames = links.get(0).link.frames();
        most = links.get(0).slow ? MOST_LISTED_ON_SLOW_FADING : MOST_LISTED;
        alphabet = links.get(0).alphabet;
        cellBits = alphabet.bits <= Byte.SIZE ? Byte.SIZE : Short.SIZE;
        perCell = cellBits / alphabet.bits;
        symbols = links.stream().mapToInt(link -> link.link.symbols).sum();
        factors = new double[(symbols + perCell - 1) / perCell][1 << (perCell * alphabet.bits)];
        Arrays.stream(factors).forEach(row -> Arrays.fill(row, 1));
        BitPlanes planes = new BitPlanes(generator.columns(), frames);
        IntStream.range(0, generator.rows()).forEach(row -> planes.setWord(row, generator.row(row)));
        long[][] packed = new long[generator.rows()][Bits.longs(cellBits * factors.length)];
        int symbol = 0;
        for (int i = 0; i < links.size(); i++) {
            Block slot =
                    experiment.scheme().blocks().get(links.get(i).link.route.block());
            BitPlanes sent = planes.slice(slot.offset(), slot.length());
            Modulator modulator = new Modulator(experiment.signalling(), frames);
            double[] typical = IntStream.range(0, alphabet.size)
                    .mapToDouble(links.get(i)::typicalBound)
                    .toArray();
            WordBias.addSupersets(typical, alphabet.size);
            typical[0] = 1;
            for (int own = 0; own < links.get(i).link.symbols; own++, symbol++) {
                int[] labels = modulator.label(sent, own);
                for (int row = 0; row < packed.length; row++) {
                    packed[row][place(symbol) / Long.SIZE] |= (long) labels[row] << place(symbol);
                }
                for (int value = 0; value < factors[0].length; value++) {
                    factors[symbol / perCell][value] *= typical[(value >> (place(symbol) % cellBits)) % alphabet.size];
                }
            }
        }
        rows = new BitMatrix(packed, cellBits * factors.length).reduced().copyOfRows();
    }

    /** Where a symbol's label begins in a packed word. */
    private int place(int symbol) {
        return symbol / perCell * cellBits + symbol % perCell * alphabet.bits;
    }

    private LowWeightCodewords list() {
        if (rows.length <= MOST_WALKED_BITS) {
            walk();
        } else {
            sample();
        }
        List<Found> sorted = new ArrayList<>(best);
        sorted.sort(Comparator.comparingDouble(Found::term).reversed().thenComparing(Found::word));
        List<int[]> words = new ArrayList<>();
        double held = 0;
        for (int i = 0; i < sorted.size() && held < ENOUGH * bound; i++) {
            words.add(entries(sorted.get(i).word().array()));
            held += sorted.get(i).term();
        }
        return new LowWeightCodewords(words.toArray(int[][]::new), held > COMPLETE * bound);
    }

    private void walk() {
        long[] word = new long[Bits.longs(cellBits * factors.length)];
        for (int step = 1; step < 1 << rows.length; step++) {
            Bits.xor(word, rows[Integer.numberOfTrailingZeros(step)]);
            add(word, term(word));
        }
    }

    /** As Good and Turing would, it takes the words that it never met to matter as much as those that it met once. */
    private void sample() {
        RandomStream random = new RandomStream(RandomStream.Purpose.SEARCH, 0);
        Map<LongBuffer, Integer> met = new HashMap<>();
        double once = 0;
        for (int set = 0; set < INFORMATION_SETS; set++) {
            int rank = 0;
            for (int symbol : random.permutation(symbols)) {
                for (int bit = 0; bit < alphabet.bits && rank < rows.length; bit++) {
                    rank += BitMatrix.eliminate(rows, rank, place(symbol) + bit) ? 1 : 0;
                }
            }
            for (int first = 0; first < rows.length; first++) {
                for (int second = 0; second <= first; second++) {
                    long[] word = rows[first].clone();
                    if (second < first) {
                        Bits.xor(word, rows[second]);
                    }
                    double term = term(word);
                    int times = met.merge(LongBuffer.wrap(word), 1, Integer::sum);
                    if (times == 1) {
                        add(word, term);
                    }
                    once += times == 1 ? term : times == 2 ? -term : 0;
                }
            }
        }
        bound += Math.max(0, once);
    }

    private double term(long[] word) {
        double term = 1;
        for (int i = 0; i < factors.length; i++) {
            term *= factors[i][(int) (word[i * cellBits / Long.SIZE] >>> (i * cellBits)) & (factors[i].length - 1)];
        }
        return term;
    }

    private void add(long[] word, double term) {
        bound += term;
        if (best.size() < most || term > best.element().term()) {
            best.add(new Found(LongBuffer.wrap(word.clone()), term));
            if (best.size() > most) {
                best.remove();
            }
        }
    }

    private int[] entries(long[] word) {
        return IntStream.range(0, symbols)
                .map(symbol -> symbol * alphabet.size
                        + ((int) (word[place(symbol) / Long.SIZE] >>> place(symbol)) & (alphabet.size - 1)))
                .filter(entry -> entry % alphabet.size != 0)
                .toArray();
    }
}
