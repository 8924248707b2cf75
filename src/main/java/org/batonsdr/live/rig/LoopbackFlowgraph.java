package org.batonsdr.live.rig;

import static java.util.Objects.requireNonNull;
import static org.batonsdr.BadInputException.require;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.batonsdr.Text;
import org.batonsdr.channel.Fading;
import org.batonsdr.dsp.Decibels;
import org.batonsdr.live.rig.Flowgraph.Block;
import org.batonsdr.live.rig.Flowgraph.Port;
import org.batonsdr.network.Link;
import org.batonsdr.network.Role;

/**
 * A flowgraph whose stock blocks stand in for the radios and the air. Its noise and path gains are fixed, as in a lab, so
 * the controller must steer amplitudes. A node whose links are all ideal has no noise.
 */
public final class LoopbackFlowgraph {
    private static final int MAX_PATHS = 16;
    /** With these, the largest amplitude gives an Es/N0 of 40 dB. */
    private static final double PATH_GAIN = 0.45;

    private static final double NOISE_AMPLITUDE = 0.00316;

    private final Rig rig;
    private final Air air;
    private final Flowgraph graph = new Flowgraph("baton_loopback", "Baton loopback channel");
    private final Map<Role, List<Port>> transmitters = new TreeMap<>();
    private long seed;

    private LoopbackFlowgraph(Rig rig, Air air) {
        this.rig = rig;
        this.air = air;
        seed = air.seed() % 1_000_000 * 1000;
    }

    public static Flowgraph of(Rig rig, Air air) {
        LoopbackFlowgraph builder = new LoopbackFlowgraph(rig, air);
        air.channels().forEach((role, channels) -> {
            if (channels.transmit() > 0) {
                builder.transmitters.put(
                        role,
                        builder.graph.fromBaton("from_" + role, rig.node(role).tx(), channels.transmit()));
            }
        });
        air.paths().keySet().stream().map(Link::to).distinct().forEach(builder::addReceiver);
        return builder.graph;
    }

    private void addReceiver(Role node) {
        int antennas = requireNonNull(air.channels().get(node)).receive();
        Map<Port, Air.Path> inputs = new LinkedHashMap<>();
        for (Map.Entry<Link, Air.Path> link : air.to(node).entrySet()) {
            Role sender = link.getKey().from();
            List<Port> sent = requireNonNull(transmitters.get(sender));
            require(
                    sent.size() * antennas <= MAX_PATHS,
                    "the loopback rig carries up to %d paths a link, not %d; use the built-in emulator",
                    MAX_PATHS,
                    sent.size() * antennas);
            for (int antenna = 0; antenna < sent.size(); antenna++) {
                inputs.put(drift(sender, node, antenna, link.getValue(), sent.get(antenna)), link.getValue());
            }
        }
        graph.toBaton(
                "to_" + node,
                rig.node(node).rx(),
                IntStream.range(0, antennas)
                        .mapToObj(antenna -> sum(node, antenna, inputs))
                        .toList(),
                6);
    }

    /** The model's own noise stays off: it is drawn from a small pool, and has no tails. */
    private Port drift(Role sender, Role node, int antenna, Air.Path path, Port input) {
        double drift =
                (air.clockPpm().getOrDefault(sender, 0.0) - air.clockPpm().getOrDefault(node, 0.0)) * 1e-6;
        return graph.block(id(sender) + "_" + antenna + "_to_" + node, "channels_channel_model", 2)
                .set("noise_voltage", 0.0)
                .set("freq_offset", drift * rig.frequencyHz() / rig.sampleRate())
                .set("epsilon", 1 + drift)
                .set("taps", "[" + PATH_GAIN * (path.isIdeal() ? 1 : Decibels.toRatio(path.gainDb() / 2)) + "]")
                .set("block_tags", "True")
                .fedBy(List.of(input))
                .port(0);
    }

    /** A block's name must start with a letter. */
    private static String id(Role node) {
        return Character.isDigit(node.name().charAt(0)) ? "node_" + node : node.name();
    }

    private Port sum(Role node, int antenna, Map<Port, Air.Path> inputs) {
        String name = id(node) + "_" + antenna;
        List<Port> terms = new ArrayList<>();
        inputs.forEach((input, link) -> terms.add(path(
                link.fading(), input.block() + "_" + antenna, antenna * (terms.size() + 1.618) * terms.size(), input)));
        if (!inputs.values().stream().allMatch(Air.Path::isIdeal)) {
            terms.add(graph.complexBlock(name + "_noise", "analog_noise_source_x", 3)
                    .set("noise_type", "analog.GR_GAUSSIAN")
                    .set("amp", NOISE_AMPLITUDE)
                    .set("seed", ++seed)
                    .port(0));
        }
        Port total = terms.get(0);
        if (terms.size() > 1) {
            total = graph.complexBlock(name + "_sum", "blocks_add_xx", 4)
                    .set("num_inputs", terms.size())
                    .fedBy(terms)
                    .port(0);
        }
        if (antenna > 0 || !air.pacing().equals(Optional.of(node))) {
            return total;
        }
        return graph.complexBlock("pace", "blocks_throttle", 5)
                .set("samples_per_second", rig.sampleRate())
                .set("ignoretag", "True")
                .fedBy(List.of(total))
                .port(0);
    }

    /** A path that fades; else one whose phase, in radians, tells the transmit antennas apart. */
    private Port path(Fading fading, String name, double phase, Port input) {
        Block path;
        if (fading.speed() != Fading.Speed.NONE) {
            path = graph.block(name + "_fading", "channels_fading_model", 3)
                    .set("N", 8)
                    .set("fDTs", air.doppler())
                    .set("LOS", fading.ricianK() > 0 ? "True" : "False")
                    .set("K", fading.ricianK())
                    .set("seed", ++seed);
        } else if (phase != 0) {
            path = graph.complexBlock(name + "_phase", "blocks_multiply_const_vxx", 3)
                    .set("const", Text.format("complex(%.6f, %.6f)", Math.cos(phase), Math.sin(phase)));
        } else {
            return input;
        }
        return path.fedBy(List.of(input)).port(0);
    }
}
