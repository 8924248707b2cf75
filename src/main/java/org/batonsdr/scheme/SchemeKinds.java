package org.batonsdr.scheme;

import static org.batonsdr.scheme.Scheme.DIRECT;
import static org.batonsdr.scheme.Scheme.JOINT;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import org.batonsdr.algebra.GaloisField;
import org.batonsdr.code.LinearCode;
import org.batonsdr.plugin.Arguments;
import org.batonsdr.plugin.Parameter;
import org.batonsdr.plugin.Signature;

/** Baton's own kinds of scheme. */
public final class SchemeKinds {

    private static final Parameter AMPLIFY_GAIN = Parameter.choice(
            "amplify_gain",
            List.of("fixed", "variable", "average"),
            "its gain suits each word, each symbol, or the link's mean power (the literature's fixed gain)");
    private static final Parameter RELAY_SHARE =
            Parameter.number("relay_share", 0.01, 0.99, "the relay's share of the word; by default the code's own");

    private SchemeKinds() {}

    private abstract static class Described implements SchemeKind {
        static final Set<Key> MAPPED = Set.of(Key.RELAYS, Key.FORWARD, Key.RELAY_CODE, Key.RELAY_MAP);

        private final Signature signature;
        private final Function<SchemeSettings, Scheme> factory;
        private final Set<Key> keys;
        private final List<String> decoders;

        Described(Signature signature, Function<SchemeSettings, Scheme> factory, Set<Key> keys, List<String> decoders) {
            this.signature = signature;
            this.factory = factory;
            this.keys = keys;
            this.decoders = decoders;
        }

        @Override
        public Scheme create(SchemeSettings settings) {
            return factory.apply(settings);
        }

        @Override
        public Signature signature() {
            return signature;
        }

        @Override
        public Set<Key> keys() {
            return keys;
        }

        @Override
        public List<String> decoders() {
            return decoders;
        }
    }

    public static final class Direct extends Described {
        public Direct() {
            super(
                    Signature.of("direct", "No relay: the source's word alone"),
                    DirectScheme::new,
                    Set.of(),
                    List.of(DIRECT, JOINT));
        }
    }

    public static final class Amplify extends Described {
        public Amplify() {
            super(
                    Signature.of(
                            "amplify", "The relay sends what it received, amplified", AMPLIFY_GAIN.orElse("fixed")),
                    settings -> new CopyScheme(settings, true),
                    Set.of(Key.RELAYS),
                    List.of(DIRECT, CopyScheme.MRC, JOINT));
        }
    }

    public static final class Repeat extends Described {
        public Repeat() {
            super(
                    Signature.of("repeat", "The relay sends the source's word, decoded and encoded again"),
                    settings -> new CopyScheme(settings, false),
                    Set.of(Key.RELAYS, Key.FORWARD),
                    List.of(DIRECT, CopyScheme.MRC, JOINT));
        }
    }

    public static final class Reencode extends Described {
        public Reencode() {
            super(
                    Signature.of("reencode", "The relay sends the selected message symbols, in its own code"),
                    ReencodeScheme::new,
                    MAPPED,
                    List.of(DIRECT, DecoderOptions.NAIVE, ReencodeScheme.SMART, JOINT));
        }
    }

    public static final class Plotkin extends Described {
        public Plotkin() {
            super(
                    Signature.of("plotkin", "The relay sends the sum of its own code's word and the source's"),
                    PlotkinScheme::new,
                    MAPPED,
                    List.of(DIRECT, PlotkinScheme.MAJORITY, JOINT));
        }

        @Override
        public boolean addsSourceWord() {
            return true;
        }
    }

    public static final class SplitWord extends Described {
        public SplitWord() {
            super(
                    Signature.of(
                            "split",
                            "The source sends the first part of one word, and the relay the rest",
                            RELAY_SHARE.optional()),
                    SplitWord::scheme,
                    Set.of(Key.RELAYS, Key.FORWARD),
                    List.of(DIRECT, SplitScheme.WHOLE, JOINT));
        }

        @Override
        public Optional<String> refusal(Key key) {
            return key == Key.RELAYS
                    ? Optional.of("split shares a word with one relay; for several use reencode")
                    : Optional.empty();
        }

        private static Scheme scheme(SchemeSettings settings) {
            return new SplitScheme(settings, settings.source().split(relayShare(settings)));
        }
    }

    private static OptionalDouble relayShare(SchemeSettings settings) {
        Arguments arguments = settings.arguments();
        return arguments.has("relay_share")
                ? OptionalDouble.of(arguments.number("relay_share"))
                : OptionalDouble.empty();
    }

    public static final class AnyNetwork extends Described {
        public AnyNetwork() {
            super(
                    Signature.of(
                            "network",
                            "Any nodes, with the flows and slots that the file lists",
                            RELAY_SHARE.optional()),
                    settings -> NetworkScheme.of(settings, relayShare(settings)),
                    Set.of(Key.FORWARD),
                    List.of(DIRECT, JOINT));
        }

        @Override
        public boolean readsNetwork() {
            return true;
        }

        @Override
        public Optional<String> refusal(Key key) {
            return key == Key.RELAYS
                    ? Optional.of(
                            "a network's slots name its relays, and all of them send; remove this key, or use a star's kind")
                    : Optional.empty();
        }
    }

    public static final class NetworkCoded extends Described {
        public NetworkCoded() {
            super(
                    Signature.of(
                            "network-coded",
                            "Two sources take turns to lead; the other sends its own word plus the leader's"),
                    NetworkCodedScheme::new,
                    Set.of(Key.RELAYS, Key.FORWARD, Key.RELAY_CODE),
                    List.of(NetworkCodedScheme.PARALLEL, JOINT));
        }

        @Override
        public Optional<String> refusal(Key key) {
            return switch (key) {
                case RELAYS -> Optional.of("network-coded has two sources and no further relay; remove this key");
                case FORWARD ->
                    Optional.of("a network-coded helper that stayed silent would lose its own message; use always");
                default -> Optional.empty();
            };
        }

        @Override
        public Optional<GaloisField> coefficientField(LinearCode source, LinearCode relay) {
            return Optional.of(NetworkCodedScheme.fieldOf(source, relay));
        }
    }
}
