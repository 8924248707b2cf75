package org.batonsdr.code.polar;

import static org.batonsdr.BadInputException.require;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.batonsdr.Lazy;
import org.batonsdr.Resources;
import org.batonsdr.input.Spelling;

/** A fixed order of a polar code's inputs. A shorter code uses those that it has, in the same order. Immutable. */
final class ReliabilityOrder {
    private static final Pattern WORD = Pattern.compile("[^\\s\\h\\p{Cf},;\\[\\]{}\"']++");
    private static final Lazy<ReliabilityOrder> NR = new Lazy<>(
            () -> new ReliabilityOrder(numbers(Resources.text(ReliabilityOrder.class, "nr-reliability.txt"), "5G NR")));

    private final int[] leastReliableFirst;
    private final int[] ranks;

    private ReliabilityOrder(int[] leastReliableFirst) {
        this.leastReliableFirst = leastReliableFirst;
        ranks = new int[leastReliableFirst.length];
        for (int rank = 0; rank < ranks.length; rank++) {
            ranks[leastReliableFirst[rank]] = rank;
        }
    }

    static ReliabilityOrder nr() {
        return NR.get();
    }

    /**
     * The order of {@code length} inputs in a text that lists at least those, the least reliable first, from 0 or from 1.
     *
     * @param origin what messages call the text
     */
    static ReliabilityOrder parse(String text, String origin, int length, Consumer<String> warnings) {
        int[] written = withoutRanks(numbers(text, origin));
        require(
                written.length >= length,
                "%s lists %d inputs, and this code has %d; list each once, the least reliable first",
                origin,
                written.length,
                length);
        int base = Arrays.stream(written).anyMatch(input -> input == 0) ? 0 : 1;
        boolean[] seen = new boolean[written.length];
        for (int input : written) {
            require(
                    input - base < seen.length && !seen[input - base],
                    "%s has %d %s; list each of %d to %d once, the least reliable first",
                    origin,
                    input,
                    input - base < seen.length ? "twice" : "among its " + seen.length + " inputs",
                    base,
                    seen.length - 1 + base);
            seen[input - base] = true;
        }
        int[] inputs = Arrays.stream(written)
                .map(input -> input - base)
                .filter(input -> input < length)
                .toArray();
        ReliabilityOrder order = new ReliabilityOrder(inputs);
        // On every channel the first input is the least reliable, and the last the most.
        if (order.ranks[0] < order.ranks[length - 1]) {
            return order;
        }
        warnings.accept(origin + " is taken to list the most reliable input first, since " + (length - 1 + base)
                + " comes before " + base);
        return new ReliabilityOrder(
                IntStream.range(0, length).map(i -> inputs[length - 1 - i]).toArray());
    }

    private static int[] numbers(String text, String origin) {
        List<String> words = WORD.matcher(text.replaceAll("(#|%|//).*", ""))
                .results()
                .map(MatchResult::group)
                .toList();
        int[] numbers = new int[words.size()];
        for (int i = 0; i < numbers.length; i++) {
            String word = words.get(i);
            // NumPy writes 12 as 1.200000000000000000e+01.
            double value = word.matches("\\d++(\\.\\d*+)?([eE]\\+?\\d++)?") ? Double.parseDouble(word) : -1;
            numbers[i] = (int) value;
            require(
                    value >= 0 && value == numbers[i],
                    "'%s' in %s is not the number of an input; list the inputs, the least reliable first, and start any other line with #",
                    Spelling.brief(word),
                    origin);
        }
        return numbers;
    }

    /** The standard's table has each input's rank before it. */
    private static int[] withoutRanks(int[] numbers) {
        int rows = numbers.length / 2;
        boolean ranked = numbers.length % 2 == 0
                && Arrays.stream(numbers).distinct().count() == rows
                && IntStream.range(0, rows).allMatch(row -> numbers[2 * row] == numbers[0] + row);
        return ranked
                ? IntStream.range(0, rows).map(row -> numbers[2 * row + 1]).toArray()
                : numbers;
    }

    /** So many of the candidates, the most reliable first. */
    int[] best(int[] candidates, int count) {
        return Arrays.stream(candidates)
                .boxed()
                .sorted(Comparator.comparingInt(input -> -ranks[input]))
                .limit(count)
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** As a list that {@link #parse} reads, of the inputs below {@code length}. */
    String text(int length) {
        return Arrays.stream(leastReliableFirst)
                .filter(input -> input < length)
                .mapToObj(Integer::toString)
                .collect(Collectors.joining(",", "[", "]"));
    }
}
