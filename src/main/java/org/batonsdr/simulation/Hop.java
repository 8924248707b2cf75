package org.batonsdr.simulation;

import java.util.ArrayList;
import java.util.List;
import org.batonsdr.channel.Fading;
import org.batonsdr.channel.ModelLink;
import org.batonsdr.dsp.RandomStream;
import org.batonsdr.experiment.ChannelSpec;
import org.batonsdr.experiment.OperatingPoint;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.modem.SoftBits;
import org.batonsdr.network.Link;
import org.batonsdr.network.Role;
import org.batonsdr.network.Slot;
import org.jspecify.annotations.Nullable;

/**
 * One slot on its way to one listener.
 *
 * @param heard where the listener's detector writes; null if it only amplifies
 * @param amplifiers the listener's slots that pass this one on
 */
record Hop(
        Link link, ModelLink model, boolean ideal, @Nullable SoftBits heard, List<SimulatedSlot> amplifiers) {
    /** An ideal link that must carry symbols has this Es/N0, and no fading. */
    static final double IDEAL_DB = 60;

    static Hop of(
            ResolvedExperiment experiment,
            Slot slot,
            Role listener,
            boolean ideal,
            @Nullable SoftBits heard,
            int frames) {
        Link link = new Link(slot.sender(), listener);
        ChannelSpec channel = experiment.channel();
        ModelLink model = new ModelLink(
                slot.signalling(experiment.signalling()),
                experiment.receiveAntennas(listener),
                ideal ? Fading.NONE : channel.fading(link),
                frames);
        channel.estimationErrorDb().filter(db -> !ideal).ifPresent(model::setEstimationErrorDb);
        return new Hop(link, model, ideal, heard, new ArrayList<>());
    }

    double esn0Db(OperatingPoint point) {
        return ideal ? IDEAL_DB : point.db(link.from(), link.to());
    }

    /** Has the listener deal with the symbol position that has just arrived. An amplifier passes it on at once. */
    void deliver(int symbol, RandomStream random) {
        if (heard != null) {
            model.detect(symbol, heard);
        }
        for (int i = 0; i < amplifiers.size(); i++) {
            amplifiers.get(i).amplify(this, symbol, random);
        }
    }
}
