package org.batonsdr.app.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.batonsdr.Text;
import org.batonsdr.channel.Fading;
import org.batonsdr.experiment.OperatingPoint;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.input.Spelling;
import org.batonsdr.network.Flow;
import org.batonsdr.network.Link;
import org.batonsdr.network.Network;
import org.batonsdr.network.RelayChoice;
import org.batonsdr.network.Role;
import org.batonsdr.network.Slot;
import org.batonsdr.results.report.Table;

/** An experiment's network as {@code design} shows it: as text, and as JSON. */
final class NetworkText {
    private final ResolvedExperiment experiment;
    private final Network network;
    private final ObjectNode json = JsonNodeFactory.instance.objectNode();
    private final List<String> lines = new ArrayList<>();

    NetworkText(ResolvedExperiment experiment) {
        this.experiment = experiment;
        network = experiment.network();
        network.nodes().forEach(node -> json.withArrayProperty("nodes").add(node.name()));
        lines.add("nodes: " + names(network.nodes()));
        addFlows();
        addSlots();
        addLinks();
    }

    private static String names(List<Role> nodes) {
        return nodes.stream().map(Role::name).collect(Collectors.joining(", "));
    }

    private void addFlows() {
        List<String> flows = new ArrayList<>();
        for (Flow flow : network.flows()) {
            json.withArrayProperty("flows")
                    .addObject()
                    .put("flow", flow.name())
                    .put("from", flow.from().name())
                    .put("to", flow.to().name())
                    .put("bits", flow.bits())
                    .put("turn", flow.turn() + 1);
            flows.add(Text.format(
                    "%s from %s to %s, %d bits%s",
                    flow.name(),
                    flow.from(),
                    flow.to(),
                    flow.bits(),
                    network.turns() > 1 ? " in turn " + (flow.turn() + 1) : ""));
        }
        lines.add("flows: " + String.join("; ", flows));
    }

    private void addSlots() {
        Table table = new Table(column -> column != 0 && column != 3)
                .add("slot", "from", "sends", "bits", "modulation", "listeners");
        for (Slot slot : network.slots()) {
            String modulation =
                    slot.signalling(experiment.signalling()).modulation().toString();
            ArrayNode listeners = json.withArrayProperty("slots")
                    .addObject()
                    .put("slot", slot.index() + 1)
                    .put("turn", slot.turn() + 1)
                    .put("from", slot.sender().name())
                    .put("send", slot.content().text())
                    .put("bits", slot.bits())
                    .put("modulation", modulation)
                    .put("amplify", slot.amplifies())
                    .put("may_skip", slot.maySkip())
                    .putArray("listeners");
            network.listeners(slot).forEach(node -> listeners.add(node.name()));
            table.add(
                    Integer.toString(slot.index() + 1),
                    slot.sender().name(),
                    slot.content().text(),
                    Integer.toString(slot.bits()),
                    modulation,
                    network.listeners(slot).isEmpty() ? "none" : names(network.listeners(slot)));
        }
        lines.add(table.toString());
        json.put("relay_choice", Text.label(network.choice()));
        if (network.choice() != RelayChoice.ALL) {
            lines.add("only one relay's slot is sent: relay_choice is " + Text.label(network.choice()));
        }
    }

    /** At the sweep's first point, since some links follow the sweep and others do not. */
    private void addLinks() {
        OperatingPoint point = experiment.at(experiment.channel().snrDb().get(0));
        json.put("snr_db", point.snrDb());
        List<String> links = new ArrayList<>();
        List<Role> nodes = network.nodes();
        for (int i = 0; i < nodes.size(); i++) {
            for (Role to : nodes.subList(i + 1, nodes.size())) {
                if (network.isLinked(nodes.get(i), to)) {
                    links.add(addLink(new Link(nodes.get(i), to), point.db(nodes.get(i), to)));
                }
            }
        }
        lines.add("links at snr_db " + Text.number(point.snrDb()) + ", as Es/N0: " + String.join("; ", links));
    }

    private String addLink(Link link, double db) {
        boolean ideal = db == Double.POSITIVE_INFINITY;
        Fading fading = ideal ? Fading.NONE : experiment.channel().fading(link);
        boolean fades = fading.speed() != Fading.Speed.NONE;
        json.withArrayProperty("links")
                .addObject()
                .put("link", link.toString())
                .put("from", link.from().name())
                .put("to", link.to().name())
                .put("ideal", ideal)
                .put("esn0_db", Double.isFinite(db) ? Double.valueOf(db) : null)
                .put("fading", Text.label(fading.speed()))
                .put("distribution", fades ? fading.law() : null);
        return link
                + (ideal ? " ideal" : Text.format(" %.1f dB", db))
                + (fades ? ", " + Text.label(fading.speed()) + " " + Spelling.brief(fading.law()) : "");
    }

    ObjectNode json() {
        return json;
    }

    @Override
    public String toString() {
        return String.join("\n", lines);
    }
}
