package org.batonsdr.experiment;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.batonsdr.Text;
import org.batonsdr.input.Unit;
import org.batonsdr.input.Value;

/** Reads the keys of the {@code channel} section that set the relays' links, of which some exclude others. */
final class LinksReader {
    private static final double MAX_DB = ChannelSpec.MAX_DB;

    private static final double NEAREST = 0.01;

    final Optional<Geometry> geometry;
    final List<Double> relayGainDb;
    final List<Double> sourceRelayDb;
    final boolean followsSweep;

    private final Value section;
    private final int relays;

    /** With no relays, lists may have any length. */
    LinksReader(Value section, int relays) {
        this.section = section;
        this.relays = relays;
        requireAtMostOne("geometry", "relay_gain_db");
        requireAtMostOne("geometry", "source_relay_gain_db");
        requireAtMostOne("geometry", "source_relay_db");
        requireAtMostOne("source_relay_gain_db", "source_relay_db");
        Function<Value, Double> gain = value -> value.number(Unit.DECIBEL, -MAX_DB, MAX_DB);
        geometry = section.get("geometry").optional(this::geometry);
        followsSweep =
                geometry.isPresent() || !section.get("source_relay_gain_db").isAbsent();
        relayGainDb = geometry.map(Geometry::toDestinationDb).orElseGet(() -> perRelay("relay_gain_db", 0, gain));
        sourceRelayDb = geometry.map(Geometry::fromSourceDb)
                .orElseGet(() -> followsSweep
                        ? perRelay("source_relay_gain_db", 0, gain)
                        : perRelay(
                                "source_relay_db",
                                Double.POSITIVE_INFINITY,
                                value -> value.numberOrInfinity(Unit.DECIBEL, -MAX_DB, MAX_DB, false)));
    }

    private void requireAtMostOne(String key, String other) {
        if (!section.get(key).isAbsent() && !section.get(other).isAbsent()) {
            throw section.get(key)
                    .error(other + " sets the same link; remove one of the two, as with --set channel." + other + "=");
        }
    }

    private int count() {
        return relays > 0
                ? relays
                : Stream.of("relay_gain_db", "source_relay_db", "source_relay_gain_db")
                        .mapToInt(key -> section.get(key).items().size())
                        .max()
                        .orElseThrow();
    }

    private List<Double> perRelay(String key, double fallback, Function<Value, Double> reading) {
        Value value = section.get(key);
        if (!value.isList()) {
            return Collections.nCopies(count(), value.or(fallback, reading));
        }
        requireOneEach(value);
        return value.items().stream().map(reading).toList();
    }

    private void requireOneEach(Value list) {
        if (list.items().size() != count()) {
            throw list.error(Text.format(
                    "the list's length is %d, and scheme.relays is %d; list one value for each relay, or give a plain number",
                    list.items().size(), count()));
        }
    }

    private Geometry geometry(Value value) {
        value.section("relay_at", "path_loss_exponent");
        double exponent = pathLossExponent(value);
        Value at = value.get("relay_at");
        boolean several =
                at.isList() && !at.items().isEmpty() && at.items().get(0).isList();
        if (several && relays > 0) {
            requireOneEach(at);
        } else if (at.isList() && relays > 1) {
            throw at.error("this could be one place or one for each relay; write [[x, y], [x, y]]");
        }
        return new Geometry(
                several
                        ? at.items().stream().map(LinksReader::place).toList()
                        : Collections.nCopies(count(), place(at)),
                exponent);
    }

    static double pathLossExponent(Value geometry) {
        return geometry.get("path_loss_exponent").or(3.0, given -> given.number(Unit.NONE, 0, 5));
    }

    private static Geometry.Place place(Value at) {
        if (at.isList() && at.items().size() != 2) {
            throw at.error("give a share of the way from source to destination, or [x, y]");
        }
        List<Double> parts =
                at.items().stream().map(part -> part.number(Unit.NONE, -10, 10)).toList();
        Geometry.Place place = new Geometry.Place(parts.get(0), at.isList() ? parts.get(1) : 0);
        if (Math.min(place.distanceTo(0), place.distanceTo(1)) < NEAREST - 1e-9) {
            throw at.error("the relay would stand on the source, at 0, or on the destination, at 1; keep " + NEAREST
                    + " away from both");
        }
        return place;
    }
}
