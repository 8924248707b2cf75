package org.batonsdr.code.ldpc;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A {@link Schedule}'s checks in groups that can be updated at once, a check to a lane. Each bit still meets its checks in the
 * schedule's order, so every number comes out the same. Immutable.
 *
 * <p>Row i of a group holds the LLR of each check's i-th bit. A move fills those lanes of a row whose bits lie side by side
 * as the lanes do. A circulant thus takes one move, or two where it wraps round, and an unstructured matrix one for each edge.
 */
final class CheckGroups {
    /** A row's update takes about as long as so many moves there and back. */
    private static final int MOVES_IN_UPDATE = 4;

    final int lanes;

    /** Each group as one check on its rows. */
    final Schedule rows;

    // For each move: the place of its first lane in the rows and in the codeword's memory, and that of its mask.
    final int[] inRows;
    final int[] inCodeword;
    final int[] masks;

    /** Each mask as a row, with all ones in the lanes that move. */
    final int[] maskRows;

    /** Where each group's moves start, and after that where the last one's end. */
    final int[] starts;

    /** Where those of a group's moves start that fill idle lanes from the start of the codeword's memory, and are not moved back. */
    final int[] idleStarts;

    private record Move(int row, int offset) {}

    private CheckGroups(Schedule schedule, List<int[]> groups, int lanes) {
        this.lanes = lanes;
        int[] degrees = groups.stream()
                .mapToInt(group -> Arrays.stream(group)
                        .map(check -> schedule.checkEnds[check] - schedule.checkStart(check))
                        .max()
                        .orElseThrow())
                .toArray();
        rows = new Schedule(degrees, schedule);
        starts = new int[groups.size() + 1];
        idleStarts = new int[groups.size()];
        IntStream.Builder rowPlaces = IntStream.builder();
        IntStream.Builder offsets = IntStream.builder();
        IntStream.Builder maskPlaces = IntStream.builder();
        Map<Integer, Integer> distinctMasks = new LinkedHashMap<>();
        for (int group = 0; group < degrees.length; group++) {
            Map<Move, Integer> moves = moves(schedule, groups.get(group), degrees[group]);
            starts[group + 1] = starts[group] + moves.size();
            idleStarts[group] = starts[group]
                    + (int) moves.keySet().stream()
                            .filter(move -> move.offset > 0)
                            .count();
            moves.keySet().stream()
                    .sorted(Comparator.comparing(move -> move.offset == 0))
                    .forEachOrdered(move -> {
                        rowPlaces.add(move.row * lanes);
                        offsets.add(move.offset);
                        maskPlaces.add(
                                distinctMasks.computeIfAbsent(moves.get(move), unused -> distinctMasks.size() * lanes));
                    });
        }
        inRows = rowPlaces.build().toArray();
        inCodeword = offsets.build().toArray();
        masks = maskPlaces.build().toArray();
        maskRows = distinctMasks.keySet().stream()
                .flatMapToInt(mask -> IntStream.range(0, lanes).map(lane -> -(mask >>> lane & 1)))
                .toArray();
    }

    /** The faster of two groupings: along circulants, or with any checks that can be had. */
    static CheckGroups of(Schedule schedule, int lanes) {
        CheckGroups along = new CheckGroups(schedule, new ReadyChecks(schedule).group(lanes, true), lanes);
        CheckGroups any = new CheckGroups(schedule, new ReadyChecks(schedule).group(lanes, false), lanes);
        return along.cost() <= any.cost() ? along : any;
    }

    /** Each move's lanes, a bit for each. Lane by lane, so that a move seldom has to wait for the one before. */
    private Map<Move, Integer> moves(Schedule schedule, int[] checks, int degree) {
        Map<Move, Integer> moves = new LinkedHashMap<>();
        for (int lane = 0; lane < lanes; lane++) {
            int first = lane < checks.length ? schedule.checkStart(checks[lane]) : 0;
            int end = lane < checks.length ? schedule.checkEnds[checks[lane]] : 0;
            for (int row = 0; row < degree; row++) {
                int offset = first + row < end ? place(schedule.bitsByCheck[first + row]) - lane : 0;
                moves.merge(new Move(row, offset), 1 << lane, Integer::sum);
            }
        }
        return moves;
    }

    /** Where a bit is in the codeword's memory. The row before the first holds an LLR that changes no check's messages. */
    int place(int bit) {
        return lanes + bit;
    }

    int count() {
        return idleStarts.length;
    }

    /** The time of an iteration, in which a batch's takes 1 for each edge. */
    int cost() {
        return rows.bitOfEdge.length + inRows.length / MOVES_IN_UPDATE;
    }
}
