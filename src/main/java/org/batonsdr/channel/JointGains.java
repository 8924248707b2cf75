package org.batonsdr.channel;

import java.util.Optional;
import org.batonsdr.dsp.RandomStream;

/** A distribution whose links fade together, as a table: a frame takes one row for all of them. */
public interface JointGains extends GainDistribution {
    /** The links of a table. Relays count from 0. */
    enum Link {
        SOURCE_DESTINATION,
        RELAY_DESTINATION,
        SOURCE_RELAY
    }

    /** One link's amplitude in each row, with a mean square of one; empty if the table lacks that link. */
    Optional<float[]> column(Link link, int relay);

    /** The law with the table spelt out, for whoever has no file at hand. */
    String spelledOut();

    @Override
    default double amplitude(RandomStream random) {
        float[] column = column(Link.SOURCE_DESTINATION, 0).orElseThrow();
        return column[random.nextInt(column.length)];
    }
}
