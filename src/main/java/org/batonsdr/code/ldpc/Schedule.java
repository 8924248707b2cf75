package org.batonsdr.code.ldpc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.batonsdr.algebra.Combinations;

/**
 * The order in which belief propagation visits the checks: in layers of a few that have the same degree and share no bit. The
 * steps of one check each wait for the last, and a layer gives the processor others to work on meanwhile. Immutable.
 */
final class Schedule {
    static final int MAX_CHECKS_A_LAYER = 8;
    private static final int LOOK_AHEAD = 256;

    /** The bits of the graph. One more, which is known to be zero, partners those that are alone in a check. */
    final int bits;

    final Layer[] layers;
    /** Layer by layer: the first bit of each check, then the second bit of each, and so on. */
    final int[] bitOfEdge;
    /** The same bits check by check. */
    final int[] bitsByCheck;
    /** For each check, the place in {@link #bitsByCheck} after its last bit. */
    final int[] checkEnds;

    /** For each check, its number in the graph. */
    final int[] order;
    /** The most checks that a bit is in; 0 if a check has only one bit. */
    final int mostChecksOfBit;

    /** {@code first} is the place of its first edge among all. */
    record Layer(int first, int checks, int degree) {
        int edges() {
            return checks * degree;
        }
    }

    Schedule(TannerGraph graph) {
        bits = graph.bits();
        int[][] checks = IntStream.range(0, graph.checks())
                .mapToObj(graph::bitsOf)
                .map(check -> check.length == 1 ? new int[] {check[0], graph.bits()} : check)
                .toArray(int[][]::new);
        IntStream.Builder visited = IntStream.builder();
        List<List<int[]>> groups = gather(checks, visited);
        order = visited.build().toArray();
        layers = new Layer[groups.size()];
        bitOfEdge =
                new int[Arrays.stream(checks).mapToInt(check -> check.length).sum()];
        bitsByCheck = groups.stream()
                .flatMap(List::stream)
                .flatMapToInt(Arrays::stream)
                .toArray();
        for (int layer = 0, edge = 0; layer < layers.length; layer++) {
            List<int[]> group = groups.get(layer);
            layers[layer] = new Layer(edge, group.size(), group.get(0).length);
            for (int i = 0; i < layers[layer].degree(); i++) {
                for (int[] check : group) {
                    bitOfEdge[edge++] = check[i];
                }
            }
        }
        checkEnds = Arrays.stream(layers)
                .flatMapToInt(layer ->
                        IntStream.rangeClosed(1, layer.checks()).map(check -> layer.first() + check * layer.degree()))
                .toArray();
        int[] degrees = new int[bits + 1];
        Arrays.stream(bitsByCheck).forEach(bit -> degrees[bit]++);
        mostChecksOfBit =
                degrees[bits] > 0 ? 0 : Math.max(1, Arrays.stream(degrees).max().orElseThrow());
    }

    /** Checks of these degrees, each a layer by itself and on the first bits, which stand in for those of {@code whole}. */
    Schedule(int[] degrees, Schedule whole) {
        bits = Arrays.stream(degrees).max().orElse(0);
        bitOfEdge = Arrays.stream(degrees)
                .flatMap(degree -> IntStream.range(0, degree))
                .toArray();
        bitsByCheck = bitOfEdge;
        checkEnds = new int[degrees.length];
        Arrays.setAll(checkEnds, check -> checkStart(check) + degrees[check]);
        layers = new Layer[degrees.length];
        Arrays.setAll(layers, check -> new Layer(checkEnds[check] - degrees[check], 1, degrees[check]));
        order = Combinations.all(degrees.length);
        mostChecksOfBit = whole.mostChecksOfBit;
    }

    /** The place in {@link #bitsByCheck} of a check's first bit. */
    int checkStart(int check) {
        return check == 0 ? 0 : checkEnds[check - 1];
    }

    private List<List<int[]>> gather(int[][] checks, IntConsumer visited) {
        List<List<int[]>> groups = new ArrayList<>();
        boolean[] placed = new boolean[checks.length];
        int[] lastLayerOfBit = new int[bits + 1];
        for (int first = 0; first < checks.length; first++) {
            if (placed[first] || checks[first].length == 0) {
                continue;
            }
            List<int[]> layer = new ArrayList<>();
            groups.add(layer);
            int end = Math.min(checks.length, first + LOOK_AHEAD);
            for (int check = first; check < end && layer.size() < MAX_CHECKS_A_LAYER; check++) {
                if (!placed[check]
                        && checks[check].length == checks[first].length
                        && Arrays.stream(checks[check]).allMatch(bit -> lastLayerOfBit[bit] < groups.size())) {
                    placed[check] = true;
                    visited.accept(check);
                    layer.add(checks[check]);
                    Arrays.stream(checks[check]).forEach(bit -> lastLayerOfBit[bit] = groups.size());
                }
            }
        }
        return groups;
    }
}
