package org.batonsdr.network;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The daemons of a testbed. In the network-coded scheme {@link #RELAY} is the second source. */
public enum Role {
    SOURCE,
    RELAY,
    RELAY2,
    RELAY3,
    RELAY4,
    DESTINATION,
    EMULATOR;

    public static final int MAX_RELAYS = 4;

    private static final List<Role> RELAYS = List.of(RELAY, RELAY2, RELAY3, RELAY4);

    /** The relay with this index, from 0. */
    public static Role relay(int index) {
        return RELAYS.get(index);
    }

    public boolean isRelay() {
        return RELAYS.contains(this);
    }

    /** A relay's index, from 0. */
    public int relayIndex() {
        return RELAYS.indexOf(this);
    }

    /** The roles that have a radio. */
    public static List<Role> nodes() {
        return List.of(SOURCE, RELAY, RELAY2, RELAY3, RELAY4, DESTINATION);
    }

    public static Optional<Role> named(String label) {
        return Arrays.stream(values())
                .filter(role -> role.toString().equals(label))
                .findFirst();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
