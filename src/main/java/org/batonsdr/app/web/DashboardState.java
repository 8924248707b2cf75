package org.batonsdr.app.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.batonsdr.Version;
import org.batonsdr.live.controller.LiveRun;
import org.batonsdr.live.protocol.wire.Heartbeat;
import org.batonsdr.live.protocol.wire.LinkView;
import org.batonsdr.network.Role;
import org.batonsdr.results.Forecast;
import org.batonsdr.results.PointResult;
import org.batonsdr.results.Run;
import org.batonsdr.results.RunResult;
import org.batonsdr.results.report.ResultJson;
import org.batonsdr.results.statistics.DecoderCounts;
import org.jspecify.annotations.Nullable;

/** Gathers all that the dashboard shows into one JSON object. Thread-safe. */
final class DashboardState implements AutoCloseable {
    private static final int HISTORY_SECONDS = 600;

    private final Host host;
    private final ArrayDeque<JsonNode> history = new ArrayDeque<>();
    private final StudyView study = new StudyView();
    private @Nullable Run run;
    private @Nullable ReferenceCurves reference;
    private Forecast forecast = new Forecast();
    private Forecast.Progress progress = new Forecast.Progress(0, Optional.empty());
    private List<PointResult> sampled = List.of();
    private long startNanos;
    private long sampledNanos;

    DashboardState(Host host) {
        this.host = host;
    }

    /** Follows the run's progress and its BER over time. Called regularly, whether or not anyone is looking. */
    synchronized void sample() {
        Run current = host.run().orElse(null);
        long now = System.nanoTime();
        if (current == null) {
            return;
        }
        if (!current.equals(run)) {
            run = current;
            history.clear();
            forecast = new Forecast();
            sampled = current.result().points();
            startNanos = now;
            sampledNanos = now;
        }
        progress = forecast.update(current);
        if (now - sampledNanos >= 1_000_000_000L && !current.done().isDone()) {
            sampledNanos = now;
            history.add(second(current.result(), (now - startNanos) * 1e-9));
            if (history.size() > HISTORY_SECONDS) {
                history.removeFirst();
            }
        }
    }

    /** The last second's BER, of the one point that gained the most frames in it. */
    private ObjectNode second(RunResult result, double seconds) {
        List<PointResult> before = sampled;
        sampled = result.points();
        ToLongFunction<Integer> gained = id -> sampled.get(id).counts().frames()
                - (id < before.size() ? before.get(id).counts().frames() : 0);
        int id = IntStream.range(0, sampled.size())
                .boxed()
                .max(Comparator.comparingLong(gained))
                .orElseThrow();
        ObjectNode entry = JsonNodeFactory.instance.objectNode().put("seconds", seconds);
        ArrayNode rates = entry.putArray("ber");
        for (int decoder = 0; decoder < result.decoders().size(); decoder++) {
            DecoderCounts now = sampled.get(id).counts().total(decoder);
            DecoderCounts then = id < before.size() ? before.get(id).counts().total(decoder) : DecoderCounts.NONE;
            // A second without errors has no BER to draw, and neither has one of biased errors.
            rates.add(
                    now.bitErrors() == then.bitErrors() || now.weights() != null
                            ? null
                            : Double.valueOf(
                                    (double) (now.bitErrors() - then.bitErrors()) / (now.bits() - then.bits())));
        }
        return entry;
    }

    synchronized ObjectNode state() {
        ObjectNode state = JsonNodeFactory.instance
                .objectNode()
                .put("baton_version", Version.CURRENT)
                .put("can_start", host.canStart());
        Run current = host.run().orElse(null);
        Map<Role, Heartbeat> daemons = host.daemons();
        Set<Role> roles = new TreeSet<>();
        roles.addAll(daemons.keySet());
        if (current instanceof LiveRun live) {
            roles.addAll(live.roles());
        }
        ArrayNode nodes = state.putArray("daemons");
        roles.forEach(role -> describe(role, daemons.get(role), nodes.addObject()));
        if (current != null) {
            ObjectNode json = ResultJson.of(current.result())
                    .put("activity", current.status().activity())
                    .put("paused", current.status().paused())
                    .put("done", current.done().isDone())
                    .put("failed", current.done().isCompletedExceptionally())
                    .put(
                            "folder",
                            host.folder()
                                    .map(folder -> String.valueOf(folder.getFileName()))
                                    .orElse(null))
                    .put("progress", progress.fraction())
                    .put(
                            "seconds_left",
                            current.done().isDone()
                                    ? null
                                    : progress.secondsLeft().orElse(null));
            json.putArray("history").addAll(current.equals(run) ? history : List.of());
            json.set("reference", reference(current).json());
            host.folder().ifPresent(folder -> study.addTo(json, current.result(), folder, host.study()));
            state.set("run", json);
        }
        return state;
    }

    private ReferenceCurves reference(Run current) {
        if (reference == null || !reference.experiment.equals(current.experiment())) {
            close();
            reference = new ReferenceCurves(current.experiment(), current instanceof LiveRun);
        }
        return reference;
    }

    private static void describe(Role role, @Nullable Heartbeat heartbeat, ObjectNode node) {
        node.put("role", role.toString()).put("connected", heartbeat != null);
        ArrayNode links = node.putArray("links");
        if (heartbeat == null) {
            return;
        }
        node.put("waiting_for", heartbeat.getWaitingFor()).put("queued_samples", heartbeat.getQueuedSamples());
        for (LinkView view : heartbeat.getLinksList()) {
            ObjectNode link = links.addObject()
                    .put("sender", view.getSender())
                    .put("locked", view.getLocked())
                    .put("esn0_db", view.hasEsn0Db() ? Double.valueOf(view.getEsn0Db()) : null)
                    .put("carrier_offset_hz", view.getCarrierOffsetHz());
            rounded(view.getConstellationList(), link.putArray("constellation"));
            rounded(view.getSpectrumDbList(), link.putArray("spectrum_db"));
        }
    }

    private static void rounded(List<Float> values, ArrayNode array) {
        values.forEach(value -> array.add(Math.round(value * 100.0) / 100.0));
    }

    @Override
    public synchronized void close() {
        if (reference != null) {
            reference.close();
        }
    }
}
