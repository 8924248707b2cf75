package org.batonsdr.live.node;

import org.batonsdr.network.Network;
import org.batonsdr.scheme.RelayReliability;

/**
 * The ten bits of a header that are the sender's own. In a star they hold a relay's {@link RelayReliability} or a plug-in's note,
 * or in training the Es/N0 at which a relay that contends hears the source. In any other network the lowest four hold the sender's
 * distance from the grid's owner, since a reliability needs only the others there.
 */
final class Note {
    /** The distance of a node that holds over on its own clock, or follows one that does. */
    static final int ADRIFT = 15;

    private static final double STEP_DB = 0.1;
    private static final double FLOOR_DB = -20;

    private Note() {}

    static int of(int reliability, int distance, Network network) {
        return network.isStar() ? reliability : (reliability & ~ADRIFT) | distance;
    }

    static int reliability(int note, Network network) {
        return network.isStar()
                ? note
                : (note | ADRIFT) == RelayReliability.NOTHING ? RelayReliability.NOTHING : note & ~ADRIFT;
    }

    static int distance(int note) {
        return note & ADRIFT;
    }

    static int ofLevel(double esn0Db) {
        return (int) Math.max(0, Math.min((1 << RelayReliability.BITS) - 1, Math.round((esn0Db - FLOOR_DB) / STEP_DB)));
    }

    static double levelDb(int note) {
        return FLOOR_DB + STEP_DB * note;
    }
}
