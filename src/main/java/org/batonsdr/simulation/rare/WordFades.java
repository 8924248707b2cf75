package org.batonsdr.simulation.rare;

import java.util.Arrays;
import java.util.List;
import org.batonsdr.dsp.RandomStream;
import org.jspecify.annotations.Nullable;

/**
 * Fades the gains of several transmit antennas along the steps of one light word, on all the links that it runs over. It is to
 * the fades what {@link WordBias} is to the noise.
 *
 * <p>As in {@link SubspaceBias}, the word and its rivals count as a part of the frame: under the true law they are drawn after
 * the gains, by their terms in the union bound. The antenna tables must not follow the gains.
 */
final class WordFades implements Bias {
    private final List<Rivals> links;
    private final List<TiltedRows> rows;
    private final WordBias words;
    private final LightWords light;
    private final double lightSum;
    private final int size;

    // By frame: the word that was picked, or -1; its rivals' entries; and the seed that picks them under the true law.
    private final int[] pickedWord;
    private final int[][] picked;
    private final long[] seeds;

    private final RandomStream backward = new RandomStream(RandomStream.Purpose.SIMULATION, 0);

    private final Step step;
    private final double[] moments;

    WordFades(List<Rivals> links, WordBias words) {
        this.links = links;
        this.words = words;
        light = words.light;
        lightSum = Bias.sum(light.terms(), 0, light.terms().length);
        rows = links.stream().map(link -> new TiltedRows(link.link)).toList();
        DrawnLink first = links.get(0).link;
        size = first.alphabet.size;
        pickedWord = new int[first.frames()];
        picked = new int[first.frames()]
                [links.stream().mapToInt(link -> link.link.symbols).sum()];
        seeds = new long[first.frames()];
        step = new Step(first.transmit);
        moments = new double[size];
    }

    @Override
    public int options() {
        return 2;
    }

    @Override
    public void begin(RandomStream random) {
        Arrays.fill(pickedWord, -1);
        Arrays.setAll(seeds, frame -> random.getAsLong());
    }

    @Override
    public void draw(int option, int frame, RandomStream random) {
        pickedWord[frame] = Bias.pick(light.terms(), 0, light.terms().length, random);
        walk(frame, pickedWord[frame], random);
    }

    @Override
    public void ratios(int frame, double[] ratios) {
        double bound = words.bound(frame);
        int word = pickedWord[frame];
        if (bound < NEGLIGIBLE) {
            ratios[1] = 0;
            return;
        }
        if (word < 0) {
            backward.restart(RandomStream.Purpose.SIMULATION, seeds[frame], 0, 0);
            word = words.pick(picked[frame], backward);
        }
        ratios[1] = bound * light.terms()[word] / lightSum / walk(frame, word, null);
    }

    /**
     * Goes through a word's symbols, and returns the product of their rivals' summed moments. With random numbers it picks the
     * rivals and fades the gains, and without them it follows the rivals that were picked.
     */
    private double walk(int frame, int word, @Nullable RandomStream random) {
        rows.forEach(TiltedRows::clear);
        double product = 1;
        int[] entries = light.words()[word];
        for (int i = 0, link = 0, first = 0; i < entries.length; i++) {
            while (entries[i] >= first + links.get(link).bound.length) {
                first += links.get(link++).bound.length;
            }
            DrawnLink own = links.get(link).link;
            int label = own.label(frame, (entries[i] - first) / size);
            int flipped = entries[i] % size;
            Arrays.fill(moments, 0);
            for (int rival = flipped; rival < size; rival = (rival + 1) | flipped) {
                own.alphabet.step(own.table(frame), label, rival, step);
                moments[rival] = Math.max(NEGLIGIBLE, rows.get(link).moment(step));
            }
            product *= Bias.sum(moments, 0, size);
            if (random != null) {
                picked[frame][i] = entries[i] - flipped + Bias.pick(moments, 0, size, random);
            }
            own.alphabet.step(own.table(frame), label, picked[frame][i] % size, step);
            rows.get(link).tilt(step);
            if (random != null) {
                rows.get(link).follow(frame, step, random);
            }
        }
        return product;
    }
}
