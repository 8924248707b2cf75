package org.batonsdr.results;

import java.io.Serializable;
import java.util.function.ToLongFunction;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.network.Network;
import org.batonsdr.network.Slot;

/**
 * What was sent for some frames. It keeps its own count of them, since a run may go on from a store that did not record this.
 *
 * @param relayed how many of them were relayed; with several slots that relay, the mean over those
 * @param symbols the payload symbols of all slots that were sent, without padding
 */
public record Airtime(long frames, double relayed, double symbols) implements Serializable {
    public static final Airtime NONE = new Airtime(0, 0, 0);

    /** {@code sent} is how many codewords each slot carried for these frames. */
    public static Airtime of(ResolvedExperiment experiment, long frames, ToLongFunction<Slot> sent) {
        Network network = experiment.network();
        double symbols = 0;
        long relayed = 0;
        long relaying = 0;
        for (Slot slot : network.slots()) {
            long codewords = sent.applyAsLong(slot);
            symbols += codewords * slot.symbols(experiment.signalling());
            relayed += network.isRelayed(slot) ? codewords : 0;
        }
        for (Slot slot : network.airtimeSlots()) {
            relaying += network.isRelayed(slot) ? 1 : 0;
        }
        return new Airtime(
                frames,
                Math.min((double) frames, (double) relayed * network.frames() / Math.max(1, relaying)),
                symbols);
    }

    public Airtime plus(Airtime other) {
        return new Airtime(frames + other.frames, relayed + other.relayed, symbols + other.symbols);
    }
}
