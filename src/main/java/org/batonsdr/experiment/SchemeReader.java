package org.batonsdr.experiment;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.batonsdr.Text;
import org.batonsdr.algebra.BitMatrix;
import org.batonsdr.algebra.GaloisField;
import org.batonsdr.code.LinearCode;
import org.batonsdr.code.SoftSearch;
import org.batonsdr.design.CoefficientSearch;
import org.batonsdr.design.SelectionMethod;
import org.batonsdr.experiment.notation.AlgebraNotation;
import org.batonsdr.experiment.notation.CodeNotation;
import org.batonsdr.input.Unit;
import org.batonsdr.input.Value;
import org.batonsdr.network.Link;
import org.batonsdr.network.RelayChoice;
import org.batonsdr.network.Role;
import org.batonsdr.plugin.Choice;
import org.batonsdr.plugin.Parameter;
import org.batonsdr.scheme.Coefficients;
import org.batonsdr.scheme.Forwarding;
import org.batonsdr.scheme.MappedScheme;
import org.batonsdr.scheme.RelayMap;
import org.batonsdr.scheme.SchemeKind;

/** Reads the {@code scheme} section. Keys that the kind has no use for are accepted and left unread. */
public final class SchemeReader {
    private static final List<String> KEYS = List.of(
            "kind",
            "source",
            "relay",
            "select",
            "relay_map",
            "coefficients",
            "forward",
            "crc_bits",
            "relays",
            "relay_choice",
            "cooperative",
            "search_effort",
            "code",
            "flows",
            "slots");

    private final Value section;
    private final Choice<SchemeKind> choice;
    private final SchemeKind kind;
    private final boolean cooperative;
    private final int relays;

    SchemeReader(Value section) {
        if (section.isAbsent()) {
            throw section.error("this section is missing; add one, with at least kind and source");
        }
        List<String> parameters = SchemeKind.POINT.providers().stream()
                .flatMap(provider -> provider.signature().parameters().stream())
                .map(Parameter::name)
                .filter(name -> !KEYS.contains(name))
                .distinct()
                .toList();
        this.section = section.section(
                Stream.concat(KEYS.stream(), parameters.stream()).toArray(String[]::new));
        Map<String, String> given = new HashMap<>();
        parameters.forEach(name -> section.get(name).optional(Value::text).ifPresent(text -> given.put(name, text)));
        String written = section.get("kind").text();
        choice = section.get("kind").within(() -> SchemeKind.POINT.choose(written, given, Optional.empty()));
        kind = choice.provider();
        cooperative = !hasRelays() || section.get("cooperative").or(true, Value::flag);
        relays = hasRelays() ? section.get("relays").or(1, value -> value.integer(1, Role.MAX_RELAYS)) : 1;
        if (!cooperative && !kind.hasMaps()) {
            throw section.get("cooperative")
                    .error("only reencode and plotkin have this baseline; for the source alone use kind: direct");
        }
        if (relays > 1) {
            requireAllowed(SchemeKind.Key.RELAYS, "relays");
        }
    }

    /** Whether a kind's parameter can be a key of the section, which it cannot if the section has one of that name. */
    static boolean isFreeKey(String name) {
        return !KEYS.contains(name);
    }

    private void requireAllowed(SchemeKind.Key key, String name) {
        kind.refusal(key).ifPresent(reason -> {
            throw section.get(name).error(reason);
        });
    }

    private boolean reads(SchemeKind.Key key) {
        return kind.keys().contains(key);
    }

    /** None if the kind has no relay. */
    int relays() {
        return hasRelays() ? relays : 0;
    }

    private boolean hasRelays() {
        return reads(SchemeKind.Key.RELAYS);
    }

    /** Present if the kind is a network that is written out. */
    Optional<NetworkReader> network() {
        return kind.readsNetwork() ? Optional.of(new NetworkReader(section)) : Optional.empty();
    }

    /** {@code links} are those of a network that is written out. */
    SchemeSpec read(CodeNotation notation, List<Link> links) {
        // Either key serves, so that a study can vary the kind.
        boolean asCode = section.get("source").isAbsent()
                ? kind.readsNetwork() || !section.get("code").isAbsent()
                : kind.readsNetwork() && !section.get("code").isAbsent();
        LinearCode source = code(asCode ? "code" : "source", notation);
        Forwarding forwarding = forwarding(source);
        LinearCode relay = reads(SchemeKind.Key.RELAY_CODE) ? code("relay", notation) : source;
        Optional<GaloisField> field = section.get("relay").within(() -> {
            kind.requireMatching(source, relay);
            if (kind.hasMaps()) {
                MappedScheme.requireMatching(source, relay, kind.addsSourceWord());
            }
            return kind.coefficientField(source, relay);
        });
        RelayChoice asked = section.get("relay_choice").choiceOr(RelayChoice.ALL);
        if (asked != RelayChoice.ALL && kind.readsNetwork()) {
            requireAllowed(SchemeKind.Key.RELAYS, "relay_choice");
        }

        CoefficientSearch.Method coefficientSearch = CoefficientSearch.Method.EXHAUSTIVE;
        Optional<Coefficients> coefficients = Optional.empty();
        if (field.isPresent()) {
            Value given = section.get("coefficients");
            if (given.isList()) {
                coefficients = Optional.of(coefficients(given, field.get()));
            } else if (!given.isAbsent()) {
                coefficientSearch = method(given, CoefficientSearch.Method.class);
            }
        }
        double effort = section.get("search_effort").or(1.0, value -> value.number(Unit.NONE, 0.01, 1e6));
        SchemeSpec spec = new SchemeSpec(
                choice,
                source,
                relay,
                SelectionMethod.EXHAUSTIVE,
                List.of(),
                coefficientSearch,
                coefficients,
                forwarding,
                relays,
                relays > 1 && cooperative ? asked : RelayChoice.ALL,
                cooperative,
                effort,
                network().map(reader -> reader.read(source, forwarding, notation, links)));
        Value select = section.get("select");
        if (kind.hasMaps() && !section.get("relay_map").isAbsent() && (select.isAbsent() || select.is("linear"))) {
            return spec.withSelection(
                    spec.selection(),
                    each(section.get("relay_map"), spec.wordsRelayed(), rows -> linearMap(rows, source, relay)));
        }
        return kind.hasMaps() ? select(spec, select) : spec;
    }

    /** A scheme with what a user gave as its {@code select}: positions, a method, or nothing for the usual one. */
    public static SchemeSpec select(SchemeSpec spec, Value select) {
        LinearCode source = spec.source();
        if (select.isList()) {
            return spec.withSelection(
                    SelectionMethod.EXHAUSTIVE,
                    each(select, spec.wordsRelayed(), list -> selection(list, source, spec.relay())));
        }
        SelectionMethod usual = source.messageBits() > SoftSearch.MAX_EXACT_BITS && source.hasOwnSoftDecoder()
                ? SelectionMethod.INTERLEAVED
                : source.k() == spec.relay().k() ? SelectionMethod.ALL : SelectionMethod.EXHAUSTIVE;
        return spec.withSelection(select.or(usual, value -> method(value, SelectionMethod.class)), List.of());
    }

    private static <E extends Enum<E>> E method(Value value, Class<E> type) {
        if (value.text().matches("(?s)[\\d(].*|a[,^].*")) {
            throw value.error("write a list in square brackets, with commas");
        }
        return value.choice(type);
    }

    private LinearCode code(String key, CodeNotation notation) {
        String text = section.get(key).text();
        return section.get(key).within(() -> notation.code(text));
    }

    /** One list for all relays, or a list of lists with one for each. */
    private static List<RelayMap> each(Value value, int count, Function<Value, RelayMap> reading) {
        if (value.items().isEmpty() || !value.items().get(0).isList()) {
            return Collections.nCopies(count, reading.apply(value));
        }
        if (value.items().size() != count) {
            throw value.error(
                    "there are " + value.items().size() + " lists; give " + count + ", one for each relay that sends");
        }
        return value.items().stream().map(reading).toList();
    }

    static RelayMap selection(Value list, LinearCode source, LinearCode relay) {
        int[] positions = list.items().stream()
                .mapToInt(item -> item.integer(-1_000_000, 1_000_000))
                .toArray();
        RelayMap map = list.within(() -> RelayMap.selecting(source, positions));
        if (positions.length != relay.k()) {
            throw list.error("the list has " + positions.length + " positions; give " + relay.k()
                    + ", the k of the relay's code");
        }
        return map;
    }

    private static RelayMap linearMap(Value list, LinearCode source, LinearCode relay) {
        List<String> rows = list.items().stream()
                .limit(source.messageBits() + 1L)
                .map(Value::text)
                .toList();
        if (rows.size() != source.messageBits()
                || !rows.stream().allMatch(row -> row.length() == relay.messageBits() && row.matches("[01]++"))) {
            throw list.error(Text.format(
                    "give %d rows, one for each of the source's message bits, each a string of %d zeros and ones",
                    source.messageBits(), relay.messageBits()));
        }
        return list.within(() -> RelayMap.linear(BitMatrix.parse(rows)));
    }

    private static Coefficients coefficients(Value pair, GaloisField field) {
        List<String> written = pair.items().stream().limit(3).map(Value::text).toList();
        if (written.size() != 2) {
            throw pair.error("give two field elements, such as [a^3, a]");
        }
        return pair.within(() -> new Coefficients(
                field, AlgebraNotation.element(written.get(0), field), AlgebraNotation.element(written.get(1), field)));
    }

    private Forwarding forwarding(LinearCode source) {
        Forwarding.Mode mode = section.get("forward").choiceOr(Forwarding.Mode.ALWAYS);
        if (kind.readsNetwork() && mode != Forwarding.Mode.ALWAYS && mode != Forwarding.Mode.CRC) {
            throw section.get("forward")
                    .error(Text.label(mode) + " serves only a star's kinds; in a network use always or crc");
        }
        if (mode == Forwarding.Mode.ON_REQUEST && hasRelays() && !(cooperative && reads(SchemeKind.Key.FORWARD))) {
            throw section.get("forward")
                    .error(
                            "this scheme has no relay that decodes, and so none that answers a request; use repeat, reencode, plotkin or split");
        }
        if (mode == Forwarding.Mode.ALWAYS || !reads(SchemeKind.Key.FORWARD) || !cooperative) {
            return Forwarding.ALWAYS;
        }
        requireAllowed(SchemeKind.Key.FORWARD, "forward");
        int bits = source.messageBits();
        int usual = bits >= 64 ? 16 : bits >= 20 ? 8 : bits >= 10 ? 4 : 2;
        return new Forwarding(
                mode, mode.hasCrc() ? section.get("crc_bits").or(usual, value -> value.integer(2, 16)) : 0);
    }
}
