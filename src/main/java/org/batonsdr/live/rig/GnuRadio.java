package org.batonsdr.live.rig;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The flowgraphs that Baton runs by itself: the loopback rig's one, or one for each virtual radio. */
public final class GnuRadio implements AutoCloseable {
    private final List<GnuRadioProcess> processes = new ArrayList<>();
    private final @Nullable VirtualAir air;

    /** Writes the flowgraphs, their Python and their logs to {@code folder}. Physical radios' are left to the user. */
    public GnuRadio(Rig rig, List<Flowgraph> graphs, Path folder) {
        air = rig.virtual() ? new VirtualAir(rig.nodes().size()) : null;
        try {
            if (air != null) {
                for (Flowgraph graph : graphs) {
                    processes.add(new GnuRadioProcess(graph, folder.resolve(graph.id() + ".log"), air.environment()));
                }
            } else if (rig.driver() == Rig.Driver.LOOPBACK) {
                processes.add(new GnuRadioProcess(graphs.get(0), folder.resolve("gnuradio.log"), Map.of()));
            }
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Completes, with an exception, if a flowgraph cannot be kept running. */
    public CompletableFuture<?> failed() {
        return CompletableFuture.anyOf(
                processes.stream().map(GnuRadioProcess::failed).toArray(CompletableFuture<?>[]::new));
    }

    @Override
    public void close() {
        processes.forEach(GnuRadioProcess::close);
        if (air != null) {
            air.close();
        }
    }
}
