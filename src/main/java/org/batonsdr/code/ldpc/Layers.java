package org.batonsdr.code.ldpc;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.batonsdr.dsp.IncubatorModule;

/**
 * The state of layered sum-product decoding for some frames, one to a vector lane. Each check is a layer: it takes its old
 * messages out of its bits' ratios, and puts new ones in.
 *
 * <p>Two ratios of sizes a and b combine to min(a,b) + c(a+b) - c(|a-b|), with c(x) = ln(1 + e^-x). A parabola stands in for
 * c, and ratios are kept in the unit that makes its factor 1. They are floats: nothing saturates, so faded, erased and known
 * bits can share a word, and an exact zero stays one.
 *
 * <p>Every implementation does the same float operations in the same order for each frame.
 */
abstract class Layers {
    /** What a log-likelihood ratio is multiplied by. With {@link #KNEE}, c(x) is 0.066 max(0, 3.2 - x)^2. */
    static final float UNIT = 0.066f;

    static final float KNEE = 3.2f * UNIT;
    /** The size of a ratio that leaves no doubt, and a limit to every message. */
    static final float CERTAIN = 1e12f;

    static final int SIGN = 1 << 31;

    final int lanes;
    final int bits;
    final int maxDegree;
    /** Bit b of lane l is at {@code b * lanes + l}. */
    final float[] ratios;
    /** From check to bit: edge e of lane l is at {@code e * lanes + l}. */
    final float[] messages;
    /** The edges of check c start at {@code firstEdge[c]}. */
    final int[] firstEdge;

    final int[] bitOfEdge;

    Layers(TannerGraph graph, int lanes) {
        this.lanes = lanes;
        bits = graph.bits();
        // A check of a single bit gets a second, which is known to be zero.
        int[][] checks = IntStream.range(0, graph.checks())
                .mapToObj(graph::bitsOf)
                .filter(check -> check.length > 0)
                .map(check -> check.length > 1 ? check : new int[] {check[0], graph.bits()})
                .toArray(int[][]::new);
        firstEdge = new int[checks.length + 1];
        Arrays.setAll(firstEdge, check -> check == 0 ? 0 : firstEdge[check - 1] + checks[check - 1].length);
        bitOfEdge = Arrays.stream(checks).flatMapToInt(Arrays::stream).toArray();
        maxDegree = Arrays.stream(checks).mapToInt(check -> check.length).max().orElse(2);
        ratios = new float[(bits + 1) * lanes];
        messages = new float[bitOfEdge.length * lanes];
    }

    /** On the Vector API where this JVM has it. */
    static Layers best(TannerGraph graph) {
        if (IncubatorModule.isLoaded()) {
            try {
                return Class.forName(Layers.class.getPackageName() + ".VectorLayers")
                        .asSubclass(Layers.class)
                        .getDeclaredConstructor(TannerGraph.class)
                        .newInstance(graph);
            } catch (ReflectiveOperationException | LinkageError e) {
                return new ScalarLayers(graph);
            }
        }
        return new ScalarLayers(graph);
    }

    /** Forgets all ratios and messages. */
    final void clear() {
        Arrays.fill(messages, 0);
        Arrays.fill(ratios, 0, bits * lanes, 0);
        Arrays.fill(ratios, bits * lanes, ratios.length, 16 * CERTAIN);
    }

    /** Updates every check once. */
    final void iterate() {
        for (int check = 0; check + 1 < firstEdge.length; check++) {
            update(firstEdge[check], firstEdge[check + 1] - firstEdge[check]);
        }
    }

    /**
     * Writes each bit's hard decisions, a bit for each lane, and returns those of the {@code wanted} lanes whose decisions
     * are a word. A ratio of zero is no decision.
     */
    final int solved(int wanted, int[] decisions) {
        decide(decisions);
        int solved = wanted;
        for (int check = 0, edge = 0; check + 1 < firstEdge.length && solved != 0; check++) {
            int violated = 0;
            for (int end = firstEdge[check + 1]; edge < end; edge++) {
                violated ^= decisions[bitOfEdge[edge]];
            }
            solved &= ~violated;
        }
        return solved == 0 ? 0 : solved & ~undecided();
    }

    abstract void update(int first, int degree);

    abstract void decide(int[] decisions);

    /** The lanes that have a ratio of zero. */
    abstract int undecided();
}
