package org.batonsdr.limits;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.batonsdr.channel.Fading;
import org.batonsdr.dsp.Decibels;
import org.batonsdr.experiment.OperatingPoint;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.network.Amplification;
import org.batonsdr.network.Link;
import org.batonsdr.network.Role;
import org.batonsdr.network.Slot;

/**
 * How a codeword reaches a listener: over one link, or over several with amplifiers between them. Immutable.
 *
 * @param stages the links that are not ideal, from the listener backwards
 */
record Path(List<Path.Stage> stages) {
    /**
     * One link.
     *
     * @param mean its Es/N0, as a ratio
     * @param followed whether the amplifier that it feeds undoes its fade, and does not suit its mean
     */
    record Stage(Link link, Fading.Speed speed, double mean, boolean followed) {
        /** The SNR through this link and then the rest of the path. */
        double through(double own, double onward) {
            return own * onward / ((followed ? own : mean) + onward + 1);
        }
    }

    static Path of(ResolvedExperiment experiment, OperatingPoint point, Slot slot, Role listener) {
        List<Stage> stages = new ArrayList<>();
        Optional<Amplification> fed = Optional.empty();
        Role to = listener;
        for (Slot sent = slot; ; sent = experiment.network().inputs(sent).get(0)) {
            Link link = new Link(sent.sender(), to);
            Fading.Speed speed = experiment.channel().fading(link).speed();
            if (!point.isIdeal(link.from(), to)) {
                stages.add(new Stage(
                        link,
                        speed,
                        Decibels.toRatio(point.db(link.from(), to)),
                        fed.filter(gain -> gain.followsFade(speed != Fading.Speed.FAST))
                                .isPresent()));
            }
            if (!sent.amplifies()) {
                return new Path(List.copyOf(stages));
            }
            fed = sent.amplification();
            to = sent.sender();
        }
    }

    boolean isIdeal() {
        return stages.isEmpty();
    }

    boolean has(Fading.Speed speed) {
        return stages.stream().anyMatch(stage -> stage.speed == speed);
    }

    /** The distribution of its SNR, given that of each link's power gain. It must not be ideal. */
    Distribution snr(Function<Link, Distribution> gains) {
        Distribution snr = gains.apply(stages.get(0).link).times(stages.get(0).mean);
        for (Stage stage : stages.subList(1, stages.size())) {
            snr = gains.apply(stage.link).times(stage.mean).combine(snr, stage::through, 0);
        }
        return snr;
    }
}
