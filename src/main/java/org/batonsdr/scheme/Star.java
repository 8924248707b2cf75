package org.batonsdr.scheme;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.batonsdr.network.Amplification;
import org.batonsdr.network.Flow;
import org.batonsdr.network.Link;
import org.batonsdr.network.Network;
import org.batonsdr.network.RelayChoice;
import org.batonsdr.network.Role;
import org.batonsdr.network.Slot;

/** Spells out the network that a shorthand kind of scheme stands for: a source, a destination, and relays side by side. */
final class Star {
    private Star() {}

    /** What a scheme's relays do with the source's codeword. */
    record Relaying(
            String text, int messageBits, boolean copies, Optional<Amplification> amplification, boolean maySkip) {}

    static Network of(Scheme scheme, SchemeSettings settings, Relaying relaying) {
        List<Block> blocks = scheme.blocks();
        RelayChoice choice = blocks.size() == 1 ? RelayChoice.ALL : settings.relayChoice();
        int relays = choice == RelayChoice.ALL ? blocks.size() - 1 : settings.relayNodes();
        Flow flow = new Flow(Flow.ONLY, Role.SOURCE, Role.DESTINATION, 0, 0, 0, scheme.payloadBits());
        List<Slot> slots = new ArrayList<>(
                List.of(plain(0, 0, 0, Role.SOURCE, new Slot.Content(flow.name(), 1, 0, flow.bits(), 0), blocks)));
        for (int index = 1; index <= relays; index++) {
            int block = choice == RelayChoice.ALL ? index : 1;
            Slot.Content content =
                    new Slot.Content(relaying.text, 1, 0, relaying.messageBits, relaying.copies ? 0 : block);
            slots.add(new Slot(
                    index,
                    0,
                    block,
                    Role.relay(index - 1),
                    content,
                    blocks.get(block).length(),
                    Optional.empty(),
                    relaying.amplification,
                    relaying.maySkip));
        }
        return new Network(List.of(flow), slots, links(relays), choice, true);
    }

    /** Two sources, each of which leads a turn in which the other adds a message of its own to the leader's. */
    static Network inTurns(Scheme scheme, int leaderBits) {
        List<Flow> flows = new ArrayList<>();
        List<Slot> slots = new ArrayList<>();
        List<Role> sources = List.of(Role.SOURCE, Role.RELAY);
        int bits = scheme.payloadBits();
        for (int turn = 0; turn < 2; turn++) {
            Role leader = sources.get(turn);
            Role helper = sources.get(1 - turn);
            int first = 2 * turn;
            flows.add(new Flow(leader.name(), leader, Role.DESTINATION, turn, turn, 0, leaderBits));
            flows.add(new Flow(helper.name(), helper, Role.DESTINATION, turn, turn, leaderBits, bits - leaderBits));
            slots.add(plain(
                    first,
                    turn,
                    0,
                    leader,
                    new Slot.Content(leader.name(), 1 << first, 0, leaderBits, first),
                    scheme.blocks()));
            slots.add(plain(
                    first + 1,
                    turn,
                    1,
                    helper,
                    new Slot.Content(leader + " + " + helper, 3 << first, 0, bits, first + 1),
                    scheme.blocks()));
        }
        return new Network(flows, slots, links(1), RelayChoice.ALL, true);
    }

    private static Slot plain(int index, int turn, int block, Role sender, Slot.Content content, List<Block> blocks) {
        return new Slot(
                index,
                turn,
                block,
                sender,
                content,
                blocks.get(block).length(),
                Optional.empty(),
                Optional.empty(),
                false);
    }

    private static List<Link> links(int relays) {
        List<Link> links = new ArrayList<>(List.of(Link.DIRECT));
        for (int relay = 0; relay < relays; relay++) {
            links.add(new Link(Role.SOURCE, Role.relay(relay)));
            links.add(new Link(Role.relay(relay), Role.DESTINATION));
        }
        return links;
    }
}
