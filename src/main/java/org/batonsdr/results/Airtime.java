package org.batonsdr.results;

import java.io.Serializable;
import java.util.List;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.scheme.Block;

/**
 * What was sent for some frames. It keeps its own count of them, since a run may go on from a store that did not record this.
 *
 * @param relayed how many of them were relayed; with several relays, the mean over those
 * @param symbols the payload symbols of all slots that were sent, without padding
 */
public record Airtime(long frames, double relayed, double symbols) implements Serializable {
    public static final Airtime NONE = new Airtime(0, 0, 0);

    /** {@code relayedSlots} is the sum, over the relays, of the frames that each sent. */
    public static Airtime of(ResolvedExperiment experiment, long frames, long relayedSlots) {
        List<Block> slots = experiment.scheme().blocks();
        int relays = slots.size() - 1;
        double bits = (double) frames * slots.get(0).length()
                + (relays == 0 ? 0 : (double) relayedSlots * slots.get(1).length());
        return new Airtime(
                frames,
                (double) relayedSlots / Math.max(1, relays),
                bits / experiment.signalling().bitsPerSymbol());
    }

    public Airtime plus(Airtime other) {
        return new Airtime(frames + other.frames, relayed + other.relayed, symbols + other.symbols);
    }
}
