package org.batonsdr.live.controller;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.batonsdr.channel.Fading;
import org.batonsdr.experiment.Experiment;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.rig.Flowgraph;
import org.batonsdr.live.rig.LoopbackFlowgraph;
import org.batonsdr.live.rig.RadioFlowgraph;
import org.batonsdr.live.rig.Rig;
import org.batonsdr.network.Role;

/** The flowgraphs that a job on a rig needs. */
public final class Flowgraphs {
    private Flowgraphs() {}

    /** One for each node, or for the loopback rig one in all. */
    public static List<Flowgraph> of(Job job) {
        Rig rig = job.rig().orElseThrow();
        Timetable timetable = new Timetable(job.experiment());
        Map<Role, Rig.Channels> channels = new TreeMap<>();
        timetable.nodes().forEach(role -> channels.put(role, Job.needs(job.experiment(), timetable, rig, role)));
        Experiment experiment = job.experiment().spec();
        Fading fading = experiment.channel().fading();
        if (rig.driver() != Rig.Driver.LOOPBACK) {
            return channels.entrySet().stream()
                    .map(entry -> RadioFlowgraph.of(
                            rig, entry.getKey(), entry.getValue(), fading, timetable.doppler() * rig.sampleRate()))
                    .toList();
        }
        Map<Role, List<Role>> hears = new TreeMap<>();
        Map<Role, Double> drifts = new TreeMap<>();
        for (Role role : timetable.nodes()) {
            hears.put(role, timetable.sendersTo(role));
            drifts.put(role, experiment.emulator().clockPpm(role, timetable.network()));
        }
        hears.values().removeIf(List::isEmpty);
        // No stock block draws a gain for each burst, so slow fading is Doppler fading that takes a few rounds to turn.
        double doppler = fading.speed() == Fading.Speed.SLOW
                ? 0.3 / timetable.roundSamples() / timetable.unitBursts()
                : timetable.doppler();
        return List.of(LoopbackFlowgraph.of(
                rig,
                new LoopbackFlowgraph.Air(channels, hears, fading, doppler, drifts, experiment.seed(), job.paced())));
    }
}
