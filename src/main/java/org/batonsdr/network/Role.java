package org.batonsdr.network;

import static org.batonsdr.BadInputException.require;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.batonsdr.input.Spelling;
import org.batonsdr.input.YamlDocument;

/**
 * The name of a node, or of the emulator, under which its daemon joins a run. A name says nothing of what a node does: the
 * {@link Network} does. The nodes of a star come first in their order, and the emulator last.
 */
public record Role(String name) implements Comparable<Role> {
    public static final Role SOURCE = new Role("source");
    public static final Role RELAY = new Role("relay");
    public static final Role DESTINATION = new Role("destination");
    public static final Role EMULATOR = new Role("emulator");

    /** The names that the shorthand kinds of scheme give their nodes. */
    public static final List<Role> STAR =
            List.of(SOURCE, RELAY, new Role("relay2"), new Role("relay3"), new Role("relay4"), DESTINATION);

    public static final int MAX_RELAYS = 4;

    /** Names become parts of file names, of metrics' labels and of generated Python. */
    private static final String SAFE = "[a-z0-9][a-z0-9_]{0,23}";

    private static final Comparator<Role> ORDER = Comparator.<Role, Boolean>comparing(EMULATOR::equals)
            .thenComparing(role -> !STAR.contains(role))
            .thenComparing(STAR::indexOf)
            .thenComparing(Role::name);

    /** A name as a user wrote it, in any case. */
    public static Role parse(String written) {
        return new Role(plain(written, "node"));
    }

    /** A node's or a flow's name as keys are read: in lower case, and with underscores for hyphens. */
    public static String plain(String written, String what) {
        String name = YamlDocument.key(written);
        require(
                name.matches(SAFE),
                "'%s' cannot name a %s; use up to 24 letters, digits and underscores",
                Spelling.brief(written),
                what);
        return name;
    }

    /** Empty if no node could have this name. */
    public static Optional<Role> named(String name) {
        return Optional.of(name).filter(given -> given.matches(SAFE)).map(Role::new);
    }

    /** A star's relay with this index, from 0. */
    public static Role relay(int index) {
        return STAR.get(1 + index);
    }

    /** Whether a star would have it as a relay. */
    public boolean isRelay() {
        return relayIndex() >= 0 && relayIndex() < MAX_RELAYS;
    }

    /** A star's relay's index, from 0. */
    public int relayIndex() {
        return STAR.indexOf(this) - 1;
    }

    @Override
    public int compareTo(Role other) {
        return ORDER.compare(this, other);
    }

    @Override
    public String toString() {
        return name;
    }
}
