package org.batonsdr.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Lays rows of cells out in columns. */
public final class Table {
    private final List<List<String>> rows = new ArrayList<>();
    private final IntPredicate leftAligned;

    /** Columns are right-aligned unless {@code leftAligned} holds for their index. */
    public Table(IntPredicate leftAligned) {
        this.leftAligned = leftAligned;
    }

    public Table add(List<String> cells) {
        rows.add(cells);
        return this;
    }

    public Table add(String... cells) {
        return add(List.of(cells));
    }

    public List<String> lines() {
        int[] widths = IntStream.range(
                        0, rows.stream().mapToInt(List::size).max().orElse(0))
                .map(column -> rows.stream()
                        .filter(row -> column < row.size())
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElse(0))
                .toArray();
        return rows.stream()
                .map(row -> IntStream.range(0, row.size())
                        .mapToObj(column -> {
                            String gap =
                                    " ".repeat(widths[column] - row.get(column).length());
                            return leftAligned.test(column) ? row.get(column) + gap : gap + row.get(column);
                        })
                        .collect(Collectors.joining("  "))
                        .stripTrailing())
                .toList();
    }

    @Override
    public String toString() {
        return String.join("\n", lines());
    }
}
