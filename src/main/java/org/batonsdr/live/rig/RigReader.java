package org.batonsdr.live.rig;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.batonsdr.Text;
import org.batonsdr.input.Spelling;
import org.batonsdr.input.TextFile;
import org.batonsdr.input.Unit;
import org.batonsdr.input.Value;
import org.batonsdr.input.YamlDocument;
import org.batonsdr.live.radio.Sockets;
import org.batonsdr.network.Role;
import org.batonsdr.waveform.BurstFormat;

/** Reads a rig file. Every error names the file, the line and the key. */
public final class RigReader {
    private static final int FIRST_PORT = 5500;
    private static final List<String> ENDPOINTS = List.of("tx", "rx", "tx_commands", "rx_commands", "events");
    private static final String[] NODE_KEYS = {
        "device",
        "host",
        "channels",
        "duplex",
        "tx_gain_db",
        "rx_gain_db",
        "tx_antenna",
        "rx_antenna",
        "clock_source",
        "time_source",
        "lo_offset",
        "virtual",
        "endpoints"
    };

    private enum Streaming {
        TIMED,
        CONTINUOUS
    }

    private final Value root;
    private final Rig.Driver driver;
    private final Value limits;
    private final Map<String, String> usedEndpoints = new HashMap<>();
    /** A star's nodes, whose default ports are fixed, and then the others that the file names. */
    private final List<Role> names = new ArrayList<>(Role.STAR);

    private final FreePorts freePorts = new FreePorts();

    private RigReader(Value root, List<Role> needed) {
        root.get("version").requireVersionAtMost(Rig.FORMAT_VERSION);
        this.root = root.section(
                "driver",
                "streaming",
                "frequency",
                "sample_rate",
                "lead_time",
                "limits",
                "defaults",
                "nodes",
                "description",
                "version");
        driver = root.get("driver").choice(Rig.Driver.class);
        limits = root.get("limits")
                .section("min_frequency", "max_frequency", "max_tx_gain_db", "max_rx_gain_db", "max_amplitude");
        Value nodes = root.get("nodes");
        Stream.concat(nodes.keys().stream().map(key -> nodes.get(key).within(() -> Role.parse(key))), needed.stream())
                .filter(node -> !node.equals(Role.EMULATOR) && !Role.STAR.contains(node))
                .distinct()
                .forEach(names::add);
    }

    /** The loopback rig has whatever nodes an experiment needs, and any other only those of its file. */
    public static Rig withNodes(Rig rig, List<Role> needed) {
        return rig.driver() != Rig.Driver.LOOPBACK || rig.nodes().keySet().containsAll(needed)
                ? rig
                : new RigReader(rig.document(), needed).rig(rig.name());
    }

    public static Rig read(Path file) {
        return new RigReader(YamlDocument.parse(TextFile.read(file), file.toString()), List.of())
                .rig(String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", ""));
    }

    private Rig rig(String name) {
        boolean timed = root.get("streaming")
                .or(driver == Rig.Driver.UHD, value -> value.choice(Streaming.class) == Streaming.TIMED);
        if (timed && driver != Rig.Driver.UHD) {
            throw root.get("streaming").error("only the uhd driver can time its bursts; use continuous");
        }
        double sampleRate = root.get("sample_rate").number(Unit.HERTZ, 5e4, 2e8);
        double frequency = driver == Rig.Driver.LOOPBACK
                ? root.get("frequency").or(915e6, RigReader::frequency)
                : checkedFrequency(sampleRate);
        root.get("defaults").section(NODE_KEYS);
        Value section =
                root.get("nodes").section(names.stream().map(Role::toString).toArray(String[]::new));
        Map<Role, Rig.Node> nodes = new TreeMap<>();
        for (Role role : names) {
            if (driver == Rig.Driver.LOOPBACK || !section.get(role.toString()).isAbsent()) {
                nodes.put(role, node(role, section.get(role.toString()).section(NODE_KEYS), frequency));
            }
        }
        return new Rig(
                name,
                driver,
                false,
                timed,
                frequency,
                sampleRate,
                root.get("lead_time").or(0.03, value -> value.number(Unit.SECOND, 0.001, 0.5)),
                limits.get("max_amplitude").or(0.35, value -> value.number(Unit.NONE, 1e-4, 0.4)),
                driver == Rig.Driver.LOOPBACK ? Rig.Limits.NONE : limits(),
                nodes,
                root);
    }

    private Rig.Limits limits() {
        // A gain's limit is absent only if no node has that gain.
        return new Rig.Limits(
                frequency(limits.get("min_frequency")),
                frequency(limits.get("max_frequency")),
                limits.get("max_tx_gain_db").or(0.0, RigReader::decibels),
                limits.get("max_rx_gain_db").or(0.0, RigReader::decibels));
    }

    private static double decibels(Value value) {
        return value.number(Unit.DECIBEL, -100, 200);
    }

    private static double frequency(Value value) {
        return value.number(Unit.HERTZ, 1e5, 1e11);
    }

    /** The whole signal must lie within the limits: its width is 1.35 times the symbol rate. */
    private double checkedFrequency(double sampleRate) {
        double frequency = frequency(root.get("frequency"));
        double halfWidth = 1.35 * sampleRate / BurstFormat.SAMPLES_PER_SYMBOL / 2;
        double lowest = frequency(limits.get("min_frequency"));
        double highest = frequency(limits.get("max_frequency"));
        if (frequency - halfWidth < lowest || frequency + halfWidth > highest) {
            throw root.get("frequency")
                    .error(Text.format(
                            "the signal would span %.3f to %.3f MHz, outside the limits of %.3f to %.3f MHz; move it inside",
                            (frequency - halfWidth) / 1e6, (frequency + halfWidth) / 1e6, lowest / 1e6, highest / 1e6));
        }
        return frequency;
    }

    private Rig.Node node(Role role, Value section, double frequencyHz) {
        Function<String, Value> key = name ->
                section.get(name).isAbsent() && !root.get("defaults").get(name).isAbsent()
                        ? root.get("defaults").get(name)
                        : section.get(name);
        boolean real = driver != Rig.Driver.LOOPBACK;
        String host = key.apply("host").or("localhost", RigReader::word).toLowerCase(Locale.ROOT);
        if (!real && !host.equals("localhost")) {
            throw key.apply("host").error("the loopback driver runs all nodes on one machine; remove this key");
        }
        Value given = section.get("endpoints").section(ENDPOINTS.toArray(String[]::new));
        List<String> endpoints = ENDPOINTS.stream()
                .map(name -> endpoint(given.get(name), host, role, ENDPOINTS.indexOf(name)))
                .toList();
        String device = real ? word(key.apply("device")) : "";
        if (driver == Rig.Driver.SOAPY && Device.argument(device, "driver").isEmpty()) {
            throw key.apply("device").error("a SoapySDR device must name its driver, as in driver=lime");
        }
        // A node that is not known to send needs no transmit gain until an experiment has it send.
        boolean sends = role.equals(Role.SOURCE)
                || role.isRelay()
                || (!key.apply("tx_gain_db").isAbsent()
                        && !limits.get("max_tx_gain_db").isAbsent());
        Device known = Device.of(device);
        Device kind = key.apply("duplex").or(known, value -> known.with(value.choice(Device.Duplex.class)));
        return new Rig.Node(
                host,
                device,
                kind,
                key.apply("virtual").or("", flaws -> VirtualRadios.flaws(flaws, names)),
                key.apply("channels").or(real ? 1 : 32, value -> value.integer(1, 32)),
                real && sends ? gain(key.apply("tx_gain_db"), "max_tx_gain_db") : 0,
                real ? gain(key.apply("rx_gain_db"), "max_rx_gain_db") : 0,
                key.apply("tx_antenna").or(driver == Rig.Driver.UHD ? "TX/RX" : "", RigReader::word),
                key.apply("rx_antenna").or(driver == Rig.Driver.UHD ? "RX2" : "", RigReader::word),
                oneOf(key.apply("clock_source"), "internal", "external", "mimo", "gpsdo"),
                oneOf(key.apply("time_source"), "internal", "external", "mimo", "gpsdo"),
                key.apply("lo_offset").or(0.0, value -> loOffset(value, frequencyHz, kind)),
                endpoints.get(0),
                endpoints.get(1),
                endpoints.get(2),
                endpoints.get(3),
                endpoints.get(4));
    }

    /** The LO leaks out beside the signal, so it too must lie within the limits. */
    private double loOffset(Value value, double frequencyHz, Device kind) {
        double offsetHz = value.number(Unit.HERTZ, -5e7, 5e7);
        if (offsetHz == 0 || driver == Rig.Driver.LOOPBACK) {
            return offsetHz;
        }
        if (!kind.hasMixer()) {
            throw value.error(
                    kind.name() + " has no digital mixer to make up for an offset of its LO; remove this key");
        }
        double loHz = frequencyHz + offsetHz;
        Rig.Limits band = limits();
        if (loHz < band.minFrequencyHz() || loHz > band.maxFrequencyHz()) {
            throw value.error(Text.format(
                    "the LO would be on %.3f MHz, outside the limits of %.3f to %.3f MHz; make the offset smaller, or turn its sign",
                    loHz / 1e6, band.minFrequencyHz() / 1e6, band.maxFrequencyHz() / 1e6));
        }
        return offsetHz;
    }

    private double gain(Value value, String limitKey) {
        double gain = decibels(value);
        double limit = decibels(limits.get(limitKey));
        if (gain > limit) {
            throw value.error(Text.number(gain) + " dB is above limits." + limitKey + " of " + Text.number(limit)
                    + " dB; lower it");
        }
        return gain;
    }

    /** These words end up in generated Python, so they may hold nothing that could be code. */
    private static String word(Value value) {
        String text = value.text().strip();
        if (!text.matches("[\\w=,.:/ +-]{0,256}")) {
            throw value.error("use only letters, digits and = , . : / + - _");
        }
        return text;
    }

    private static String oneOf(Value value, String... words) {
        return value.or(
                words[0],
                given -> Arrays.stream(words)
                        .filter(given::is)
                        .findFirst()
                        .orElseThrow(() -> given.error("'" + Spelling.brief(given.text()) + "' is not known; "
                                + Spelling.advice(given.text(), List.of(words)))));
    }

    private String endpoint(Value value, String host, Role role, int place) {
        String text = value.or("", Value::text).strip().toLowerCase(Locale.ROOT);
        int port = driver == Rig.Driver.LOOPBACK && place < 2
                ? freePorts.next()
                : FIRST_PORT + 10 * names.indexOf(role) + place;
        String endpoint = text.isEmpty() ? "tcp://127.0.0.1:" + port : value.within(() -> Sockets.requireTcp(text));
        if (endpoint.endsWith("*")) {
            throw value.error("the flowgraph must know the port; give a number");
        }
        String other = usedEndpoints.put(host + endpoint, role + "." + ENDPOINTS.get(place));
        if (other != null) {
            throw value.error(endpoint + " is also " + other + "; give each stream a port of its own");
        }
        return endpoint;
    }
}
