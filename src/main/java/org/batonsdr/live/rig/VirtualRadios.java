package org.batonsdr.live.rig;

import java.util.ArrayList;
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
    /** From a sender's samples to the destination's, over its noise: an amplitude of 0.35 gives an Es/N0 of 32 dB. */
    private static final double DESTINATION_GAIN_DB = 35;

    private static final double RELAY_ADVANTAGE_DB = 20;

    /** What a node's key {@code virtual} may set. Nothing here can name another device. */
    private static final List<String> FLAWS = Stream.concat(
                    Stream.of(
                            ("ppm master timestamps bits noise_dbfs dc_dbfs leak_dbfs dc_removal iq_balance mixer references"
                                            + " max_gain gain_step equal_channels echo_db echo_samples tone_dbfs tone_hz rx_buffer tx_fifo"
                                            + " overflow_every underflow_every late_every tx_bits clock clock_speed reports rx_block reports_mixer filter doppler_hz rician_k")
                                    .split(" ")),
                    Role.STAR.stream().map(role -> "loss_" + role))
            .toList();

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

    /** A virtual radio's arguments, with this fading on all that it hears unless the rig has said otherwise. */
    static String withFading(String device, Fading fading, double dopplerHz) {
        return fading.speed() == Fading.Speed.NONE
                        || !canFade(fading)
                        || Device.argument(device, "doppler_hz").isPresent()
                ? device
                : device + ",doppler_hz=" + Text.number(dopplerHz) + ",rician_k=" + Text.number(fading.ricianK());
    }

    /** Reads a node's key {@code virtual}, as device arguments. */
    static String flaws(Value value) {
        value.section(FLAWS.toArray(String[]::new));
        return FLAWS.stream()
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
        double noiseDbfs = kind.bits() > 8 ? FINE_NOISE_DBFS : COARSE_NOISE_DBFS;
        List<String> arguments = new ArrayList<>(List.of(
                uhd ? "type=soapy,driver=virtual" : "driver=virtual",
                "serial=" + role,
                "ppm=" + Text.number(kind.crystalPpm() * (role.equals(Role.SOURCE) ? 1 : role.isRelay() ? -0.5 : -1)),
                "bits=" + kind.bits(),
                "mixer=" + (kind.hasMixer() ? 1 : 0),
                "tx_bits=" + kind.bits(),
                "noise_dbfs=" + Text.number(noiseDbfs - node.rxGainDb()),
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
        // Never so strong that the largest amplitude would clip.
        double gainDb =
                Math.min(0, noiseDbfs + DESTINATION_GAIN_DB + (role.equals(Role.DESTINATION) ? 0 : RELAY_ADVANTAGE_DB));
        rig.nodes().forEach((other, sender) -> {
            if (!other.equals(role) && !other.equals(Role.DESTINATION)) {
                arguments.add("loss_" + other + "=" + Text.number(sender.txGainDb() + node.rxGainDb() - gainDb));
            }
        });
        if (!node.virtual().isEmpty()) {
            arguments.add(node.virtual());
        }
        return arguments;
    }
}
