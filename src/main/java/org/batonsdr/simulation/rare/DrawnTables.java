package org.batonsdr.simulation.rare;

import java.util.Arrays;
import org.batonsdr.dsp.RandomStream;
import org.batonsdr.dsp.Signal;
import org.batonsdr.modem.Antennas;
import org.batonsdr.modem.Signalling;
import org.batonsdr.modem.TableSelector;

/** The antenna table that a sender uses for each frame of a batch, on slow fading. Not thread-safe. */
final class DrawnTables {
    final Antennas antennas;

    private final TableSelector selector;
    private final int[][] tables;
    private final boolean[] known;
    /** One frame's gains, by receive and transmit antenna. */
    private final Signal[][] channel;

    DrawnTables(Signalling signalling, int frames) {
        antennas = signalling.antennas();
        selector = new TableSelector(signalling);
        tables = new int[frames][antennas.tableSize()];
        known = new boolean[frames];
        channel = Signal.matrix(antennas.receive(), antennas.transmit(), 1);
    }

    /** Begins a batch. Tables that follow the channel wait until they are asked for, by when its fades are final. */
    void draw(RandomStream random) {
        Arrays.fill(known, !antennas.table().followsChannel());
        for (int frame = 0; frame < tables.length && known[frame]; frame++) {
            selector.random(random, tables[frame]);
        }
    }

    /** A frame's table, given its gains to the destination. */
    int[] of(int frame, Signal gains) {
        if (!known[frame]) {
            for (int path = 0; path < gains.length(); path++) {
                channel[path / antennas.transmit()][path % antennas.transmit()].set(0, gains.re[path], gains.im[path]);
            }
            selector.best(channel, 0, tables[frame]);
            known[frame] = true;
        }
        return tables[frame];
    }
}
