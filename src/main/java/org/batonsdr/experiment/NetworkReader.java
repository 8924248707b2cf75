package org.batonsdr.experiment;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.batonsdr.Text;
import org.batonsdr.code.LinearCode;
import org.batonsdr.experiment.notation.CodeNotation;
import org.batonsdr.input.Spelling;
import org.batonsdr.input.Value;
import org.batonsdr.input.YamlDocument;
import org.batonsdr.network.Link;
import org.batonsdr.network.Network;
import org.batonsdr.network.Role;
import org.batonsdr.scheme.Forwarding;
import org.batonsdr.scheme.NetworkSpec;
import org.batonsdr.scheme.NetworkSpec.FlowSpec;
import org.batonsdr.scheme.NetworkSpec.SlotSpec;
import org.batonsdr.scheme.RelayMap;

/** Reads the keys {@code flows} and {@code slots} of {@code kind: network}, which between them name its nodes. */
final class NetworkReader {
    private static final int MAX_FLOWS = 12;
    private static final int MAX_SLOTS = 24;

    private final Value slots;
    private final List<FlowSpec> flows = new ArrayList<>();
    private final List<Role> nodes;

    NetworkReader(Value section) {
        Value listed = section.get("flows");
        if (listed.keys().isEmpty()) {
            throw listed.error("name each flow with its two ends, as in {ab: [a, b]}");
        }
        listed.keys().stream()
                .filter(name -> !listed.get(name).isAbsent())
                .forEach(name -> flows.add(flow(name, listed.get(name))));
        slots = section.get("slots");
        if (!slots.isList() || slots.items().isEmpty()) {
            throw slots.error("list the slots of a round in their order, as in [{from: a, send: ab}]");
        }
        slots.items()
                .forEach(slot ->
                        slot.section("from", "send", "part", "otherwise", "code", "select", "modulation", "amplify"));
        nodes = Stream.concat(
                        slots.items().stream().map(slot -> node(slot.get("from"))),
                        flows.stream().flatMap(flow -> Stream.of(flow.from(), flow.to())))
                .distinct()
                .toList();
        requireAtMost(listed, flows.size(), MAX_FLOWS, "flows");
        requireAtMost(slots, slots.items().size(), MAX_SLOTS, "slots");
        requireAtMost(slots, nodes.size(), Network.MAX_NODES, "nodes");
    }

    private static void requireAtMost(Value value, int count, int most, String what) {
        if (count > most) {
            throw value.error(Text.format("this network has %d %s, and the limit is %d", count, what, most));
        }
    }

    List<Role> nodes() {
        return nodes;
    }

    private static FlowSpec flow(String name, Value ends) {
        if (!ends.isList() || ends.items().size() != 2) {
            throw ends.error("give the flow's two ends, as in [a, b]");
        }
        Role from = node(ends.items().get(0));
        Role to = node(ends.items().get(1));
        if (from.equals(to)) {
            throw ends.error("the flow starts and ends at " + from + "; give two nodes");
        }
        return new FlowSpec(ends.within(() -> Role.plain(name, "flow")), from, to, ends.origin());
    }

    private static Role node(Value name) {
        if (name.isList()) {
            throw name.error(
                    "a slot has one sender, since two cannot share one on the single carrier; give each a slot");
        }
        String written = name.text();
        Role node = name.within(() -> Role.parse(written));
        if (node.equals(Role.EMULATOR)) {
            throw name.error("the emulator has that name; choose another for the node");
        }
        return node;
    }

    /** Refuses a network that cannot work. */
    NetworkSpec read(LinearCode code, Forwarding forwarding, CodeNotation notation, List<Link> links) {
        Map<String, LinearCode> codes = new HashMap<>(Map.of(code.name(), code));
        List<SlotSpec> read = new ArrayList<>();
        for (Value slot : slots.items()) {
            boolean amplify = slot.get("amplify").or(false, Value::flag);
            Value otherwise = slot.get("otherwise");
            if (amplify) {
                Stream.of("otherwise", "code", "select", "modulation")
                        .map(slot::get)
                        .filter(key -> !key.isAbsent())
                        .forEach(key -> {
                            throw key.error(
                                    "an amplifier repeats the symbols that it heard; remove this key, or amplify");
                        });
            }
            if (!otherwise.isAbsent() && !forwarding.mode().hasCrc()) {
                throw otherwise.error("only a CRC tells the sender when to send this; set forward: crc");
            }
            Optional<LinearCode> own = slot.get("code").optional(value -> {
                String text = value.text();
                LinearCode built = value.within(() -> notation.code(text));
                return codes.computeIfAbsent(built.name(), unused -> built);
            });
            read.add(new SlotSpec(
                    node(slot.get("from")),
                    sum(slot.get("send")),
                    otherwise.or(0, this::sum),
                    coding(slot, code, own),
                    amplify,
                    slot.origin()));
        }
        NetworkSpec spec = new NetworkSpec(List.copyOf(flows), read, links);
        spec.settledSlots();
        return spec;
    }

    private static NetworkSpec.Coding coding(Value slot, LinearCode usual, Optional<LinearCode> own) {
        LinearCode code = own.orElse(usual);
        Optional<RelayMap> select = slot.get("select").optional(list -> SchemeReader.selection(list, usual, code));
        int taken = select.map(map -> map.sourceBits().length).orElse(usual.messageBits());
        if (taken != code.messageBits() || (select.isPresent() && taken == usual.messageBits())) {
            throw slot.get(select.isPresent() ? "select" : "code")
                    .error(Text.format(
                            "%s takes %d message bits, and a flow has %d; a slot's code takes them all, or fewer, which select then lists",
                            code, code.messageBits(), usual.messageBits()));
        }
        return new NetworkSpec.Coding(
                slot.get("part").or(0, value -> value.integer(1, 2)),
                own,
                select,
                slot.get("modulation").optional(ExperimentReader::modulation));
    }

    /** A flow, or several with plus signs between them. */
    private int sum(Value value) {
        if (value.isList()) {
            throw value.error("write one flow, or an XOR of flows as in ab + ba");
        }
        List<String> names = flows.stream().map(FlowSpec::name).toList();
        int sum = 0;
        for (String term : value.text().split("[+⊕^]|(?i)\\sxor\\s", -1)) {
            int flow = names.indexOf(YamlDocument.key(term.strip()));
            if (flow < 0) {
                throw value.error("there is no flow '" + Spelling.brief(term.strip()) + "'; "
                        + Spelling.advice(term.strip(), names));
            }
            if ((sum >> flow & 1) != 0) {
                throw value.error(names.get(flow) + " is added twice, which cancels it; name it once");
            }
            sum |= 1 << flow;
        }
        return sum;
    }
}
