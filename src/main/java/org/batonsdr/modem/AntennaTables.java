package org.batonsdr.modem;

import java.util.Arrays;

/** The antenna table in force for each frame of a batch. Not thread-safe. */
public final class AntennaTables {
    /** By index in the table, then frame: the mask of active antennas. */
    private final int[][] masks;

    private boolean shared;

    /** Starts with the first table in every frame. */
    public AntennaTables(Antennas antennas, int frames) {
        masks = new int[antennas.tableSize()][frames];
        setAll(antennas.firstTable());
    }

    public void setAll(int[] table) {
        for (int index = 0; index < masks.length; index++) {
            Arrays.fill(masks[index], table[index]);
        }
        shared = true;
    }

    public void set(int frame, int[] table) {
        for (int index = 0; index < masks.length; index++) {
            masks[index][frame] = table[index];
        }
        shared = false;
    }

    int mask(int index, int frame) {
        return masks[index][frame];
    }

    /** Whether all frames have the same table. */
    boolean isShared() {
        return shared;
    }
}
