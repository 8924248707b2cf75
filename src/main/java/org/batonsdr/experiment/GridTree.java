package org.batonsdr.experiment;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.batonsdr.network.Network;
import org.batonsdr.network.Role;
import org.batonsdr.network.Slot;

/**
 * How the grid of rounds spreads through a network. One node owns it. Any other learns it from the bursts that it hears, and passes
 * it on in its own. Immutable.
 */
final class GridTree {
    /** A first sender whose best link lies this far below another's would leave the others without a grid. */
    private static final double CUT_OFF_DB = 15;

    final Role owner;
    /** The nodes that have no slot, and send a header for the sake of their neighbours' grid. */
    final List<Role> beacons;

    private final Network network;
    private final Map<Role, Integer> hops = new HashMap<>();

    GridTree(ResolvedExperiment experiment) {
        network = experiment.network();
        List<Role> senders =
                network.slots().stream().map(Slot::sender).distinct().toList();
        List<Role> originators = network.slots().stream()
                .filter(slot -> !network.isRelayed(slot))
                .map(Slot::sender)
                .distinct()
                .toList();
        OperatingPoint point = experiment.at(0);
        ToDoubleFunction<Role> bestDb = node -> neighbours(node)
                .mapToDouble(other -> Math.min(0, point.db(node, other)))
                .max()
                .orElse(Double.NEGATIVE_INFINITY);
        double best = originators.stream().mapToDouble(bestDb).max().orElseThrow();
        owner = originators.stream()
                .filter(node -> network.isStar() || bestDb.applyAsDouble(node) >= best - CUT_OFF_DB)
                .findFirst()
                .orElseThrow();
        beacons = network.nodes().stream()
                .filter(node -> !network.isStar()
                        && !senders.contains(node)
                        && neighbours(node).count() > 1)
                .filter(node -> neighbours(node).anyMatch(other -> !other.equals(owner) && originators.contains(other)))
                .toList();
        hops.put(owner, 0);
        for (ArrayDeque<Role> reached = new ArrayDeque<>(List.of(owner)); !reached.isEmpty(); ) {
            Role node = reached.removeFirst();
            if (senders.contains(node) || beacons.contains(node)) {
                neighbours(node)
                        .filter(next -> hops.putIfAbsent(next, hops(node) + 1) == null)
                        .forEach(reached::add);
            }
        }
        network.nodes().stream()
                .filter(node -> !hops.containsKey(node))
                .findFirst()
                .ifPresent(node -> {
                    throw experiment
                            .spec()
                            .document()
                            .get("channel")
                            .get("links")
                            .error("live, every node takes its timing from " + owner
                                    + ", and no links lead from there to " + node + "; add one, or simulate it");
                });
    }

    private Stream<Role> neighbours(Role node) {
        return network.nodes().stream().filter(other -> network.isLinked(node, other));
    }

    /** A node's distance from the owner while all links hold. */
    int hops(Role node) {
        return requireNonNull(hops.get(node));
    }

    /** Whether one node's timing counts as right, where it differs from another's. */
    boolean precedes(Role one, Role other) {
        return hops(one) != hops(other)
                ? hops(one) < hops(other)
                : network.nodes().indexOf(one) < network.nodes().indexOf(other);
    }
}
