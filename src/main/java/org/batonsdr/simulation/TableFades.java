package org.batonsdr.simulation;

import java.util.HashMap;
import java.util.Map;
import org.batonsdr.channel.JointGains;
import org.batonsdr.channel.ModelLink;
import org.batonsdr.dsp.RandomStream;

/** Gives each frame one row of a table of fades, for all its links together. Not thread-safe. */
final class TableFades {
    private final JointGains table;
    private final int[] rows;
    private final Map<ModelLink, float[]> amplitudes = new HashMap<>();

    TableFades(JointGains table, int frames) {
        this.table = table;
        rows = new int[frames];
    }

    void drawRows(RandomStream random) {
        int count = table.column(JointGains.Link.SOURCE_DESTINATION, 0).orElseThrow().length;
        for (int frame = 0; frame < rows.length; frame++) {
            rows[frame] = random.nextInt(count);
        }
    }

    void apply(JointGains.Link kind, int relay, ModelLink link) {
        float[] column = table.column(kind, relay).orElseThrow();
        float[] own = amplitudes.computeIfAbsent(link, unused -> new float[rows.length]);
        for (int frame = 0; frame < rows.length; frame++) {
            own[frame] = column[rows[frame]];
        }
        link.followAmplitudes(own);
    }
}
