package org.batonsdr.live.controller;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.batonsdr.Failure;
import org.batonsdr.Lazy;
import org.batonsdr.Text;
import org.batonsdr.channel.Fading;
import org.batonsdr.dsp.Decibels;
import org.batonsdr.experiment.ChannelSpec;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.protocol.wire.BurstCounts;
import org.batonsdr.live.protocol.wire.ErrorCounts;
import org.batonsdr.live.protocol.wire.LaneReading;
import org.batonsdr.live.protocol.wire.Report;
import org.batonsdr.network.Link;
import org.batonsdr.network.policy.Feedback;
import org.batonsdr.network.policy.Mode;
import org.batonsdr.network.policy.Policy;
import org.batonsdr.network.policy.PolicyFamily;
import org.batonsdr.plugin.Choice;
import org.batonsdr.simulation.ModeCurves;

/** Runs an experiment's policy: tells it what the nodes report, and asks it for each round's mode. Belongs to the controller's thread. */
final class ModeControl {
    /** A slow fade that lasts this many windows can be followed, and is then no fading to a policy. */
    private static final int FOLLOWED_WINDOWS = 4;
    /** What stands in for a link that was not heard. */
    private static final double UNHEARD_DB = Double.NEGATIVE_INFINITY;

    private final ResolvedExperiment experiment;
    private final Choice<PolicyFamily> family;
    private final List<Mode> modes;
    private final Map<String, Double> unheard = new TreeMap<>();
    private final Map<String, Double> latest = new TreeMap<>();
    private Policy policy;

    private record Simulated(String name, int relays, long bitsPerRound, boolean fades, Lazy<ModeCurves> curves)
            implements Mode {
        @Override
        public double frameErrorRate(Map<String, Double> esn0Db) {
            return curves.get()
                    .frameErrorRate(link -> Decibels.toRatio(
                            Math.min(ChannelSpec.MAX_DB, esn0Db.getOrDefault(link.toString(), UNHEARD_DB))));
        }
    }

    /** It may simulate the modes, which takes too long for the controller's thread. */
    ModeControl(ResolvedExperiment experiment, Timetable timetable) {
        this.experiment = experiment;
        family = experiment.spec().modes().orElseThrow().policy();
        modes = modesOf(experiment, timetable);
        if (family.provider().readsCurves()) {
            modes.forEach(mode -> mode.frameErrorRate(Map.of()));
        }
        timetable
                .nodes()
                .forEach(node -> timetable
                        .sendersTo(node)
                        .forEach(sender -> unheard.put(new Link(sender, node).toString(), UNHEARD_DB)));
        policy = newPolicy();
    }

    private static List<Mode> modesOf(ResolvedExperiment experiment, Timetable timetable) {
        Fading set = experiment.channel().fading();
        boolean followed = set.speed() == Fading.Speed.SLOW
                && timetable.unitBursts() >= FOLLOWED_WINDOWS * timetable.windowRounds();
        Fading fading = followed ? Fading.NONE : set;
        return IntStream.range(0, experiment.modes().size())
                .<Mode>mapToObj(index -> {
                    ResolvedExperiment mode = experiment.inMode(index);
                    return new Simulated(
                            experiment.modeNames().get(index),
                            mode.scheme().network().slots().size() - 1,
                            (long) timetable.frames(index)
                                    * mode.network().frames()
                                    * mode.scheme().payloadBits(),
                            fading.speed() != Fading.Speed.NONE,
                            new Lazy<>(() -> new ModeCurves(mode, fading)));
                })
                .toList();
    }

    private Policy newPolicy() {
        latest.putAll(unheard);
        return family.provider().create(family.arguments(), modes);
    }

    /** Has a policy start that has seen nothing. */
    void restart() {
        policy = newPolicy();
    }

    /** Each relay's news of its own link goes with the destination's next round. */
    void observe(Report report) {
        Map<Boolean, List<BurstCounts>> atSink =
                report.getFreshList().stream().collect(Collectors.partitioningBy(ModeControl::isDestinations));
        requireNonNull(atSink.get(false)).forEach(this::measure);
        for (BurstCounts round : requireNonNull(atSink.get(true))) {
            if (!round.getDropped() && round.getMode() >= 0 && round.getMode() < modes.size()) {
                measure(round);
                int decoder = experiment.inMode(round.getMode()).strongestDecoder();
                ErrorCounts counts =
                        decoder < round.getCountsCount() ? round.getCounts(decoder) : ErrorCounts.getDefaultInstance();
                policy.observe(new Feedback(
                        round.getMode(),
                        (int) counts.getFrames(),
                        (int) (counts.getFrames() - counts.getFrameErrors()),
                        Collections.unmodifiableMap(new TreeMap<>(latest))));
            }
        }
    }

    private static boolean isDestinations(BurstCounts round) {
        return Stream.concat(round.getLanesList().stream(), round.getErasedList().stream())
                .anyMatch(slot -> slot.getReceiver().isEmpty());
    }

    /** A link's last burst in a round is its longest, and so is measured best. */
    private void measure(BurstCounts round) {
        round.getErasedList().forEach(slot -> note(slot, UNHEARD_DB));
        round.getLanesList()
                .forEach(slot -> note(
                        slot,
                        slot.getSignalPower() > 0
                                ? Decibels.of(slot.getSignalPower() / slot.getNoisePower())
                                : UNHEARD_DB));
    }

    private void note(LaneReading slot, double db) {
        LinkMeter.linkOf(slot).ifPresent(link -> latest.replace(link.toString(), db));
    }

    /** The mode of a round that counts. */
    int choose() {
        int mode = policy.choose();
        if (mode < 0 || mode >= modes.size()) {
            throw new Failure(Text.format(
                    "the policy %s chose mode %d, and the modes are 0 to %d", family.name(), mode, modes.size() - 1));
        }
        return mode;
    }

    /** The mode of a round of training, in which all take turns so that every receiver learns their bursts. */
    int inTraining(long burst) {
        return (int) (burst % modes.size());
    }
}
