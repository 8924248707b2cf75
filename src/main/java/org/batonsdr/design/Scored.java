package org.batonsdr.design;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** A candidate, as a list of numbers that its search knows how to read, with its score. Lower scores are better. */
final class Scored implements Serializable {
    /** Best first; equal scores in the order of the candidates themselves. */
    static final Comparator<Scored> ORDER = (a, b) -> {
        int byScore = Arrays.compare(a.score, b.score);
        return byScore != 0 ? byScore : Arrays.compare(a.choice, b.choice);
    };

    private static final long serialVersionUID = 1;

    final int[] choice;
    final long[] score;

    Scored(int[] choice, long[] score) {
        this.choice = choice;
        this.score = score;
    }

    List<Long> counts() {
        return Arrays.stream(score).boxed().toList();
    }
}
