package org.batonsdr.experiment;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.batonsdr.Text;
import org.batonsdr.channel.Fading;
import org.batonsdr.dsp.Decibels;
import org.batonsdr.input.Unit;
import org.batonsdr.input.Value;
import org.batonsdr.network.Link;
import org.batonsdr.network.Role;

/** Reads the links of {@code kind: network}: {@code channel.links}, and the positions that may stand in for them. */
final class NetworkLinksReader {
    private static final double NEAREST = 0.01;

    private final Value section;
    private final List<Role> nodes;
    private final Fading fading;
    private final Optional<Path> folder;

    NetworkLinksReader(Value section, List<Role> nodes, Fading fading, Optional<Path> folder) {
        this.section = section;
        this.nodes = nodes;
        this.fading = fading;
        this.folder = folder;
    }

    /** A listed link takes the place of the one that the positions give. */
    List<LinkChannel> read() {
        Value listed = section.get("links");
        List<LinkChannel> placed = section.get("geometry").or(List.of(), this::geometry);
        if (!listed.isSection() && (placed.isEmpty() || !listed.isAbsent())) {
            throw listed.error(
                    "give each link its dB above snr_db, as in {a-r: 0, b-r: ideal}, or give channel.geometry.positions");
        }
        List<LinkChannel> links = new ArrayList<>();
        for (String key : listed.keys()) {
            Value value = listed.get(key);
            Link link = link(key, value);
            if (!value.isAbsent() && links.stream().anyMatch(other -> other.joins(link))) {
                throw value.error(link.reversed()
                        + " is the same link, since both directions have one mean; keep one of the two");
            }
            double usualDb = placed.stream()
                    .filter(other -> other.joins(link))
                    .mapToDouble(LinkChannel::gainDb)
                    .findAny()
                    .orElse(0);
            value.optional(given -> channel(link, given, usualDb)).ifPresent(links::add);
        }
        return Stream.concat(
                        links.stream(),
                        placed.stream().filter(own -> links.stream().noneMatch(other -> other.joins(own.link()))))
                .filter(link -> link.gainDb() > Double.NEGATIVE_INFINITY)
                .toList();
    }

    /** A key has underscores for its hyphens, and so may a name. */
    private Link link(String key, Value value) {
        List<Link> fitting = nodes.stream()
                .flatMap(from -> nodes.stream().filter(to -> !to.equals(from)).map(to -> new Link(from, to)))
                .filter(link -> key.replaceAll("_+", "_").equals((link.from() + "_" + link.to()).replaceAll("_+", "_")))
                .toList();
        if (fitting.size() != 1) {
            throw value.error(
                    fitting.isEmpty()
                            ? "this is no pair of nodes; join two of " + nodes + " with a hyphen"
                            : "this could be any of " + fitting + "; rename a node");
        }
        return fitting.get(0);
    }

    private LinkChannel channel(Link link, Value value, double usualDb) {
        if (!value.isSection()) {
            return new LinkChannel(link, gain(value), Optional.empty());
        }
        value.section("gain_db", "fading", "distribution", "rician_k_db");
        double gainDb = value.get("gain_db").or(usualDb, NetworkLinksReader::gain);
        boolean ownLaw = !value.get("distribution").isAbsent()
                || !value.get("rician_k_db").isAbsent();
        if (!ownLaw && value.get("fading").isAbsent()) {
            return new LinkChannel(link, gainDb, Optional.empty());
        }
        Fading own = ChannelReader.fading(value.get("fading"), fading.speed(), ownLaw ? value : section, folder);
        if (gainDb == Double.POSITIVE_INFINITY || own.joint().isPresent()) {
            throw value.error(
                    own.joint().isPresent()
                            ? "measured fades are those of a star; use another distribution"
                            : "an ideal link does not fade; give it a gain in dB, or no fading");
        }
        return new LinkChannel(link, gainDb, Optional.of(own));
    }

    private static double gain(Value value) {
        return value.is("ideal")
                ? Double.POSITIVE_INFINITY
                : value.numberOrInfinity(Unit.DECIBEL, -ChannelSpec.MAX_DB, ChannelSpec.MAX_DB, true);
    }

    /** Every pair of nodes, with 0 dB at a distance of one. */
    private List<LinkChannel> geometry(Value geometry) {
        geometry.section("positions", "path_loss_exponent");
        double exponent = LinksReader.pathLossExponent(geometry);
        Value positions =
                geometry.get("positions").section(nodes.stream().map(Role::name).toArray(String[]::new));
        List<Geometry.Place> places =
                nodes.stream().map(node -> place(positions.get(node.name()))).toList();
        List<LinkChannel> links = new ArrayList<>();
        for (int from = 0; from < nodes.size(); from++) {
            for (int to = from + 1; to < nodes.size(); to++) {
                double distance = StrictMath.hypot(
                        places.get(from).x() - places.get(to).x(),
                        places.get(from).y() - places.get(to).y());
                double gainDb = -exponent * Decibels.of(distance);
                if (distance < NEAREST - 1e-9 || gainDb < -ChannelSpec.MAX_DB) {
                    throw positions
                            .get(nodes.get(to).name())
                            .error(Text.format(
                                    "this lies %s from %s; a distance of 1 is a link of 0 dB, so keep from %s to 100",
                                    Text.number(distance), nodes.get(from), NEAREST));
                }
                links.add(new LinkChannel(
                        new Link(nodes.get(from), nodes.get(to)),
                        Math.min(ChannelSpec.MAX_DB, gainDb),
                        Optional.empty()));
            }
        }
        return links;
    }

    private static Geometry.Place place(Value at) {
        if (at.isList() && at.items().size() != 2) {
            throw at.error("give x, or [x, y]");
        }
        List<Double> parts = at.items().stream()
                .map(part -> part.number(Unit.NONE, -1e6, 1e6))
                .toList();
        return new Geometry.Place(parts.get(0), at.isList() ? parts.get(1) : 0);
    }
}
