package org.batonsdr.experiment;

import java.util.Optional;
import org.batonsdr.channel.Fading;
import org.batonsdr.network.Link;

/**
 * One entry of {@code channel.links}, which holds for both directions.
 *
 * @param gainDb above the sweep's Es/N0; infinite for an ideal link
 * @param fading empty for the channel's
 */
public record LinkChannel(Link link, double gainDb, Optional<Fading> fading) {
    boolean joins(Link other) {
        return link.equals(other) || link.equals(other.reversed());
    }
}
