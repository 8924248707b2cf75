package org.batonsdr.live.rig;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.batonsdr.Resources;
import org.batonsdr.Text;
import org.batonsdr.live.radio.Uhd;
import org.batonsdr.live.rig.Flowgraph.Block;
import org.batonsdr.live.rig.Flowgraph.Port;
import org.batonsdr.network.Role;

/**
 * The flowgraph that joins one node's daemon to its radio. It holds no signal processing: Baton does all of that. The Python
 * of {@code devices.py} rides along, to set the device up and to hold what it reports against the rig.
 */
public final class RadioFlowgraph {
    private final Rig rig;
    private final Rig.Node node;
    private final String device;
    private final Flowgraph graph;
    private final List<String> supervised = new ArrayList<>();

    /** One direction of the radio: the channels that Baton uses, and the fewest that can be opened. */
    private record Side(String name, int used, int fewest, double gainDb, double maxGainDb, String antenna) {
        int opened() {
            return Math.max(fewest, used);
        }
    }

    private RadioFlowgraph(Rig rig, Role role, String device) {
        this.rig = rig;
        this.device = device;
        node = rig.node(role);
        graph = new Flowgraph("baton_" + role, "Baton " + role);
    }

    /** Only a virtual radio takes its links from {@code air}. */
    public static Flowgraph of(Rig rig, Role role, Air air) {
        Rig.Channels channels = requireNonNull(air.channels().get(role));
        if (rig.driver() == Rig.Driver.SOAPY && Math.max(channels.transmit(), channels.receive()) > 2) {
            throw rig.document()
                    .get("driver")
                    .error("GNU Radio's Soapy blocks have at most two channels; use fewer antennas");
        }
        return new RadioFlowgraph(
                        rig,
                        role,
                        rig.virtual()
                                ? VirtualRadios.onAir(rig, role, air)
                                : rig.node(role).device())
                .build(channels);
    }

    private Flowgraph build(Rig.Channels channels) {
        // A B210 refuses two channels in one direction with one in the other, and its arguments need not name it.
        int fewest = isUhd() && channels.transmit() * channels.receive() == 2 ? 2 : 1;
        graph.block("events", "zeromq_push_msg_sink", 4)
                .set("address", node.events())
                .set("timeout", 10)
                .set("bind", "True");
        Rig.Limits limits = rig.limits();
        if (channels.transmit() > 0) {
            addTransmitter(new Side(
                    "tx", channels.transmit(), fewest, node.txGainDb(), limits.maxTxGainDb(), node.txAntenna()));
        }
        if (channels.receive() > 0) {
            addReceiver(new Side(
                    "rx", channels.receive(), fewest, node.rxGainDb(), limits.maxRxGainDb(), node.rxAntenna()));
        }
        graph.block("devices", "import", 1).set("imports", python());
        graph.afterInit("supervise(self,\n    " + String.join(",\n    ", supervised) + ")");
        return graph;
    }

    private boolean isUhd() {
        return rig.driver() == Rig.Driver.UHD;
    }

    private String python() {
        String own = Resources.text(Rig.class, isUhd() ? "uhd_devices.py" : "soapy_devices.py");
        // Companion drops an import that it has already written, so the block's own cannot undo the last line.
        return Resources.text(Rig.class, "devices.py")
                + own.replaceFirst("(?m)^from devices import .*\\n", "")
                + (isUhd() ? "" : "from gnuradio import soapy\nsoapy = TolerantSoapy(soapy)\n");
    }

    private void addTransmitter(Side side) {
        List<Port> samples = new ArrayList<>(graph.fromBaton("from_baton", node.tx(), side.used()));
        if (side.opened() > side.used()) {
            samples.add(graph.complexBlock("silence", "blocks_null_source", 1).port(0));
        }
        Block radio =
                radio(side, isUhd() ? "uhd_usrp_sink" : "soapy_custom_sink").fedBy(samples);
        supervise(side, node.txCommands());
        if (rig.timed()) {
            // By default a late burst goes out without its head, and draws an async event for each packet.
            radio.set("len_tag_name", quoted(Uhd.LENGTH_TAG)).set("stream_args", quoted("underflow_policy=next_burst"));
            graph.connect(new Port("radio_tx", "async_msgs"), new Port("events", "in"));
        }
    }

    private void addReceiver(Side side) {
        Block radio = radio(side, isUhd() ? "uhd_usrp_source" : "soapy_custom_source");
        // Room for a tenth of a second, so that a short pause of the host is no overflow.
        radio.set("minoutbuf", (int) Math.min(1 << 22, rig.sampleRate() / 10));
        graph.toBaton("to_baton", node.rx(), radio.ports(side.used()), 3);
        if (side.opened() > side.used()) {
            graph.complexBlock("unused", "blocks_null_sink", 3).fedBy(List.of(radio.port(1)));
        }
        supervise(side, node.rxCommands());
    }

    private void supervise(Side side, String commands) {
        graph.block(side.name() + "_commands", "zeromq_pull_msg_source", 0)
                .set("address", commands)
                .set("timeout", 10)
                .set("bind", "False");
        supervised.add(Text.format(
                "(%s(self.radio_%s, \"%2$s\", %d), Settings(frequency_hz=%s, lo_offset_hz=%s, gain_db=%s, sample_rate=%s,"
                        + " antenna=\"%s\", clock_source=\"%s\", time_source=\"%s\","
                        + " min_frequency_hz=%s, max_frequency_hz=%s, max_gain_db=%s))",
                isUhd() ? "UhdRadio" : "SoapyRadio",
                side.name(),
                side.used(),
                rig.frequencyHz(),
                node.loOffsetHz(),
                side.gainDb(),
                rig.sampleRate(),
                side.antenna(),
                node.clockSource(),
                node.timeSource(),
                rig.limits().minFrequencyHz(),
                rig.limits().maxFrequencyHz(),
                side.maxGainDb()));
    }

    private Block radio(Side side, String type) {
        Block radio = graph.block("radio_" + side.name(), type, 2)
                .set("type", "fc32")
                .set("nchan", side.opened())
                .set("samp_rate", rig.sampleRate());
        String frequency = Text.number(rig.frequencyHz());
        if (isUhd()) {
            // Channels start together only if the device's time has been set. Each radio may have its own epoch.
            boolean ownTime = node.timeSource().equals("internal");
            radio.set("dev_addr", quoted(device))
                    .set("dev_args", quoted(""))
                    .set("sync", ownTime ? "pc_clock" : "sync")
                    .set("clock_source0", node.clockSource())
                    .set("time_source0", ownTime ? "" : node.timeSource());
            frequency = Text.format("uhd.tune_request(%s, %s)", frequency, Text.number(node.loOffsetHz()));
        } else {
            radio.set("driver", quoted(Device.argument(device, "driver").orElseThrow()))
                    .set("dev_args", quoted(device))
                    .set(
                            "comment",
                            "The snippet set_up holds this radio's settings.\nChange the rig file, not this block.");
        }
        for (int channel = 0; channel < side.opened(); channel++) {
            double gainDb = channel < side.used() ? side.gainDb() : Math.min(0, side.gainDb());
            radio.set("center_freq" + channel, frequency).set("gain" + channel, gainDb);
            if (!side.antenna().isEmpty() || !isUhd()) {
                radio.set((isUhd() ? "ant" : "antenna") + channel, quoted(side.antenna()));
            }
        }
        return radio;
    }

    private static String quoted(String text) {
        return '"' + text + '"';
    }
}
