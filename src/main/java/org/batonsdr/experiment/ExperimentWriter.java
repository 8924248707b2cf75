package org.batonsdr.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.batonsdr.channel.Fading;
import org.batonsdr.code.LinearCode;
import org.batonsdr.dsp.Decibels;
import org.batonsdr.modem.Antennas;
import org.batonsdr.modem.Interleaving;
import org.batonsdr.modem.Signalling;
import org.batonsdr.scheme.NetworkSpec;
import org.batonsdr.scheme.RelayMap;
import org.batonsdr.scheme.SchemeKind;

/** Writes a settled experiment as a file that spells out every default, and that reads back as the same experiment. */
public final class ExperimentWriter {
    private ExperimentWriter() {}

    public static Map<String, Object> tree(Experiment experiment) {
        Signalling signalling = experiment.signalling();
        Antennas antennas = signalling.antennas();
        StopRule stop = experiment.stop();
        LinkSpec link = experiment.link();
        return new YamlSection()
                .put("version", Experiment.FORMAT_VERSION)
                .put("name", experiment.name())
                .putUnless("description", experiment.description(), "")
                .putUnless("plugins", experiment.plugins(), List.of())
                .put("scheme", scheme(experiment.scheme()))
                .put("modulation", signalling.modulation())
                .putUnless("metric", signalling.metric(), Signalling.Metric.MAX_LOG)
                .putUnless("interleave", signalling.interleaving() != Interleaving.NONE, false)
                .put(
                        "antennas",
                        new YamlSection()
                                .put("transmit", antennas.transmit())
                                .put("active", antennas.active())
                                .put("receive", antennas.receive())
                                .put("relay_receive", antennas.relayReceive())
                                .put("table", antennas.table())
                                .put("power", antennas.power()))
                .put("decoders", experiment.decoders())
                .put("component_decoder", experiment.component().toString())
                .put("relay_decoder", experiment.relayDecoding().toString())
                .put("naive_threshold_db", experiment.naiveThresholdDb())
                .put("modes", experiment.modes().map(ExperimentWriter::modes))
                .put("policy", experiment.modes().map(modes -> modes.policy().toString()))
                .put("channel", channel(experiment.channel()))
                .put(
                        "stop",
                        new YamlSection()
                                .put("frame_errors", stop.frameErrors())
                                .put("relative_error", stop.relativeError())
                                .put("max_frames", stop.maxFrames())
                                .put("max_air_seconds", stop.maxAirSeconds()))
                .put(
                        "link",
                        new YamlSection()
                                .put("sample_rate", link.sampleRate())
                                .put("relay_delay_rounds", link.relayDelayRounds())
                                .put("guard_symbols", link.guardSymbols())
                                .put("frames_per_burst", link.framesPerBurst() == 0 ? "auto" : link.framesPerBurst())
                                .put("window_rounds", link.windowRounds() == 0 ? "auto" : link.windowRounds())
                                .putUnless("traffic", link.traffic(), false))
                .put("emulator", EmulatorWriter.write(experiment.emulator()))
                .putUnless("sampling", experiment.sampling(), Sampling.PLAIN)
                .put("seed", experiment.seed())
                .entries();
    }

    private static List<Map<String, Object>> modes(Modes modes) {
        List<Map<String, Object>> written = new ArrayList<>();
        for (int mode = 0; mode < modes.names().size(); mode++) {
            Map<String, Object> own = tree(modes.experiments().get(mode));
            own.put("name", modes.names().get(mode));
            own.keySet().removeIf(key -> !key.equals("name") && !Modes.OWN_KEYS.contains(key));
            written.add(own);
        }
        return written;
    }

    private static YamlSection scheme(SchemeSpec spec) {
        // As keys, a kind's parameters outlast an override of the kind, and can be overridden one by one.
        Map<String, String> parameters = spec.choice().arguments().chosen();
        boolean asKeys = parameters.keySet().stream().allMatch(SchemeReader::isFreeKey);
        YamlSection section = new YamlSection()
                .put("kind", asKeys ? spec.choice().name() : spec.choice().toString())
                .put(
                        spec.network().isPresent() ? "code" : "source",
                        spec.source().name());
        if (asKeys) {
            parameters.forEach(section::put);
        }
        if (spec.reads(SchemeKind.Key.RELAY_CODE)) {
            section.put("relay", spec.relay().name());
        }
        if (spec.kind().hasMaps()) {
            boolean selects =
                    spec.maps().stream().allMatch(map -> map.selection().isPresent());
            List<Object> maps = spec.maps().stream()
                    .<Object>map(map -> selects
                            ? map.selection().orElseThrow()
                            : map.matrix().toStrings())
                    .toList();
            section.put(selects ? "select" : "relay_map", spec.isSelectedByRule() ? spec.selection() : oneOrAll(maps))
                    .put("cooperative", spec.cooperative());
        }
        spec.coefficients().ifPresent(pair -> section.put("coefficients", pair.format()));
        spec.network().ifPresent(network -> putNetwork(network, section));
        if (spec.reads(SchemeKind.Key.RELAYS) || spec.network().isPresent()) {
            section.put("forward", spec.forwarding().mode())
                    .putUnless("crc_bits", spec.forwarding().crcBits(), 0);
        }
        if (spec.reads(SchemeKind.Key.RELAYS)) {
            section.put("relays", spec.relays()).put("relay_choice", spec.relayChoice());
        }
        return section;
    }

    private static void putNetwork(NetworkSpec network, YamlSection section) {
        YamlSection flows = new YamlSection();
        network.flows()
                .forEach(flow -> flows.put(
                        flow.name(), List.of(flow.from().name(), flow.to().name())));
        section.put("flows", flows)
                .put(
                        "slots",
                        network.slots().stream()
                                .map(slot -> new YamlSection()
                                        .put("from", slot.from().name())
                                        .put("send", network.text(slot.sum()))
                                        .putUnless("part", slot.coding().part(), 0)
                                        .putUnless("otherwise", network.text(slot.otherwise()), "")
                                        .put("code", slot.coding().code().map(LinearCode::name))
                                        .put("select", slot.coding().select().flatMap(RelayMap::selection))
                                        .put("modulation", slot.coding().modulation())
                                        .putUnless("amplify", slot.amplify(), false))
                                .toList());
    }

    /** {@code namesLaw} even if it is Rayleigh's, which a link would otherwise not know from the channel's. */
    private static YamlSection fading(Fading fading, boolean namesLaw) {
        Optional<Double> ricianDb =
                Optional.of(fading.ricianK()).filter(k -> k > 0).map(k -> Math.round(Decibels.of(k) * 1e9) / 1e9);
        return new YamlSection()
                .put("fading", fading.speed())
                .put(
                        "distribution",
                        Optional.of(fading.law())
                                .filter(unused -> !fading.isRician() || (namesLaw && ricianDb.isEmpty())))
                .put("rician_k_db", ricianDb);
    }

    private static YamlSection links(List<LinkChannel> links) {
        YamlSection section = new YamlSection();
        for (LinkChannel link : links) {
            Object gain = Double.isInfinite(link.gainDb()) ? "ideal" : link.gainDb();
            section.put(
                    link.link().toString(),
                    link.fading()
                            .<Object>map(own -> fading(own, true).put("gain_db", gain))
                            .orElse(gain));
        }
        return section;
    }

    private static YamlSection channel(ChannelSpec channel) {
        Optional<ChannelSpec> given = Optional.of(channel)
                .filter(unused ->
                        channel.geometry().isEmpty() && channel.links().isEmpty());
        return fading(channel.fading(), false)
                .put("snr_db", channel.asIs() ? "as-is" : channel.snrDb())
                .put("snr_is", channel.perBit() ? "ebn0" : "esn0")
                .put("geometry", channel.geometry().map(ExperimentWriter::geometry))
                .putUnless("links", links(channel.links()).entries(), Map.of())
                .put("relay_gain_db", given.map(ChannelSpec::relayGainDb).map(ExperimentWriter::oneOrAll))
                .put(
                        channel.followsSweep() ? "source_relay_gain_db" : "source_relay_db",
                        given.map(ChannelSpec::sourceRelayDb).map(ExperimentWriter::oneOrAll))
                .put("relay_power_share", channel.relayPowerShare())
                .put("estimation_error_db", channel.estimationErrorDb())
                .putUnless("script", channel.script().entries(), List.of());
    }

    private static YamlSection geometry(Geometry geometry) {
        List<List<Double>> places = geometry.relays().stream()
                .map(place -> List.of(place.x(), place.y()))
                .toList();
        return new YamlSection()
                .put("relay_at", oneOrAll(places))
                .put("path_loss_exponent", geometry.pathLossExponent());
    }

    private static Object oneOrAll(List<?> values) {
        return values.size() == 1 ? values.get(0) : values;
    }
}
