package org.batonsdr.live.controller;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.batonsdr.Lazy;
import org.batonsdr.Text;
import org.batonsdr.experiment.OperatingPoint;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.Settings;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.protocol.wire.DeviceReading;
import org.batonsdr.live.protocol.wire.Heartbeat;
import org.batonsdr.live.protocol.wire.Plan;
import org.batonsdr.live.rig.Rig;
import org.batonsdr.live.rig.VirtualRadios;
import org.batonsdr.modem.TableSelector;
import org.batonsdr.network.Role;
import org.batonsdr.results.PointResult;

/** Radios run on their own clocks, in one session from point to point. A break drops the bursts on their way. Levels are steered. */
final class Radios implements Medium {
    private static final double LOSS_LAG_SECONDS = 0.3;
    private static final double NOTABLE_DB = 1.5;

    private final ResolvedExperiment experiment;
    private final Rig rig;
    private final LinkControl linkControl;
    /** By node and direction. */
    private final ObjectNode readings = JsonNodeFactory.instance.objectNode();

    private volatile Consumer<JsonNode> settingsSink = settings -> {};

    Radios(ResolvedExperiment experiment, Rig rig) {
        this.experiment = experiment;
        this.rig = rig;
        linkControl = new LinkControl(
                experiment,
                new Timetable(experiment),
                Optional.of(rig),
                new Lazy<>(() -> new TableSelector(experiment.signalling())));
    }

    @Override
    public Segment segment(LivePoint point, long nextBurst) {
        return new Segment(nextBurst, point.accountedFor(), point.frameLimit(), 0);
    }

    @Override
    public boolean advance(Sweep sweep) {
        sweep.runOn();
        return false;
    }

    @Override
    public boolean isRepeatable() {
        return false;
    }

    @Override
    public double wallSeconds(double airSeconds) {
        return airSeconds;
    }

    @Override
    public double lossLagSeconds() {
        return LOSS_LAG_SECONDS;
    }

    @Override
    public void adopt(LivePoint point) {}

    @Override
    public void onBreak(Ledger ledger, long granted) {
        ledger.dropTheRest(granted);
    }

    @Override
    public long mishaps(Heartbeat heartbeat) {
        return (long) heartbeat.getSlips()
                + heartbeat.getOverflows()
                + heartbeat.getUnderflows()
                + heartbeat.getLateBursts();
    }

    @Override
    public boolean isBroken(boolean allDaemonsWait) {
        return true;
    }

    /** What it has learnt of the powers outlasts a session. */
    @Override
    public LinkControl linkControl() {
        return linkControl;
    }

    @Override
    public void onReading(Role node, DeviceReading reading) {
        new TreeMap<>(reading.getValuesMap())
                .forEach(readings.withObjectProperty(node.name()).putObject(reading.getTransmits() ? "tx" : "rx")::put);
    }

    @Override
    public void reportRadiosTo(Consumer<JsonNode> sink) {
        settingsSink = sink;
    }

    private JsonNode settings(LivePoint point) {
        ObjectNode settings =
                JsonNodeFactory.instance.objectNode().put("point", point.id).put("virtual", rig.virtual());
        Plan.Builder plan = Plan.newBuilder();
        linkControl.fillIn(plan);
        ObjectNode amplitudes = settings.putObject("amplitudes");
        plan.getSendersMap().forEach((sender, own) -> amplitudes.put(sender, own.getAmplitude()));
        settings.set("devices", readings.deepCopy());
        return settings.set("rig", Settings.of(rig.document()));
    }

    @Override
    public void onCounting(LivePoint point) {
        settingsSink.accept(settings(point));
        if (rig.virtual() && !VirtualRadios.canFade(point.experiment.channel().fading())) {
            point.warn(
                    "no fading",
                    "virtual radios give only fast Rayleigh or Rician fading, so these links did not fade; rehearse this fading without --rig");
        }
        linkControl
                .coarseSenders()
                .forEach((sender, steps) -> point.warn(
                        "coarse samples at the " + sender,
                        Text.format(
                                "the %s's gain could go no lower, so its samples span only %.1f steps of its converter (rms), which adds errors; add attenuation, or make its flowgraph again if an earlier release made it",
                                sender, steps)));
    }

    /** The level is steered before the counting starts, and not while it goes on. */
    @Override
    public Optional<String> review(PointResult point) {
        if (experiment.channel().asIs()) {
            return Optional.empty();
        }
        return experiment.network().isStar() ? reviewDirectLink(point) : reviewLinks(point);
    }

    /** A sender has one power, so all its links but one are what the room makes them. */
    private Optional<String> reviewLinks(PointResult point) {
        OperatingPoint set = experiment.at(point.snrDb());
        return point.air().links().entrySet().stream()
                .flatMap(link -> {
                    double wantedDb = set.db(link.getKey().from(), link.getKey().to());
                    return link
                            .getValue()
                            .esn0Db()
                            .filter(db -> Double.isFinite(wantedDb) && Math.abs(db - wantedDb) > NOTABLE_DB)
                            .map(db -> Text.format("%s had %.1f dB and not %.1f", link.getKey(), db, wantedDb))
                            .stream();
                })
                .reduce((some, more) -> some + ", " + more)
                .map(links -> "each sender's power is steered by one of its links, and " + links
                        + "; go by the measured figures");
    }

    private static Optional<String> reviewDirectLink(PointResult point) {
        return point.air()
                .measuredDb("source")
                .filter(db -> Math.abs(db - point.esn0Db()) > NOTABLE_DB)
                .map(db -> Text.format(
                        "the Es/N0 was steered to %.1f dB, but was %.1f dB while errors were counted; the channel faded or changed, so go by the measured figure",
                        point.esn0Db(), db));
    }

    @Override
    public String lockAdvice() {
        return "check the antennas, frequency and gains, and look at the links with 'baton rig check'";
    }
}
