package org.batonsdr.scheme;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.batonsdr.BadInputException;
import org.batonsdr.Text;
import org.batonsdr.code.LinearCode;
import org.batonsdr.modem.Modulation;
import org.batonsdr.network.Link;
import org.batonsdr.network.Role;
import org.batonsdr.network.Span;

/**
 * The flows, slots and links of {@code kind: network}, as they were written. Sets of flows are masks. Immutable.
 *
 * @param links each stands for both its directions
 */
public record NetworkSpec(List<FlowSpec> flows, List<SlotSpec> slots, List<Link> links) {
    /** {@code origin} is where it was written, for messages. */
    public record FlowSpec(String name, Role from, Role to, String origin) {}

    /**
     * One slot.
     *
     * @param otherwise zero for none
     */
    public record SlotSpec(Role from, int sum, int otherwise, Coding coding, boolean amplify, String origin) {}

    /**
     * How a slot's message becomes symbols. What is empty is the experiment's.
     *
     * @param part 1 or 2 of a split codeword; zero for the whole
     * @param select the message symbols that its own code takes, if not all
     */
    public record Coding(
            int part, Optional<LinearCode> code, Optional<RelayMap> select, Optional<Modulation> modulation) {}

    /** A set of flows, as {@code send} names it. */
    public String text(int set) {
        return IntStream.range(0, flows.size())
                .filter(flow -> (set >> flow & 1) != 0)
                .mapToObj(flow -> flows.get(flow).name)
                .collect(Collectors.joining(" + "));
    }

    /** A node's own flows. */
    int flowsFrom(Role node) {
        return IntStream.range(0, flows.size())
                .map(flow -> flows.get(flow).from.equals(node) ? 1 << flow : 0)
                .sum();
    }

    /**
     * The slots as they will be sent. An amplifier's takes after the one that it repeats, and a sender that can never have its
     * first choice sends its second.
     *
     * @throws BadInputException if a node sends what it can never have, or a flow has no path
     */
    public List<SlotSpec> settledSlots() {
        List<SlotSpec> settled = new ArrayList<>();
        for (SlotSpec slot : slots) {
            List<SlotSpec> heard = heardBy(slot.from, settled);
            settled.add(slot.amplify ? amplified(slot, heard) : decoded(slot, knowledge(slot.from, heard)));
        }
        for (int i = 0; i < flows.size(); i++) {
            FlowSpec flow = flows.get(i);
            if (!knowledge(flow.to, heardBy(flow.to, settled)).contains(1 << i)) {
                throw new BadInputException(Text.format(
                                "this flow has no path: %s cannot work it out from the slots that it hears; add a slot, or a link in channel.links",
                                flow.to))
                        .at(flow.origin);
            }
        }
        return settled;
    }

    private List<SlotSpec> heardBy(Role node, List<SlotSpec> sent) {
        return sent.stream()
                .filter(slot -> links.contains(new Link(slot.from, node)) || links.contains(new Link(node, slot.from)))
                .toList();
    }

    private Span knowledge(Role node, List<SlotSpec> heard) {
        Span known = new Span();
        IntStream.range(0, flows.size()).forEach(flow -> known.add(flowsFrom(node) & 1 << flow));
        for (SlotSpec slot : heard) {
            if (slot.coding.select.isEmpty()) {
                known.add(slot.sum);
                known.add(slot.otherwise);
            }
        }
        return known;
    }

    private SlotSpec decoded(SlotSpec slot, Span known) {
        int needed = slot.otherwise != 0 ? slot.otherwise : slot.sum;
        if (!known.contains(needed)) {
            throw new BadInputException(Text.format(
                            "%s can never have %s: it does not follow from its own flows and the earlier slots that it hears; move this slot, or add a link in channel.links",
                            slot.from, text(needed)))
                    .at(slot.origin);
        }
        boolean own = (slot.sum & ~flowsFrom(slot.from)) == 0;
        return known.contains(slot.sum) && !own
                ? slot
                : new SlotSpec(slot.from, own ? slot.sum : needed, 0, slot.coding, false, slot.origin);
    }

    private SlotSpec amplified(SlotSpec slot, List<SlotSpec> heard) {
        return heard.stream()
                .filter(earlier ->
                        earlier.sum == slot.sum && (slot.coding.part == 0 || slot.coding.part == earlier.coding.part))
                .reduce((first, last) -> last)
                .map(last -> new SlotSpec(slot.from, last.sum, last.otherwise, last.coding, true, slot.origin))
                .orElseThrow(() -> new BadInputException(Text.format(
                                "%s hears no earlier slot that sends %s, so it has nothing to amplify; move this slot, or add a link in channel.links",
                                slot.from, text(slot.sum)))
                        .at(slot.origin));
    }
}
