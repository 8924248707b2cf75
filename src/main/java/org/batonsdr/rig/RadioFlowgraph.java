package org.batonsdr.rig;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.batonsdr.Text;
import org.batonsdr.radio.Uhd;
import org.batonsdr.rig.Flowgraph.Port;
import org.batonsdr.scheme.Role;

/** The flowgraph that joins one node's daemon to its radio. It holds no signal processing: Baton does all of that. */
public final class RadioFlowgraph {
    private final Rig rig;
    private final Rig.Node node;
    private final Flowgraph graph;

    private RadioFlowgraph(Rig rig, Role role) {
        this.rig = rig;
        node = rig.node(role);
        graph = new Flowgraph("baton_" + role, "Baton " + role);
    }

    public static Flowgraph of(Rig rig, Role role, Rig.Channels channels) {
        if (rig.driver() == Rig.Driver.SOAPY && Math.max(channels.transmit(), channels.receive()) > 2) {
            throw rig.document()
                    .get("driver")
                    .error("GNU Radio's Soapy blocks have at most two channels; use fewer antennas");
        }
        RadioFlowgraph builder = new RadioFlowgraph(rig, role);
        if (channels.transmit() > 0) {
            builder.addTransmitter(channels.transmit());
        }
        if (channels.receive() > 0) {
            builder.addReceiver(channels.receive());
        }
        return builder.graph;
    }

    private boolean isUhd() {
        return rig.driver() == Rig.Driver.UHD;
    }

    private void addTransmitter(int channels) {
        List<Port> samples = graph.fromBaton("from_baton", node.tx(), channels);
        List<Object> parameters = parameters(channels, node.txGainDb(), node.txAntenna());
        if (rig.timed()) {
            // By default a late burst goes out without its head, and draws a complaint for each packet.
            parameters.addAll(List.of(
                    "len_tag_name", quoted(Uhd.LENGTH_TAG), "stream_args", quoted("underflow_policy=next_burst")));
        }
        graph.block("radio_tx", isUhd() ? "uhd_usrp_sink" : "soapy_custom_sink", 2, parameters.toArray());
        for (int channel = 0; channel < channels; channel++) {
            graph.connect(samples.get(channel), new Port("radio_tx", channel));
        }
        addCommands("tx_commands", node.txCommands(), "radio_tx");
        if (rig.timed()) {
            graph.block("events", "zeromq_push_msg_sink", 4, "address", node.events(), "timeout", 10, "bind", "True");
            graph.connect(new Port("radio_tx", "async_msgs"), new Port("events", "in"));
        }
    }

    private void addReceiver(int channels) {
        List<Object> parameters = parameters(channels, node.rxGainDb(), node.rxAntenna());
        // Room for a tenth of a second, so that a short pause of the host is no overflow.
        parameters.addAll(List.of("minoutbuf", (int) Math.min(1 << 22, rig.sampleRate() / 10)));
        graph.block("radio_rx", isUhd() ? "uhd_usrp_source" : "soapy_custom_source", 2, parameters.toArray());
        graph.toBaton(
                "to_baton",
                node.rx(),
                IntStream.range(0, channels)
                        .mapToObj(channel -> new Port("radio_rx", channel))
                        .toList(),
                3);
        addCommands("rx_commands", node.rxCommands(), "radio_rx");
    }

    private void addCommands(String name, String endpoint, String radio) {
        if (isUhd()) {
            graph.block(name, "zeromq_pull_msg_source", 0, "address", endpoint, "timeout", 10, "bind", "False");
            graph.connect(new Port(name, "out"), new Port(radio, "command"));
        }
    }

    private List<Object> parameters(int channels, double gainDb, String antenna) {
        List<Object> parameters =
                new ArrayList<>(List.of("type", "fc32", "nchan", channels, "samp_rate", rig.sampleRate()));
        if (isUhd()) {
            // Channels start together only if the device's time has been set. Each radio may have its own epoch.
            parameters.addAll(List.of(
                    "dev_addr",
                    quoted(node.device()),
                    "dev_args",
                    quoted(""),
                    "sync",
                    node.timeSource().equals("internal") ? "pc_clock" : "sync",
                    "clock_source0",
                    node.clockSource(),
                    "time_source0",
                    node.timeSource().equals("internal") ? "" : node.timeSource()));
        } else {
            Matcher driver = Pattern.compile("driver=(\\w+),?").matcher(node.device());
            if (!driver.find()) {
                throw rig.document().get("nodes").error("a SoapySDR device must name its driver, as in driver=lime");
            }
            parameters.addAll(List.of("driver", quoted(driver.group(1)), "dev_args", quoted(driver.replaceFirst(""))));
        }
        for (int channel = 0; channel < channels; channel++) {
            Object frequency = isUhd()
                    ? Text.format(
                            "uhd.tune_request(%s, %s)", Text.number(rig.frequencyHz()), Text.number(node.loOffsetHz()))
                    : rig.frequencyHz();
            parameters.addAll(List.of("center_freq" + channel, frequency, "gain" + channel, gainDb));
            if (!antenna.isEmpty()) {
                parameters.addAll(List.of((isUhd() ? "ant" : "antenna") + channel, quoted(antenna)));
            }
        }
        return parameters;
    }

    private static String quoted(String text) {
        return '"' + text + '"';
    }
}
