package org.batonsdr.app.web;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.batonsdr.live.controller.LiveRun;
import org.batonsdr.live.protocol.wire.Heartbeat;
import org.batonsdr.live.protocol.wire.LinkView;
import org.batonsdr.network.Role;
import org.batonsdr.results.AirCounts;
import org.batonsdr.results.PointResult;
import org.batonsdr.results.Run;
import org.batonsdr.results.RunResult;
import org.batonsdr.results.StopReason;
import org.batonsdr.results.TrafficCounts;
import org.batonsdr.results.statistics.DecoderCounts;
import org.jspecify.annotations.Nullable;

/**
 * The metrics at {@code /metrics}. Counters run on across points and runs. Labels are decoders, and the names of nodes and flows,
 * which are few and plain. None is an SNR or free text. Thread-safe.
 */
public final class Metrics {
    private static final Duration[] BUCKETS = LongStream.of(
                    50, 100, 250, 500, 1_000, 2_500, 5_000, 10_000, 25_000, 100_000, 1_000_000)
            .mapToObj(micros -> Duration.ofNanos(1000 * micros))
            .toArray(Duration[]::new);

    /** From 5 ms to 10 s, each 19% above the last. */
    private static final Duration[] DELAY_BUCKETS = IntStream.rangeClosed(0, 44)
            .mapToObj(step -> Duration.ofNanos(100_000 * Math.round(50 * Math.pow(2, step / 4.0))))
            .toArray(Duration[]::new);

    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Timer decoding = Timer.builder("baton.decode")
            .description("Time to decode one burst with all decoders")
            .serviceLevelObjectives(BUCKETS)
            .register(registry);
    private final Timer turnaround = Timer.builder("baton.relay.turnaround")
            .description("Time from a burst's last sample in to the answer's first sample out")
            .serviceLevelObjectives(BUCKETS)
            .register(registry);
    private final Map<Key, AtomicReference<Double>> gauges = new HashMap<>();
    /** How much of the current run's totals each counter has taken in. */
    private final Map<Key, Double> counted = new HashMap<>();

    private @Nullable Run run;

    private record Key(String name, Tags tags) {}

    /** Takes in a daemon's timings. */
    public void observe(Heartbeat heartbeat) {
        record(decoding, heartbeat.getDecodeSecondsList());
        record(turnaround, heartbeat.getTurnaroundSecondsList());
    }

    /** Takes in a stretch of one flow's datagrams, with their delays in seconds. */
    public void observe(TrafficCounts stretch, List<Float> delays) {
        Tags flow = Tags.of("flow", stretch.flow());
        Map.of(
                        "offered",
                        stretch.offered(),
                        "dropped",
                        stretch.dropped(),
                        "lost",
                        stretch.lost(),
                        "delivered",
                        stretch.delivered(),
                        "refused",
                        stretch.refused())
                .forEach((fate, count) ->
                        add("baton.datagrams", "Users' datagrams", count.doubleValue(), flow.and("fate", fate)));
        add(
                "baton.delivered.bytes",
                "The content of the datagrams that arrived",
                (double) stretch.deliveredBytes(),
                flow);
        record(
                Timer.builder("baton.datagram.delay")
                        .description("Time from port to port")
                        .tags(flow)
                        .serviceLevelObjectives(DELAY_BUCKETS)
                        .register(registry),
                delays);
    }

    private static void record(Timer timer, List<Float> durations) {
        durations.forEach(seconds -> timer.record((long) (seconds * 1e9), TimeUnit.NANOSECONDS));
    }

    synchronized String scrape(Host host) {
        update(host);
        return registry.scrape();
    }

    /** Brings the meters up to date. Also called between scrapes, so that no run's end is missed. */
    synchronized void update(Host host) {
        gauges.values().forEach(gauge -> gauge.set(Double.NaN));
        Run current = host.run().orElse(null);
        if (run != null && !run.equals(current)) {
            count(run.result());
            counted.clear();
        }
        run = current;
        boolean active =
                current != null && !current.done().isDone() && !current.status().paused();
        gauge("baton.run.active", "1 while a run is measuring", active ? 1 : 0);
        if (current != null) {
            RunResult result = current.result();
            count(result);
            TrafficCounts.in(result.figures())
                    .forEach(total -> gauge(
                            "baton.queue.bytes",
                            "What waits to be sent of a flow's datagrams",
                            active ? (double) total.queuedBytes() : Double.NaN,
                            "flow",
                            total.flow()));
            gauge("baton.warnings", "The run's warnings", result.warnings().size());
            gauge(
                    "baton.realtime.factor",
                    "Air time over wall time, since the run began",
                    active ? result.figures().getOrDefault("realtime_factor", Double.NaN) : Double.NaN);
            gauge(
                    "baton.target.esn0.decibels",
                    "The Es/N0 of the point in hand",
                    result.points().stream()
                            .filter(point -> point.stoppedBy() == StopReason.RUNNING)
                            .mapToDouble(PointResult::esn0Db)
                            .findFirst()
                            .orElse(Double.NaN));
        }
        Map<Role, Heartbeat> daemons = host.daemons();
        for (Role role : current instanceof LiveRun live ? live.roles() : List.<Role>of()) {
            int up = daemons.containsKey(role) ? 1 : 0;
            gauge("baton.daemon.up", "1 while a daemon that the run needs is connected", up, "role", role.toString());
        }
        daemons.forEach(this::gaugeDaemon);
    }

    private void gaugeDaemon(Role role, Heartbeat heartbeat) {
        double queued = (double) heartbeat.getQueuedSamples();
        gauge("baton.queue.samples", "Samples that wait in a daemon's buffers", queued, "role", role.toString());
        for (LinkView link : heartbeat.getLinksList()) {
            Role.named(link.getSender())
                    .ifPresent(sender -> gaugeLink(link, "sender", sender.toString(), "receiver", role.toString()));
        }
    }

    private void gaugeLink(LinkView link, String... tags) {
        gauge("baton.link.locked", "1 while the receiver is locked on the sender", link.getLocked() ? 1 : 0, tags);
        gauge("baton.link.esn0.decibels", "The measured Es/N0", link.hasEsn0Db() ? link.getEsn0Db() : Double.NaN, tags);
        gauge("baton.link.carrier.offset.hertz", "The measured carrier offset", link.getCarrierOffsetHz(), tags);
    }

    private void count(RunResult result) {
        for (int i = 0; i < result.decoders().size(); i++) {
            int decoder = i;
            DecoderCounts total = result.points().stream()
                    .map(point -> point.counts().total(decoder))
                    // Errors on a biased channel would pass for a rate on a graph.
                    .filter(counts -> counts.weights() == null)
                    .reduce(DecoderCounts.NONE, DecoderCounts::plus);
            String[] tags = {"decoder", result.decoders().get(i).name()};
            // Prometheus takes "bits" in a name for a unit, and asks for bytes.
            counter("baton.databits", "Information bits decoded", (double) total.bits(), tags);
            counter("baton.databit.errors", "Information bits decoded wrongly", (double) total.bitErrors(), tags);
            counter("baton.frames", "Frames decoded", (double) total.frames(), tags);
            counter("baton.frame.errors", "Frames decoded wrongly", (double) total.frameErrors(), tags);
            countFlows(result, decoder);
        }
        countLost(result, "missed", AirCounts::missed);
        countLost(result, "dropped", AirCounts::dropped);
        countFigure(result, "late_bursts", "Bursts that reached a radio too late");
        countFigure(result, "underflows", "Transmit underflows");
        countFigure(result, "overflows", "Receive overflows");
        countFigure(result, "slips", "Times that a receiver found a sender's bursts off their grid");
        countFigure(result, "restarts", "Times that the streams were opened anew");
    }

    /** A single flow has the run's own counters. */
    private void countFlows(RunResult result, int decoder) {
        List<String> flows = result.flows();
        for (int flow = 0; flows.size() > 1 && flow < flows.size(); flow++) {
            int part = 1 + flow;
            DecoderCounts total = result.points().stream()
                    .map(point -> point.counts().byDecoder().get(decoder).get(part))
                    .filter(counts -> counts.weights() == null)
                    .reduce(DecoderCounts.NONE, DecoderCounts::plus);
            String[] tags = {"decoder", result.decoders().get(decoder).name(), "flow", flows.get(flow)};
            counter("baton.flow.frames", "One flow's frames decoded", (double) total.frames(), tags);
            counter("baton.flow.frame.errors", "One flow's frames decoded wrongly", (double) total.frameErrors(), tags);
        }
    }

    private void countLost(RunResult result, String cause, ToLongFunction<AirCounts> frames) {
        long lost =
                result.points().stream().map(PointResult::air).mapToLong(frames).sum();
        counter("baton.frames.lost", "Frames sent but not decoded", (double) lost, "cause", cause);
    }

    private void countFigure(RunResult result, String figure, String help) {
        counter("baton." + figure.replace('_', '.'), help, result.figures().getOrDefault(figure, 0.0));
    }

    private void counter(String name, String help, double total, String... tags) {
        Double before = counted.put(new Key(name, Tags.of(tags)), total);
        add(name, help, Math.max(0, total - (before == null ? 0 : before)), Tags.of(tags));
    }

    private void add(String name, String help, double amount, Tags tags) {
        Counter.builder(name).description(help).tags(tags).register(registry).increment(amount);
    }

    private void gauge(String name, String help, double value, String... tags) {
        gauges.computeIfAbsent(new Key(name, Tags.of(tags)), unused -> {
                    AtomicReference<Double> holder = new AtomicReference<>(value);
                    Gauge.builder(name, holder, held -> requireNonNull(held.get()))
                            .description(help)
                            .tags(tags)
                            .strongReference(true)
                            .register(registry);
                    return holder;
                })
                .set(value);
    }
}
