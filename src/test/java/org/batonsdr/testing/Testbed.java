package org.batonsdr.testing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.batonsdr.app.launch.Daemons;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.live.controller.Controller;
import org.batonsdr.live.controller.Job;
import org.batonsdr.live.controller.LiveRun;
import org.batonsdr.live.protocol.Access;
import org.batonsdr.live.protocol.Addresses;
import org.batonsdr.live.protocol.Daemon;
import org.batonsdr.live.traffic.Ports;
import org.batonsdr.network.Role;
import org.batonsdr.results.RoundCounts;
import org.batonsdr.results.Run;
import org.batonsdr.results.RunResult;

/** A controller and its daemons in this JVM, joined by sockets. */
public final class Testbed implements AutoCloseable {
    public final Controller controller;

    private final Map<Role, Daemon> daemons = new TreeMap<>();
    private final Map<Role, Path> recordings;
    private Ports ports = Ports.NONE;

    public Testbed(Map<Role, Path> recordings) {
        this(new Controller(Addresses.parse("0"), Access.LOOPBACK, (role, heartbeat) -> {}), recordings);
    }

    public Testbed(Controller controller, Map<Role, Path> recordings) {
        this.controller = controller;
        this.recordings = recordings;
    }

    public Testbed() {
        this(Map.of());
    }

    /** For the daemons that start from now on. */
    public Testbed with(Ports open) {
        ports = open;
        return this;
    }

    /** Runs an experiment to its end, unpaced. */
    public static RunResult run(ResolvedExperiment setup) {
        try (Testbed testbed = new Testbed()) {
            return finish(testbed.start(Job.emulated(setup, false)));
        }
    }

    /** The rounds of such a run. */
    public static List<RoundCounts> rounds(ResolvedExperiment setup) {
        List<RoundCounts> rounds = new ArrayList<>();
        Job job = Job.emulated(setup, false);
        try (Testbed testbed = new Testbed()) {
            job.roles().forEach(testbed::startDaemon);
            finish(testbed.controller.start(
                    job, job.pending(), run -> run.reportRoundsTo((first, round) -> rounds.add(round))));
        }
        return rounds;
    }

    public static RunResult finish(Run run) {
        run.done().orTimeout(120, TimeUnit.SECONDS).join();
        return run.result();
    }

    public LiveRun start(Job job) {
        return resume(job, job.pending());
    }

    public LiveRun resume(Job job, RunResult earlier) {
        job.roles().forEach(this::startDaemon);
        return controller.start(job, job.pending().continuing(earlier));
    }

    public void startDaemon(Role role) {
        daemons.computeIfAbsent(
                role,
                unused -> Daemons.start(
                        role,
                        controller.address(),
                        Access.LOOPBACK,
                        "127.0.0.1",
                        Optional.ofNullable(recordings.get(role)),
                        ports));
    }

    public void stopDaemon(Role role) {
        daemons.remove(role).close();
    }

    @Override
    public void close() {
        daemons.values().forEach(Daemon::close);
        controller.close();
    }
}
