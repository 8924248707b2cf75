package org.batonsdr.simulation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.batonsdr.channel.JointFades;
import org.batonsdr.channel.ModelLink;
import org.batonsdr.dsp.RandomStream;
import org.batonsdr.simulation.rare.Sampler;

/** Gives each frame one row of a table of fades, for all its links together. Not thread-safe. */
final class TableFades {
    private final JointFades table;
    private final int[] rows;
    private final Map<ModelLink, float[]> amplitudes = new HashMap<>();

    TableFades(JointFades table, int frames) {
        this.table = table;
        rows = new int[frames];
    }

    /** Draws the rows of a batch, and has the links follow them. */
    void draw(List<Sampler.Route> routes, RandomStream random) {
        int count = table.rows();
        for (int frame = 0; frame < rows.length; frame++) {
            rows[frame] = random.nextInt(count);
        }
        for (Sampler.Route route : routes) {
            float[] column = table.amplitudes(route.link().from(), route.link().to());
            float[] own = amplitudes.computeIfAbsent(route.model(), unused -> new float[rows.length]);
            for (int frame = 0; frame < rows.length; frame++) {
                own[frame] = column[rows[frame]];
            }
            route.model().followAmplitudes(own);
        }
    }
}
