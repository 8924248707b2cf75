package org.batonsdr.live.node;

import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.network.Role;
import org.batonsdr.scheme.Reception;
import org.batonsdr.scheme.Scheme;

/** What a node has heard of the slots that one of its bursts is made from. Reused. Not thread-safe. */
final class SlotInputs {
    final Scheme scheme;
    final Reception reception;
    /** The slots that have come, as a mask. */
    long slots;
    /** Of the last that came: its Es/N0 as a ratio, and what its sender said of it. */
    double esn0;

    int reliability;
    /** An amplifier's amplitude, over that of its plan. */
    double gain;

    SlotInputs(ResolvedExperiment experiment, Role node, int frames) {
        scheme = experiment.scheme();
        reception = new Reception(scheme, experiment.signalling(), frames, node);
    }

    void begin(double esn0Db) {
        slots = 0;
        esn0 = 0;
        gain = 1;
        reception.begin(esn0Db);
    }
}
