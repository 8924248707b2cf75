package org.batonsdr.live.rig;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.batonsdr.channel.Fading;
import org.batonsdr.network.Link;
import org.batonsdr.network.Role;

/**
 * What stands between the nodes where Baton itself provides the radios: on the loopback rig, and in a rehearsal.
 *
 * @param paths for each link that is listened to, in the order of the slots
 * @param doppler in cycles a sample
 * @param clockPpm each node's clock error, which also gives its carrier offset
 * @param pacing the node whose stream keeps to the sample rate, if any does
 */
public record Air(
        Map<Role, Rig.Channels> channels,
        Map<Link, Path> paths,
        double doppler,
        Map<Role, Double> clockPpm,
        long seed,
        Optional<Role> pacing) {
    /**
     * One link.
     *
     * @param gainDb relative to the strongest links that have noise; infinite for an ideal one
     */
    public record Path(double gainDb, Fading fading) {
        boolean isIdeal() {
            return Double.isInfinite(gainDb);
        }
    }

    /** The links that end at a node. */
    Map<Link, Path> to(Role node) {
        Map<Link, Path> own = new LinkedHashMap<>(paths);
        own.keySet().removeIf(link -> !link.to().equals(node));
        return own;
    }
}
