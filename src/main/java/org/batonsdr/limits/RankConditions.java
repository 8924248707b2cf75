package org.batonsdr.limits;

import static org.batonsdr.BadInputException.require;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.batonsdr.network.Role;
import org.batonsdr.network.Span;

/**
 * When a node can decode one XOR of flows from codewords of others. It can if the XOR lies in a subspace U that decodes jointly:
 * for each smaller subspace W without it, the codewords in U and not in W carry more than dim U - dim W messages. These are the
 * rate region of a multiple-access channel, with the flows that are of no help left out. Sets of flows are masks. Immutable.
 */
final class RankConditions {
    private static final int MAX_SUBSPACES = 128;

    /** The codewords, as a mask over {@link #sums}, that must carry so many messages. */
    private record Condition(long codewords, int messages) {}

    private final List<Integer> sums;
    /** For each U, its conditions. */
    private final List<List<Condition>> ways = new ArrayList<>();

    /** {@code sums} are the XORs that the node may hear; both they and the target are without its own flows. */
    RankConditions(Role node, List<Integer> sums, int target) {
        this.sums = sums;
        List<Long> flats = new ArrayList<>(List.of(0L));
        for (int i = 0; i < flats.size(); i++) {
            for (int more = 0; more < sums.size(); more++) {
                long larger = closure(flats.get(i) | 1L << more);
                if (!flats.contains(larger)) {
                    flats.add(larger);
                }
            }
            require(
                    flats.size() <= MAX_SUBSPACES,
                    "%s decodes so many XORs together that they span over %d subspaces, too many for the limits; add fewer flows to each other",
                    node,
                    MAX_SUBSPACES);
        }
        for (long whole : flats) {
            if (span(whole).contains(target)) {
                ways.add(flats.stream()
                        .filter(part -> (part & ~whole) == 0 && !span(part).contains(target))
                        .map(part -> new Condition(
                                whole & ~part, span(whole).rank() - span(part).rank()))
                        .toList());
            }
        }
    }

    private Span span(long codewords) {
        Span span = new Span();
        for (long rest = codewords; rest != 0; rest &= rest - 1) {
            span.add(sums.get(Long.numberOfTrailingZeros(rest)));
        }
        return span;
    }

    private long closure(long codewords) {
        Span span = span(codewords);
        return IntStream.range(0, sums.size())
                .mapToLong(i -> span.contains(sums.get(i)) ? 1L << i : 0)
                .sum();
    }

    /** The chance of failing in the best of the ways, whose conditions are taken to fail independently. {@code heard} is by sum. */
    double failure(Carried[] heard, int flowBits, boolean finite) {
        double least = 1;
        for (int way = 0; way < ways.size() && least > 0; way++) {
            List<Condition> conditions = ways.get(way);
            double failure = 0;
            for (int i = 0; i < conditions.size() && failure < least; i++) {
                Carried total = Carried.NOTHING;
                for (long rest = conditions.get(i).codewords; rest != 0; rest &= rest - 1) {
                    total = total.plus(heard[Long.numberOfTrailingZeros(rest)]);
                }
                failure += (1 - failure) * total.failure(conditions.get(i).messages * flowBits, finite);
            }
            least = Math.min(least, failure);
        }
        return least;
    }
}
