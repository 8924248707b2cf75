package org.batonsdr.scheme;

import static org.batonsdr.BadInputException.require;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.batonsdr.algebra.BitMatrix;
import org.batonsdr.algebra.Bits;
import org.batonsdr.code.LinearCode;
import org.jspecify.annotations.Nullable;

/** How a relay's message follows from the source's: some of its symbols, or linear combinations of its bits. Immutable. */
public final class RelayMap {
    private final BitMatrix matrix;
    private final @Nullable List<Integer> selection;

    private RelayMap(BitMatrix matrix, @Nullable List<Integer> selection) {
        this.matrix = matrix;
        this.selection = selection;
    }

    /** The relay's message symbol j is the source's symbol {@code select[j]}. */
    public static RelayMap selecting(LinearCode source, int... select) {
        Set<Integer> seen = new HashSet<>();
        for (int position : select) {
            require(
                    position >= 0 && position < source.k(),
                    "position %d is out of range; the source's message has the positions 0 to %d",
                    position,
                    source.k() - 1);
            require(seen.add(position), "position %d is listed twice; each may be chosen once", position);
        }
        return new RelayMap(
                selectionMatrix(source.k(), source.symbolBits(), select),
                Arrays.stream(select).boxed().toList());
    }

    public static BitMatrix selectionMatrix(int k, int symbolBits, int[] select) {
        long[][] rows = new long[k * symbolBits][Bits.longs(select.length * symbolBits)];
        for (int bit = 0; bit < select.length * symbolBits; bit++) {
            Bits.flip(rows[select[bit / symbolBits] * symbolBits + bit % symbolBits], bit);
        }
        return new BitMatrix(rows, select.length * symbolBits);
    }

    /** The relay's message is the source's, as a row of bits, times this matrix. */
    public static RelayMap linear(BitMatrix matrix) {
        require(
                matrix.rank() == matrix.columns(),
                "the map's %d columns have rank %d; they must be independent",
                matrix.columns(),
                matrix.rank());
        return new RelayMap(matrix, null);
    }

    public BitMatrix matrix() {
        return matrix;
    }

    /** The chosen symbols, unless the map is a linear one. */
    public Optional<List<Integer>> selection() {
        return Optional.ofNullable(selection);
    }
}
