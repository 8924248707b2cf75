package org.batonsdr.app.web;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.batonsdr.design.SearchRunner;
import org.batonsdr.experiment.Study;
import org.batonsdr.live.protocol.wire.Heartbeat;
import org.batonsdr.network.Role;
import org.batonsdr.results.Run;
import org.batonsdr.results.RunResult;

/** What the web server shows and controls. Any thread may call it. */
public interface Host {
    /** The run in progress, or else the last one. */
    Optional<Run> run();

    /** That run's folder. */
    Optional<Path> folder();

    /** If that run is a part of a study, what each part has measured so far; else nothing. */
    List<RunResult> study();

    /** The latest heartbeat of each daemon that is connected. */
    Map<Role, Heartbeat> daemons();

    /** The folder under which earlier runs are found. */
    Path resultsRoot();

    /** Whether {@link #start} is on offer. */
    boolean canStart();

    /** Starts a run or a study in a new folder under the results root. May take long, to search. */
    void start(Study study, boolean live);

    SearchRunner searches();
}
