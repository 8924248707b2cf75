package org.batonsdr.simulation.rare;

import java.util.BitSet;
import org.batonsdr.channel.Fading;
import org.batonsdr.experiment.ChannelSpec;
import org.batonsdr.experiment.Experiment;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.scheme.LinearScheme;
import org.batonsdr.scheme.Scheme;

/**
 * Which decoders may fail in ways that no bias aims at. Weights cannot show that, since such frames are never drawn, so it is
 * judged from the experiment.
 */
final class Doubts {

    private final ResolvedExperiment setup;
    private final boolean biasesNoise;
    private final BitSet soft = new BitSet();
    /** The links whose lists of light words fall short. The first is the source's to the destination. */
    private final BitSet unlisted = new BitSet();

    private boolean jointIsListed;
    private boolean missesSubspaces;

    Doubts(ResolvedExperiment setup, boolean biasesNoise) {
        this.setup = setup;
        this.biasesNoise = biasesNoise;
    }

    void listed(int link, boolean complete) {
        unlisted.set(link, !complete);
    }

    void listedJointly(boolean complete) {
        jointIsListed = complete;
    }

    void missesSubspaces() {
        missesSubspaces = true;
    }

    /** Notes that a decoder uses more than the signs of its ratios. */
    void foundSoft(int decoder) {
        soft.set(decoder);
    }

    boolean about(int decoder) {
        Experiment experiment = setup.experiment();
        ChannelSpec channel = experiment.channel();
        Scheme scheme = setup.scheme();
        String name = experiment.decoders().get(decoder);
        if (channel.fading().speed() == Fading.Speed.SLOW) {
            // With several antennas a soft decoder fails when the faded steps nearly spell a codeword, which is too
            // seldom drawn.
            return setup.signalling().antennas().transmit() > 1
                    && (missesSubspaces || soft.get(decoder) || name.equals(Scheme.JOINT));
        }
        if (!biasesNoise || channel.estimationErrorDb().isPresent()) {
            return true;
        }
        if (name.equals(Scheme.DIRECT) || scheme.slots().size() == 1) {
            return (soft.get(decoder) || name.equals(Scheme.JOINT)) && unlisted.get(0);
        }
        boolean joint = name.equals(Scheme.JOINT) || scheme.sendsCopies();
        if (!(scheme instanceof LinearScheme) || scheme.forwarding().isOnRequest()) {
            return true;
        }
        if (!channel.hasIdealRelayLinks()) {
            // A relay's wrong word brings rivals that no list holds.
            return joint
                    || soft.get(decoder)
                    || !experiment
                            .relayDecoding()
                            .toString()
                            .equals(experiment.component().toString());
        }
        return joint ? !jointIsListed : soft.get(decoder) && !(jointIsListed && unlisted.isEmpty());
    }
}
