package org.batonsdr.scheme;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.batonsdr.Internal;
import org.batonsdr.Supported;
import org.batonsdr.algebra.GaloisField;
import org.batonsdr.code.LinearCode;
import org.batonsdr.plugin.ExtensionPoint;
import org.batonsdr.plugin.Provider;

/**
 * The extension point for schemes: what {@code scheme.kind} can name. Its parameters may also be keys of that section.
 * <pre>{@code
 * public class ParityRelay implements SchemeKind {
 *     public Signature signature() { return Signature.of("parity-relay", "The relay sends the sum of the message's bits"); }
 *     public Scheme create(SchemeSettings settings) {
 *         return Scheme.decodeAndForward(settings, 1, (relay, message, word) -> word[0] = Arrays.stream(message).sum() % 2);
 *     }
 * }
 * }</pre>
 */
@Supported
public interface SchemeKind extends Provider {
    @Internal
    ExtensionPoint<SchemeKind> POINT =
            new ExtensionPoint<>(SchemeKind.class, "schemes", "kind of scheme", "reencode or split(relay_share=0.4)");

    /** The keys of the {@code scheme} section that only some kinds have a use for. */
    @Supported
    enum Key {
        /** {@code relays} and {@code relay_choice}. A kind without it has no relay at all. */
        RELAYS,
        /** {@code forward} and {@code crc_bits}. */
        FORWARD,
        /** {@code relay}, a second code. */
        RELAY_CODE,
        /** {@code select}, {@code relay_map} and {@code cooperative}, for a {@link MappedScheme}. */
        RELAY_MAP
    }

    /**
     * The scheme: a {@link WordScheme}, a {@link MappedScheme}, or what {@link Scheme#decodeAndForward} makes.
     *
     * @throws org.batonsdr.BadInputException if it cannot be built of these settings
     */
    Scheme create(SchemeSettings settings);

    /** The keys that it reads. Others are accepted, and left unread. */
    default Set<Key> keys() {
        return Set.of(Key.RELAYS);
    }

    /** What {@code decoders} may list, in the order that tables show. Baton itself supplies {@code direct}. */
    default List<String> decoders() {
        return List.of(Scheme.DIRECT, Scheme.JOINT);
    }

    /** Why a key must keep its default, if it must. */
    default Optional<String> refusal(Key key) {
        return Optional.empty();
    }

    /** Refuses two codes that cannot work together, before any search. */
    default void requireMatching(LinearCode source, LinearCode relay) {}

    /** If the kind reads {@code coefficients}, the field in which Baton reads or searches for them. */
    default Optional<GaloisField> coefficientField(LinearCode source, LinearCode relay) {
        return Optional.empty();
    }

    /** Whether it reads {@code code}, {@code flows}, {@code slots} and {@code channel.links}, and is no star. */
    @Internal
    default boolean readsNetwork() {
        return false;
    }

    default boolean hasMaps() {
        return keys().contains(Key.RELAY_MAP);
    }

    /** Whether a relay adds the source's codeword to its own, which the search for its map must know. */
    default boolean addsSourceWord() {
        return false;
    }
}
