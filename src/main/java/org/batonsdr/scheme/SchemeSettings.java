package org.batonsdr.scheme;

import static org.batonsdr.BadInputException.require;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.batonsdr.Supported;
import org.batonsdr.code.LinearCode;
import org.batonsdr.network.RelayChoice;
import org.batonsdr.plugin.Arguments;
import org.batonsdr.plugin.Choice;

/**
 * What an experiment's {@code scheme} section says, with its searches done. Immutable.
 *
 * @param relay the second code; the source's own unless the kind reads {@link SchemeKind.Key#RELAY_CODE}
 * @param relays how many relays send, each in a slot of its own
 * @param relayNodes how many there are to choose from
 * @param coefficients present if the kind gives a {@link SchemeKind#coefficientField}
 * @param network present if the kind {@link SchemeKind#readsNetwork}
 * @see SchemeKind
 */
@Supported(only = {"arguments", "source", "relay", "relays", "coefficients"})
public record SchemeSettings(
        Choice<SchemeKind> choice,
        LinearCode source,
        LinearCode relay,
        int relays,
        int relayNodes,
        RelayChoice relayChoice,
        Forwarding forwarding,
        List<RelayMap> maps,
        Optional<Coefficients> coefficients,
        boolean cooperative,
        Optional<NetworkSpec> network) {
    public SchemeSettings {
        maps = List.copyOf(maps);
    }

    /** The kind's own parameters. */
    public Arguments arguments() {
        return choice.arguments();
    }

    SchemeKind kind() {
        return choice.provider();
    }

    /** The lengths of the source's slot, and of each relay's. */
    int[] slotBits(int relayBits) {
        require(relayBits > 0, "%s gives the relay a slot of %d bits; it needs at least one", choice, relayBits);
        return IntStream.rangeClosed(0, relays)
                .map(slot -> slot == 0 ? source.wordBits() : relayBits)
                .toArray();
    }
}
