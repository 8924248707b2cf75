package org.batonsdr.design;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A numbered set of things to rank. A search is split into ranges of these numbers, which may run on any thread or
 * machine, so {@link #evaluate} depends on its argument alone.
 */
public interface Candidates extends Serializable {
    long count();

    /** The candidate with this number and its score, or null if it is not a valid one. */
    @Nullable
    Scored evaluate(long number);

    /** Ranks a range of candidates, keeping the best {@code keep}. */
    default Ranking rank(long from, long to, int keep) {
        Ranking ranking = new Ranking(keep);
        for (long number = from; number < to; number++) {
            Scored scored = evaluate(number);
            if (scored != null) {
                ranking.add(scored);
            }
        }
        return ranking;
    }
}
