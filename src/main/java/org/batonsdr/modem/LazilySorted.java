package org.batonsdr.modem;

import java.util.Arrays;

/** Numbers in rising order, for a reader who seldom goes beyond the first few: it sorts only as far as it is asked to. */
final class LazilySorted {
    /** The stretches of which each gives its least number; the largest of those is the next threshold. */
    private static final int STRETCHES = 4;

    private static final int FEW = 12;

    private final long[] values;
    private int size;
    private int sorted;

    LazilySorted(int capacity) {
        values = new long[capacity];
    }

    void clear() {
        size = 0;
        sorted = 0;
    }

    /** Only before the first {@link #get} since {@link #clear}. */
    void add(long value) {
        values[size++] = value;
    }

    /** The number that has {@code rank} others before it. */
    long get(int rank) {
        while (sorted <= rank) {
            sortMore();
        }
        return values[rank];
    }

    private void sortMore() {
        long threshold = size - sorted <= FEW ? Long.MAX_VALUE : threshold();
        int end = sorted;
        for (int i = sorted; i < size; i++) {
            long value = values[i];
            if (value <= threshold) {
                values[i] = values[end];
                values[end++] = value;
            }
        }
        Arrays.sort(values, sorted, end);
        sorted = end;
    }

    private long threshold() {
        long largest = Long.MIN_VALUE;
        for (int stretch = 0; stretch < STRETCHES; stretch++) {
            long least = Long.MAX_VALUE;
            for (int i = sorted + stretch; i < size; i += STRETCHES) {
                least = Math.min(least, values[i]);
            }
            largest = Math.max(largest, least);
        }
        return largest;
    }
}
