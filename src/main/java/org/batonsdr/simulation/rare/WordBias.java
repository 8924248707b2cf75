package org.batonsdr.simulation.rare;

import java.util.List;
import org.batonsdr.dsp.RandomStream;

/**
 * Brings the receiver midway between the word that was sent and one that differs from it by a light word, which is where a
 * soft decoder fails. Each word is picked by its term in the Bhattacharyya union bound.
 */
final class WordBias implements Bias {
    private final List<Rivals> links;
    private final LightWords light;
    /** One of the links' tables, end to end. */
    private final double[] factors;

    private final double[] terms;

    /** The words of {@code light} run over these links in turn. */
    WordBias(List<Rivals> links, LightWords light) {
        this.links = links;
        this.light = light;
        factors = new double[links.stream().mapToInt(link -> link.bound.length).sum()];
        terms = new double[light.words().length];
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
            links.get(link).tilt(entry - first, random);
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
