package org.batonsdr.web;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.batonsdr.design.SearchRunner;
import org.batonsdr.experiment.Experiment;
import org.batonsdr.protocol.wire.Heartbeat;
import org.batonsdr.results.Run;
import org.batonsdr.scheme.Role;

/** What the web server shows and controls. Any thread may call it. */
public interface Host {
    /** The run in progress, or else the last one. */
    Optional<Run> run();

    /** That run's folder. */
    Optional<Path> folder();

    /** The latest heartbeat of each daemon that is connected. */
    Map<Role, Heartbeat> daemons();

    /** The folder under which earlier runs are found. */
    Path resultsRoot();

    /** Whether {@link #start} is on offer. */
    boolean canStart();

    /** Starts a run in a new folder under the results root. May take long, to search. */
    void start(Experiment experiment, boolean live);

    SearchRunner searches();
}
