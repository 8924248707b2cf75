package org.batonsdr.network;

import java.util.ArrayList;
import java.util.List;

/** The sums over GF(2) of some sets of flows: all that a node can work out from those that it has. Sets are masks. */
public final class Span {
    private final List<Integer> reduced = new ArrayList<>();
    /** For each reduced set, which of the independent ones add up to it. */
    private final List<Integer> origins = new ArrayList<>();

    /** Returns whether the set is independent of those before it. */
    public boolean add(int set) {
        long rest = reduce(set);
        if ((int) rest != 0) {
            origins.add((int) (rest >>> 32) | 1 << reduced.size());
            reduced.add((int) rest);
        }
        return (int) rest != 0;
    }

    public boolean contains(int set) {
        return (int) reduce(set) == 0;
    }

    /** Which of the independent sets, in the order that they were added, add up to one that it contains. */
    public int coordinates(int set) {
        return (int) (reduce(set) >>> 32);
    }

    /** How many independent sets it has. */
    public int rank() {
        return reduced.size();
    }

    /** What is left of a set in the low half, and in the high half which sets were taken from it. */
    private long reduce(int set) {
        int rest = set;
        int taken = 0;
        for (int i = 0; i < reduced.size(); i++) {
            if ((rest & Integer.lowestOneBit(reduced.get(i))) != 0) {
                rest ^= reduced.get(i);
                taken ^= origins.get(i);
            }
        }
        return (long) taken << 32 | rest;
    }
}
