package org.batonsdr.scheme;

import static org.batonsdr.BadInputException.require;

import java.util.ArrayList;
import java.util.List;
import org.batonsdr.algebra.BitMatrix;
import org.batonsdr.code.LinearCode;

/** A scheme in which each relay encodes, with a second code, a map of the source's message. */
public abstract class MappedScheme extends Scheme {
    private final LinearCode relay;
    private final List<RelayMap> maps;

    /** Unless {@code cooperative}, the source sends all the words itself, in one slot. */
    MappedScheme(
            LinearCode source,
            LinearCode relay,
            List<RelayMap> maps,
            boolean addsSourceWord,
            boolean cooperative,
            Forwarding forwarding) {
        super(source, parts(source, relay, maps, addsSourceWord, cooperative), forwarding);
        this.relay = relay;
        this.maps = List.copyOf(maps);
    }

    /** Refuses two codes that cannot work together, before any search for a map. */
    public static void requireMatching(LinearCode source, LinearCode relay, boolean addsSourceWord) {
        require(
                source.symbolBits() == relay.symbolBits(),
                "%s has symbols of %d bits and %s of %d; use codes over one field",
                source,
                source.symbolBits(),
                relay,
                relay.symbolBits());
        require(
                relay.k() <= source.k(),
                "the relay's code has k=%d, more than the source's k=%d; swap them, or weaken the source's",
                relay.k(),
                source.k());
        require(
                !addsSourceWord || source.n() == relay.n(),
                "plotkin adds the two words, so their lengths must be equal, not %d and %d",
                source.n(),
                relay.n());
    }

    private static List<BitMatrix> parts(
            LinearCode source, LinearCode relay, List<RelayMap> maps, boolean addsSourceWord, boolean cooperative) {
        requireMatching(source, relay, addsSourceWord);
        List<BitMatrix> parts = new ArrayList<>(List.of(source.generator()));
        for (RelayMap map : maps) {
            BitMatrix word = map.matrix().times(relay.generator());
            parts.add(addsSourceWord ? word.plus(source.generator()) : word);
        }
        return cooperative
                ? parts
                : List.of(parts.stream().reduce(BitMatrix::beside).orElseThrow());
    }

    public final LinearCode relay() {
        return relay;
    }

    /** One map for each relay. */
    public final List<RelayMap> maps() {
        return maps;
    }

    /** Whether a relay sends its word plus the source's, as in Plotkin's construction. */
    public abstract boolean addsSourceWord();
}
