package org.batonsdr.code.ldpc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Works through a {@link Schedule}. A check is ready once all earlier ones that share a bit with it are done, so ready ones share none. */
final class ReadyChecks {
    private static final int NONE = -1;

    private final Schedule schedule;
    private final BitSet ready = new BitSet();
    /** For each check, how many of its bits are still needed by an earlier one. */
    private final int[] waiting;
    /** For each edge, its bit's next check. */
    private final int[] next;
    /** For each check of the graph, its place in the schedule. */
    private final int[] places;

    ReadyChecks(Schedule schedule) {
        this.schedule = schedule;
        waiting = new int[schedule.order.length];
        next = new int[schedule.bitsByCheck.length];
        places = new int[Arrays.stream(schedule.order).max().orElse(0) + 1];
        int[] lastEdges = new int[schedule.bits + 1];
        Arrays.fill(next, NONE);
        Arrays.fill(places, NONE);
        Arrays.fill(lastEdges, NONE);
        for (int check = 0; check < waiting.length; check++) {
            places[schedule.order[check]] = check;
            for (int edge = schedule.checkStart(check); edge < schedule.checkEnds[check]; edge++) {
                int bit = schedule.bitsByCheck[edge];
                if (lastEdges[bit] != NONE) {
                    next[lastEdges[bit]] = check;
                    waiting[check]++;
                }
                lastEdges[bit] = edge;
            }
            ready.set(check, waiting[check] == 0);
        }
    }

    /** Takes all checks, up to {@code size} ready ones at a time. */
    List<int[]> group(int size, boolean alongCirculants) {
        List<int[]> groups = new ArrayList<>();
        for (int first = ready.nextSetBit(0); first != NONE; first = ready.nextSetBit(first)) {
            IntStream chosen = alongCirculants
                    ? IntStream.iterate(startOfRun(first), check -> check != NONE, check -> neighbour(check, 1))
                    : IntStream.iterate(first, check -> check != NONE, check -> ready.nextSetBit(check + 1));
            int[] group = chosen.limit(size).toArray();
            Arrays.stream(group).forEach(this::finish);
            groups.add(group);
        }
        return groups;
    }

    private int startOfRun(int check) {
        int start = check;
        for (int before = check; before != NONE; before = neighbour(before, -1)) {
            start = before;
        }
        return start;
    }

    /** The graph's next check in a direction, if it is ready, and at least half of this one's bits move on by one to it. */
    private int neighbour(int check, int direction) {
        int number = schedule.order[check] + direction;
        int other = number >= 0 && number < places.length ? places[number] : NONE;
        if (other == NONE || !ready.get(other)) {
            return NONE;
        }
        int shared = 0;
        for (int edge = schedule.checkStart(check); edge < schedule.checkEnds[check]; edge++) {
            int moved = schedule.bitsByCheck[edge] + direction;
            shared += Arrays.binarySearch(
                                    schedule.bitsByCheck, schedule.checkStart(other), schedule.checkEnds[other], moved)
                            >= 0
                    ? 1
                    : 0;
        }
        return 2 * shared >= schedule.checkEnds[check] - schedule.checkStart(check) ? other : NONE;
    }

    private void finish(int check) {
        ready.clear(check);
        for (int edge = schedule.checkStart(check); edge < schedule.checkEnds[check]; edge++) {
            if (next[edge] != NONE && --waiting[next[edge]] == 0) {
                ready.set(next[edge]);
            }
        }
    }
}
