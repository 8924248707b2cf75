package org.batonsdr.design;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** The best candidates of a search so far. The outcome does not depend on the order of additions. Not thread-safe. */
public final class Ranking implements Serializable {
    private static final long serialVersionUID = 1;

    private final int keep;
    private final ArrayList<Scored> best = new ArrayList<>();
    private long valid;
    private long ties;

    public Ranking(int keep) {
        this.keep = keep;
    }

    void add(Scored scored) {
        valid++;
        countTies(scored, 1);
        insert(scored);
    }

    public Ranking merge(Ranking other) {
        valid += other.valid;
        if (!other.best.isEmpty()) {
            countTies(other.winner(), other.ties);
            other.best.forEach(this::insert);
        }
        return this;
    }

    private void countTies(Scored scored, long count) {
        int order = best.isEmpty() ? -1 : Arrays.compare(scored.score, winner().score);
        ties = order < 0 ? count : order == 0 ? ties + count : ties;
    }

    private void insert(Scored scored) {
        if (best.size() == keep && Scored.ORDER.compare(scored, best.get(keep - 1)) >= 0) {
            return;
        }
        int place = Collections.binarySearch(best, scored, Scored.ORDER);
        if (place < 0) {
            best.add(-place - 1, scored);
            if (best.size() > keep) {
                best.remove(keep);
            }
        }
    }

    Scored winner() {
        return best.get(0);
    }

    List<Scored> best() {
        return best;
    }

    /** How many valid candidates there were. */
    long valid() {
        return valid;
    }

    /** How many candidates have the winner's score, the winner among them. */
    long ties() {
        return ties;
    }
}
