package org.batonsdr.cli;

import org.batonsdr.design.LocalSearchRunner;
import org.batonsdr.design.SearchRunner;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.simulation.BatchRunner;

/** Where a command's searches and simulated batches run, if not on this machine's threads. */
public interface Engine extends AutoCloseable {
    SearchRunner searches(LocalSearchRunner.Progress progress);

    BatchRunner batches(ResolvedExperiment setup);

    @Override
    void close();
}
