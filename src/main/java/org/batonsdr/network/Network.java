package org.batonsdr.network;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.batonsdr.modem.Signalling;

/**
 * Who sends what, when, and who hears it. In each round a node holds its own messages and the LLRs of what it has heard. In its
 * slots it sends a function of those, and at the round's end it decodes the flows that end at it. Immutable.
 */
public final class Network {
    public static final int MAX_NODES = 12;

    private final List<Flow> flows;
    private final List<Slot> slots;
    private final Set<Link> links = new HashSet<>();
    private final RelayChoice choice;
    private final boolean star;
    private final List<Role> nodes;
    private final List<Role> sinks;
    private final int frames;
    /** By slot. */
    private final List<List<Slot>> inputs;

    private final List<List<Role>> listeners;
    private final Map<Role, List<Slot>> decodedAt = new HashMap<>();

    /**
     * Works out who needs which slot.
     *
     * @param links each stands for both its directions
     * @param star whether a shorthand kind of scheme made it, so that it has one source, one destination and relays side by side
     */
    public Network(List<Flow> flows, List<Slot> slots, Collection<Link> links, RelayChoice choice, boolean star) {
        this.flows = List.copyOf(flows);
        this.slots = List.copyOf(slots);
        this.choice = choice;
        this.star = star;
        links.forEach(link -> this.links.addAll(List.of(link, link.reversed())));
        sinks = flows.stream().map(Flow::to).distinct().toList();
        nodes = Stream.of(slots.stream().map(Slot::sender), flows.stream().map(Flow::from), sinks.stream())
                .flatMap(some -> some)
                .distinct()
                .toList();
        frames = (int) flows.stream().mapToInt(Flow::frame).distinct().count();
        inputs = slots.stream().map(this::findInputs).toList();
        sinks.forEach(sink -> decodedAt.put(sink, bearingOn(flowsTo(sink), sink, slots.size())));
        listeners = slots.stream().map(this::findListeners).toList();
    }

    private List<Slot> findInputs(Slot slot) {
        if (!slot.amplifies()) {
            return bearingOn(slot.flows(), slot.sender(), slot.index());
        }
        return slots.subList(0, slot.index()).stream()
                .filter(earlier -> hears(slot.sender(), earlier)
                        && earlier.content().original() == slot.content().original())
                .reduce((first, last) -> last)
                .stream()
                .toList();
    }

    /** The slots before {@code end} that a node hears, and that tell of the wanted flows or of others that are added to those. */
    private List<Slot> bearingOn(int wanted, Role node, int end) {
        List<Slot> heard =
                slots.subList(0, end).stream().filter(slot -> hears(node, slot)).toList();
        int foreign = ~flowsFrom(node);
        int open = wanted & foreign;
        for (int pass = 0; pass < flows.size(); pass++) {
            for (Slot slot : heard) {
                open |= (slot.flows() & open) != 0 ? slot.flows() & foreign : 0;
            }
        }
        int all = open;
        return heard.stream().filter(slot -> (slot.flows() & all) != 0).toList();
    }

    private List<Role> findListeners(Slot slot) {
        return Stream.concat(
                        sinks.stream().filter(sink -> decodedAt(sink).contains(slot)),
                        slots.stream()
                                .filter(later -> inputs(later).contains(slot))
                                .map(Slot::sender))
                .distinct()
                .toList();
    }

    /** A network of one slot, which is sent so many times in a round, each time for a frame of its own. */
    public Network inTurns(int turns) {
        Flow flow = flows.get(0);
        Slot slot = slots.get(0);
        return new Network(
                IntStream.range(0, turns)
                        .mapToObj(turn -> new Flow(flow.name(), flow.from(), flow.to(), turn, turn, 0, flow.bits()))
                        .toList(),
                IntStream.range(0, turns)
                        .mapToObj(turn -> new Slot(
                                turn,
                                turn,
                                0,
                                slot.sender(),
                                new Slot.Content(slot.content().text(), 1 << turn, 0, flow.bits(), turn),
                                slot.bits(),
                                slot.modulation(),
                                Optional.empty(),
                                false))
                        .toList(),
                links,
                choice,
                star);
    }

    public List<Flow> flows() {
        return flows;
    }

    public List<Slot> slots() {
        return slots;
    }

    /** The senders in the order of their slots, then the others. */
    public List<Role> nodes() {
        return nodes;
    }

    /** The nodes at which flows end. */
    public List<Role> sinks() {
        return sinks;
    }

    public RelayChoice choice() {
        return choice;
    }

    public boolean isStar() {
        return star;
    }

    public boolean isLinked(Role one, Role other) {
        return links.contains(new Link(one, other));
    }

    public boolean hears(Role node, Slot slot) {
        return isLinked(slot.sender(), node);
    }

    /** The earlier slots that a slot is made from; none if it holds only its sender's own messages. */
    public List<Slot> inputs(Slot slot) {
        return inputs.get(slot.index());
    }

    /** Whether a slot is made from others. */
    public boolean isRelayed(Slot slot) {
        return !inputs(slot).isEmpty();
    }

    /** The nodes that have a use for a slot: sinks first, then those who relay it. */
    public List<Role> listeners(Slot slot) {
        return listeners.get(slot.index());
    }

    /** The slots that a node has a use for. */
    public List<Slot> usedBy(Role node) {
        return slots.stream().filter(slot -> listeners(slot).contains(node)).toList();
    }

    /** The slots from which a node decodes the flows that end at it. */
    public List<Slot> decodedAt(Role node) {
        return decodedAt.getOrDefault(node, List.of());
    }

    /** A node's own flows, as a mask. */
    public int flowsFrom(Role node) {
        return mask(flow -> flow.from().equals(node));
    }

    /** The flows that end at a node, as a mask. */
    public int flowsTo(Role node) {
        return mask(flow -> flow.to().equals(node));
    }

    private int mask(Predicate<Flow> test) {
        return IntStream.range(0, flows.size())
                .map(i -> test.test(flows.get(i)) ? 1 << i : 0)
                .sum();
    }

    /** The flows' names. A name that comes in several turns is counted as one flow. */
    public List<String> flowNames() {
        return flows.stream().map(Flow::name).distinct().toList();
    }

    public int turns() {
        return slots.get(slots.size() - 1).turn() + 1;
    }

    /** How many frames a round carries. */
    public int frames() {
        return frames;
    }

    /** Frames are numbered round by round. This is how many of the first {@code count} are the given frame of their round. */
    public int share(int count, int frame) {
        return (count + frames - 1 - frame) / frames;
    }

    /** The slots of which only one is sent at a time; none under {@link RelayChoice#ALL}. */
    public List<Slot> contenders() {
        return choice == RelayChoice.ALL
                ? List.of()
                : slots.stream().filter(this::isRelayed).toList();
    }

    /** The slots that take up airtime: all, but only the first of the contenders. */
    public List<Slot> airtimeSlots() {
        return choice == RelayChoice.ALL
                ? slots
                : slots.subList(0, contenders().get(0).index() + 1);
    }

    /** The payload symbols of a round, without padding. */
    public double symbols(Signalling signalling) {
        return airtimeSlots().stream()
                .mapToDouble(slot -> slot.symbols(signalling))
                .sum();
    }

    /** The information bits of a round. */
    public int payloadBits() {
        return flows.stream().mapToInt(Flow::bits).sum();
    }

    /** Whether any node passes on what it hears without decoding it. */
    public boolean amplifies() {
        return slots.stream().anyMatch(Slot::amplifies);
    }

    /** Whether any sender may leave frames out. */
    public boolean maySkip() {
        return slots.stream().anyMatch(Slot::maySkip);
    }

    /** Whether there are several slots, and all carry the same symbols. */
    public boolean sendsCopies() {
        return slots.size() > 1
                && slots.stream().allMatch(slot -> slot.content().original() == 0);
    }
}
