package org.batonsdr.simulation.rare;

import java.util.BitSet;
import java.util.List;
import org.batonsdr.channel.Fading;
import org.batonsdr.experiment.ChannelSpec;
import org.batonsdr.experiment.Experiment;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.scheme.LinearScheme;
import org.batonsdr.scheme.Scheme;

/**
 * Which decoders may fail in ways that no bias aims at. Weights cannot show that, since such frames are never drawn, so it is
 * judged from the experiment.
 *
 * @param fades the biases of slow fades
 * @param noise those of the noise, if any: first that of the source's link to the destination, and last that of the joint word
 * @param soft the decoders that were found to use more than the signs of their LLRs
 */
record UnconfirmedDecoders(ResolvedExperiment experiment, List<Bias> fades, List<Bias> noise, BitSet soft) {
    boolean about(int decoder) {
        Experiment spec = experiment.spec();
        ChannelSpec channel = spec.channel();
        Scheme scheme = experiment.scheme();
        String name = spec.decoders().get(decoder);
        if (channel.fading().speed() == Fading.Speed.SLOW) {
            // With several antennas a soft decoder fails when the faded steps nearly spell a codeword, which is too
            // seldom drawn.
            return experiment.signalling().antennas().transmit() > 1
                    && (!fades.stream().allMatch(Bias::isComplete) || soft.get(decoder) || name.equals(Scheme.JOINT));
        }
        if (noise.isEmpty() || channel.estimationErrorDb().isPresent()) {
            return true;
        }
        if (name.equals(Scheme.DIRECT) || scheme.blocks().size() == 1) {
            return (soft.get(decoder) || name.equals(Scheme.JOINT))
                    && !noise.get(0).isComplete();
        }
        boolean joint = name.equals(Scheme.JOINT) || scheme.network().sendsCopies();
        if (!(scheme instanceof LinearScheme) || scheme.forwarding().isOnRequest()) {
            return true;
        }
        if (!channel.hasIdealRelayLinks()) {
            // A relay's wrong word brings rivals that no list holds.
            return joint
                    || soft.get(decoder)
                    || !spec.relayDecoding().toString().equals(spec.component().toString());
        }
        return joint
                ? !noise.get(noise.size() - 1).isComplete()
                : soft.get(decoder) && !noise.stream().allMatch(Bias::isComplete);
    }
}
