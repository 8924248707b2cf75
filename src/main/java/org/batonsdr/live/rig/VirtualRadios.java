package org.batonsdr.live.rig;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.batonsdr.Text;
import org.batonsdr.channel.Fading;
import org.batonsdr.input.Unit;
import org.batonsdr.input.Value;
import org.batonsdr.network.Role;

/**
 * Points a rig at virtual radios on this machine. Each has the flaws of the kind of device that it stands in for, and the
 * attenuators between them suit the rig's gains.
 */
public final class VirtualRadios {
    /** Above what a converter of 8 or 12 bits adds by itself. */
    private static final double COARSE_NOISE_DBFS = -43;

    private static final double FINE_NOISE_DBFS = -60;
    /** From a sender's samples to a receiver's, over its noise: an amplitude of 0.35 gives an Es/N0 of 32 dB. */
    private static final double LINK_GAIN_DB = 35;

    private static final double IDEAL_ADVANTAGE_DB = 20;
    /** The errors of the crystals of nodes that are not a star's, in turn, as shares of their tolerance. */
    private static final double[] CRYSTALS = {1, -1, -0.5, 0.5};

    /** What a node's key {@code virtual} may set, besides its losses. Nothing here can name another device. */
    private static final List<String> FLAWS =
            List.of(("ppm master timestamps bits noise_dbfs dc_dbfs leak_dbfs dc_removal iq_balance mixer references"
                            + " max_gain gain_step equal_channels echo_db echo_samples tone_dbfs tone_hz rx_buffer tx_fifo"
                            + " overflow_every underflow_every late_every tx_bits clock clock_speed reports rx_block reports_mixer filter doppler_hz rician_k")
                    .split(" "));

    private final Rig rig;
    private final FreePorts ports = new FreePorts();

    private VirtualRadios(Rig rig) {
        this.rig = rig;
    }

    /** The rig, under a name of its own, so that a rehearsal is never resumed as a measurement. */
    public static Rig standInFor(Rig rig) {
        if (rig.driver() == Rig.Driver.LOOPBACK) {
            throw rig.document().get("driver").error("the loopback rig has no radios to stand in for; drop --virtual");
        }
        VirtualRadios radios = new VirtualRadios(rig);
        Map<Role, Rig.Node> nodes = new TreeMap<>();
        rig.nodes().forEach((role, node) -> nodes.put(role, radios.standIn(role, node)));
        return new Rig(
                rig.name() + "-virtual",
                rig.driver(),
                true,
                rig.timed(),
                rig.frequencyHz(),
                rig.sampleRate(),
                rig.leadSeconds(),
                rig.maxAmplitude(),
                rig.limits(),
                nodes,
                rig.document());
    }

    /** Whether virtual radios can give a link this fading. */
    public static boolean canFade(Fading fading) {
        return fading.speed() == Fading.Speed.NONE || (fading.speed() == Fading.Speed.FAST && fading.isRician());
    }

    /** A virtual radio's arguments, with the loss and the fading of its links wherever the rig has not said otherwise. */
    static String onAir(Rig rig, Role role, Air air) {
        Rig.Node node = rig.node(role);
        StringBuilder device = new StringBuilder(node.device());
        air.to(role).forEach((link, path) -> {
            // Never so strong that the largest amplitude would clip.
            double gainDb =
                    Math.min(0, noiseDbfs(node.kind()) + LINK_GAIN_DB + Math.min(IDEAL_ADVANTAGE_DB, path.gainDb()));
            if (Device.argument(node.device(), "loss_" + link.from()).isEmpty()) {
                device.append(",loss_" + link.from() + "="
                        + Text.number(rig.node(link.from()).txGainDb() + node.rxGainDb() - gainDb));
            }
        });
        Fading fading = air.to(role).values().stream()
                .map(Air.Path::fading)
                .filter(own -> own.speed() != Fading.Speed.NONE)
                .findFirst()
                .orElse(Fading.NONE);
        return withFading(device.toString(), fading, air.doppler() * rig.sampleRate());
    }

    private static double noiseDbfs(Device kind) {
        return kind.bits() > 8 ? FINE_NOISE_DBFS : COARSE_NOISE_DBFS;
    }

    /** A virtual radio fades alike on all that it hears. */
    private static String withFading(String device, Fading fading, double dopplerHz) {
        return fading.speed() == Fading.Speed.NONE
                        || !canFade(fading)
                        || Device.argument(device, "doppler_hz").isPresent()
                ? device
                : device + ",doppler_hz=" + Text.number(dopplerHz) + ",rician_k=" + Text.number(fading.ricianK());
    }

    /** Reads a node's key {@code virtual}, as device arguments. */
    static String flaws(Value value, Collection<Role> nodes) {
        List<String> known = Stream.concat(FLAWS.stream(), nodes.stream().map(node -> "loss_" + node))
                .toList();
        value.section(known.toArray(String[]::new));
        return known.stream()
                .filter(flaw -> !value.get(flaw).isAbsent())
                .map(flaw -> flaw + "=" + Text.number(value.get(flaw).number(Unit.NONE, -1e9, 1e9)))
                .collect(Collectors.joining(","));
    }

    private Rig.Node standIn(Role role, Rig.Node node) {
        return new Rig.Node(
                "localhost",
                String.join(",", arguments(role, node)),
                node.kind(),
                "",
                Math.min(2, node.channels()),
                node.txGainDb(),
                node.rxGainDb(),
                node.txAntenna(),
                node.rxAntenna(),
                node.clockSource(),
                node.timeSource(),
                node.loOffsetHz(),
                endpoint(),
                endpoint(),
                endpoint(),
                endpoint(),
                endpoint());
    }

    private String endpoint() {
        return "tcp://127.0.0.1:" + ports.next();
    }

    private List<String> arguments(Role role, Rig.Node node) {
        Device kind = node.kind();
        boolean uhd = rig.driver() == Rig.Driver.UHD;
        double crystal = Role.STAR.contains(role)
                ? (role.equals(Role.SOURCE) ? 1 : role.isRelay() ? -0.5 : -1)
                : CRYSTALS[List.copyOf(rig.nodes().keySet()).indexOf(role) % CRYSTALS.length];
        List<String> arguments = new ArrayList<>(List.of(
                uhd ? "type=soapy,driver=virtual" : "driver=virtual",
                "serial=" + role,
                "ppm=" + Text.number(kind.crystalPpm() * crystal),
                "bits=" + kind.bits(),
                "mixer=" + (kind.hasMixer() ? 1 : 0),
                "tx_bits=" + kind.bits(),
                "noise_dbfs=" + Text.number(noiseDbfs(kind) - node.rxGainDb()),
                "max_gain=90"));
        if (!uhd && !kind.quirks().isEmpty()) {
            arguments.add(kind.quirks());
        }
        if (kind.duplex() != Device.Duplex.FULL) {
            arguments.add("duplex=" + Text.label(kind.duplex()));
        }
        if (!kind.hasMixer()) {
            arguments.add("dc_dbfs=-30,leak_dbfs=-50");
        }
        if (!(node.txAntenna() + node.rxAntenna()).isEmpty()) {
            arguments.add("antennas=" + node.txAntenna() + ":" + node.rxAntenna());
        }
        if (!node.virtual().isEmpty()) {
            arguments.add(node.virtual());
        }
        return arguments;
    }
}
