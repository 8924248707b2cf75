package org.batonsdr.live.controller;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.batonsdr.channel.Fading;
import org.batonsdr.experiment.OperatingPoint;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.rig.Air;
import org.batonsdr.live.rig.Flowgraph;
import org.batonsdr.live.rig.LoopbackFlowgraph;
import org.batonsdr.live.rig.RadioFlowgraph;
import org.batonsdr.live.rig.Rig;
import org.batonsdr.network.Link;
import org.batonsdr.network.Network;
import org.batonsdr.network.Role;

/** The flowgraphs that a job on a rig needs. */
public final class Flowgraphs {
    /** A star's senders make up for this much between their links to the destination by their own power. */
    private static final double STEERED_DB = 6;

    private Flowgraphs() {}

    /** One for each node, or for the loopback rig one in all. */
    public static List<Flowgraph> of(Job job) {
        Rig rig = job.rig().orElseThrow();
        Air air = air(job, rig);
        return rig.driver() == Rig.Driver.LOOPBACK
                ? List.of(LoopbackFlowgraph.of(rig, air))
                : air.channels().keySet().stream()
                        .map(role -> RadioFlowgraph.of(rig, role, air))
                        .toList();
    }

    private static Air air(Job job, Rig rig) {
        ResolvedExperiment experiment = job.experiment();
        Timetable timetable = new Timetable(experiment);
        Network network = timetable.network();
        Map<Role, Rig.Channels> channels = new TreeMap<>();
        Map<Role, Double> clocks = new TreeMap<>();
        Map<Link, Double> levels = new LinkedHashMap<>();
        OperatingPoint point = experiment.at(0);
        for (Role node : timetable.nodes()) {
            channels.put(node, Job.needs(experiment, timetable, rig, node));
            clocks.put(node, experiment.emulator().clockPpm(node, network));
            // A star's link to a relay is whatever the source's power makes it.
            timetable
                    .sendersTo(node)
                    .forEach(sender -> levels.put(
                            new Link(sender, node),
                            network.isStar() && !node.equals(Role.DESTINATION)
                                    ? Double.POSITIVE_INFINITY
                                    : point.db(sender, node)));
        }
        double strongest = levels.values().stream()
                        .filter(Double::isFinite)
                        .max(Double::compare)
                        .orElse(0.0)
                - (network.isStar() ? STEERED_DB : 0);
        Map<Link, Air.Path> paths = new LinkedHashMap<>();
        levels.forEach((link, db) -> paths.put(
                link,
                Double.isInfinite(db)
                        ? new Air.Path(db, Fading.NONE)
                        : new Air.Path(
                                Math.min(0, db - strongest),
                                experiment.channel().fading(link))));
        // No stock block draws a gain for each burst, so slow fading is Doppler fading that takes a few rounds to turn.
        double doppler =
                rig.driver() == Rig.Driver.LOOPBACK && experiment.channel().has(Fading.Speed.SLOW)
                        ? 0.3 / timetable.roundSamples() / timetable.unitBursts()
                        : timetable.doppler();
        return new Air(
                channels,
                paths,
                doppler,
                clocks,
                experiment.seed(),
                Optional.of(network.sinks().get(0)).filter(sink -> job.paced()));
    }
}
