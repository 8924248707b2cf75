package org.batonsdr.simulation.rare;

import java.util.List;
import org.batonsdr.dsp.RandomStream;

/**
 * Brings the receiver midway between the word that was sent and one that differs from it by a light word, which is where a
 * soft decoder fails. Each word is picked by its term in the Bhattacharyya union bound.
 *
 * <p>A decoder of bits' ratios is misled at a symbol by any rival that flips the word's bits there, whatever else it flips. So
 * a symbol's factor is a sum over all those rivals.
 */
final class WordBias implements Bias {
    private final List<Rivals> links;
    private final LightWords light;
    /** One of the links' tables, end to end. */
    private final double[] factors;

    private final double[] terms;
    private final int size;
    private final double[] candidates;

    /** The words of {@code light} run over these links in turn. */
    WordBias(List<Rivals> links, LightWords light) {
        this.links = links;
        this.light = light;
        factors = new double[links.stream().mapToInt(link -> link.bound.length).sum()];
        terms = new double[light.words().length];
        size = links.get(0).alphabet.size;
        candidates = new double[size];
    }

    /** Adds to the value of each rival of each symbol those of the rivals that flip its bits and more. */
    static void addSupersets(double[] values, int size) {
        for (int bit = 1; bit < size && size > 2; bit <<= 1) {
            for (int entry = 0; entry < values.length; entry++) {
                values[entry] += (entry & bit) == 0 ? values[entry | bit] : 0;
            }
        }
    }

    /** Whether its words hold nearly all of the union bound. */
    boolean isComplete() {
        return light.complete();
    }

    @Override
    public int options() {
        return 2;
    }

    @Override
    public void draw(int option, int frame, RandomStream random) {
        if (sum(frame, false) < NEGLIGIBLE) {
            return;
        }
        int link = 0;
        int first = 0;
        for (int entry : light.words()[Bias.pick(terms, 0, terms.length, random)]) {
            while (entry >= first + links.get(link).bound.length) {
                first += links.get(link++).bound.length;
            }
            int flipped = entry % size;
            int symbolStart = entry - first - flipped;
            for (int rival = 0; rival < size; rival++) {
                candidates[rival] = (rival & flipped) == flipped ? links.get(link).bound[symbolStart + rival] : 0;
            }
            links.get(link).tilt(symbolStart + Bias.pick(candidates, 0, size, random), random);
        }
    }

    /** The links must have observed the frame. */
    @Override
    public void ratios(int frame, double[] ratios) {
        double bound = sum(frame, false);
        ratios[1] = bound < NEGLIGIBLE ? 1 : sum(frame, true) / bound;
    }

    /** Over the words, of the product of their symbols' roots or bounds. */
    private double sum(int frame, boolean roots) {
        int first = 0;
        for (Rivals link : links) {
            link.take(frame);
            System.arraycopy(roots ? link.root : link.bound, 0, factors, first, link.bound.length);
            first += link.bound.length;
        }
        addSupersets(factors, size);
        int[][] words = light.words();
        double sum = 0;
        for (int word = 0; word < words.length; word++) {
            double product = 1;
            for (int entry : words[word]) {
                product *= factors[entry];
            }
            terms[word] = product;
            sum += product;
        }
        return sum;
    }
}
