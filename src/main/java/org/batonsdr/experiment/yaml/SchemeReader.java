package org.batonsdr.experiment.yaml;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.batonsdr.Text;
import org.batonsdr.algebra.BitMatrix;
import org.batonsdr.algebra.GaloisField;
import org.batonsdr.code.LinearCode;
import org.batonsdr.code.ReedSolomonCode;
import org.batonsdr.design.CoefficientSearch;
import org.batonsdr.design.SelectionMethod;
import org.batonsdr.experiment.SchemeSpec;
import org.batonsdr.experiment.SchemeSpec.Kind;
import org.batonsdr.input.Unit;
import org.batonsdr.input.Value;
import org.batonsdr.notation.AlgebraNotation;
import org.batonsdr.notation.CodeNotation;
import org.batonsdr.scheme.Forwarding;
import org.batonsdr.scheme.MappedScheme;
import org.batonsdr.scheme.NetworkCodedScheme;
import org.batonsdr.scheme.NetworkCodedScheme.Coefficients;
import org.batonsdr.scheme.RelayMap;
import org.batonsdr.scheme.Role;

/** Reads the {@code scheme} section. Keys that the kind has no use for are accepted and left unread. */
final class SchemeReader {
    private final Value section;
    private final Kind kind;
    private final boolean cooperative;
    private final int relays;

    SchemeReader(Value section) {
        if (section.isAbsent()) {
            throw section.error("this section is missing; add one, with at least kind and source");
        }
        this.section = section.section(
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
                "search_effort");
        kind = section.get("kind").choice(Kind.class);
        cooperative = kind == Kind.DIRECT || section.get("cooperative").or(true, Value::flag);
        relays = kind == Kind.DIRECT ? 1 : section.get("relays").or(1, value -> value.integer(1, Role.MAX_RELAYS));
        if (!cooperative && !kind.hasMaps()) {
            throw section.get("cooperative")
                    .error("only reencode and plotkin have this baseline; for the source alone use kind: direct");
        }
        if (relays > 1 && kind == Kind.NETWORK_CODED) {
            throw section.get("relays").error("network-coded has two sources and no further relay; remove this key");
        }
    }

    private enum RelayChoice {
        ALL,
        BEST
    }

    int relays() {
        return relays;
    }

    Kind kind() {
        return kind;
    }

    SchemeSpec read(CodeNotation notation) {
        LinearCode source = code("source", notation);
        LinearCode relay = kind.hasMaps() || kind == Kind.NETWORK_CODED ? code("relay", notation) : source;
        boolean best = section.get("relay_choice").or(RelayChoice.ALL, value -> value.choice(RelayChoice.class))
                        == RelayChoice.BEST
                && relays > 1
                && cooperative;
        SelectionMethod selection = source.k() == relay.k() ? SelectionMethod.ALL : SelectionMethod.EXHAUSTIVE;
        List<RelayMap> maps = List.of();
        CoefficientSearch.Method coefficientSearch = CoefficientSearch.Method.EXHAUSTIVE;
        Optional<Coefficients> coefficients = Optional.empty();
        if (kind.hasMaps()) {
            checkCodes(() -> MappedScheme.requireMatching(source, relay, kind == Kind.PLOTKIN));
            Value select = section.get("select");
            if (select.isList()) {
                maps = each(select, best ? 1 : relays, list -> selection(list, source, relay));
            } else if (!section.get("relay_map").isAbsent() && (select.isAbsent() || select.is("linear"))) {
                maps = each(section.get("relay_map"), best ? 1 : relays, rows -> linearMap(rows, source, relay));
            } else if (!select.isAbsent()) {
                selection = method(select, SelectionMethod.class);
            }
        } else if (kind == Kind.NETWORK_CODED) {
            checkCodes(() -> NetworkCodedScheme.requireMatching(source, relay));
            Value given = section.get("coefficients");
            if (given.isList()) {
                coefficients = Optional.of(coefficients(given, ((ReedSolomonCode) source).field()));
            } else if (!given.isAbsent()) {
                coefficientSearch = method(given, CoefficientSearch.Method.class);
            }
        }
        double effort = section.get("search_effort").or(1.0, value -> value.number(Unit.NONE, 0.01, 1e6));
        return new SchemeSpec(
                kind,
                source,
                relay,
                selection,
                maps,
                coefficientSearch,
                coefficients,
                forwarding(source),
                relays,
                best,
                cooperative,
                effort);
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

    private void checkCodes(Runnable check) {
        section.get("relay").within(() -> {
            check.run();
            return true;
        });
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

    private static RelayMap selection(Value list, LinearCode source, LinearCode relay) {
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
                AlgebraNotation.element(written.get(0), field), AlgebraNotation.element(written.get(1), field)));
    }

    private Forwarding forwarding(LinearCode source) {
        Forwarding.Mode mode =
                section.get("forward").or(Forwarding.Mode.ALWAYS, value -> value.choice(Forwarding.Mode.class));
        if (mode == Forwarding.Mode.ALWAYS || kind == Kind.DIRECT || kind == Kind.AMPLIFY || !cooperative) {
            return Forwarding.ALWAYS;
        }
        if (kind == Kind.NETWORK_CODED) {
            throw section.get("forward")
                    .error("a network-coded helper that stayed silent would lose its own message; use always");
        }
        int bits = source.messageBits();
        int usual = bits >= 64 ? 16 : bits >= 20 ? 8 : bits >= 10 ? 4 : 2;
        return new Forwarding(
                mode,
                mode == Forwarding.Mode.CRC ? section.get("crc_bits").or(usual, value -> value.integer(2, 16)) : 0);
    }
}
