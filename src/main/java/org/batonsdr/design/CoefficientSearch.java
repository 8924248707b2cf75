package org.batonsdr.design;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.batonsdr.Text;
import org.batonsdr.algebra.BitMatrix;
import org.batonsdr.algebra.Combinations;
import org.batonsdr.algebra.GaloisField;
import org.batonsdr.code.CodewordEnumerator;
import org.batonsdr.code.LinearCode;
import org.batonsdr.code.Spectra;
import org.batonsdr.dsp.RandomStream;
import org.batonsdr.scheme.Coefficients;

/**
 * Chooses the two coefficients of the network-coded scheme, after Zhao, Yang, Liu and Xu (2025).
 *
 * <p>Scaling keeps a word's weight in symbols, so all pairs of non-zero coefficients give one symbol spectrum, and a zero
 * first one gives a worse. The tie is broken on the binary image, where only the first coefficient matters: the second
 * maps the helper's code onto itself.
 */
public record CoefficientSearch(
        GaloisField field, LinearCode first, LinearCode second, long seed, int listed, SearchRunner runner) {
    private static final double WHOLE_IMAGE = 2e9;
    /** Where the whole image is too large, this many of its message bits from each source are walked. */
    private static final int SAMPLED_BITS = 10;

    public enum Method {
        /** Every pair (ONCCCS). */
        EXHAUSTIVE,
        /** The paper's subset of the pairs, on some of the messages (LC-ONCCCS). */
        LOCAL,
        RANDOM
    }

    public SearchResult<Coefficients> find(Method method) {

        if (method == Method.RANDOM) {
            RandomStream random = new RandomStream(RandomStream.Purpose.SEARCH, seed);
            return SearchResult.only(
                    new Coefficients(
                            field, field.exp(random.nextInt(field.order())), field.exp(random.nextInt(field.order()))),
                    false);
        }
        List<Coefficients> pairs = method == Method.LOCAL ? localPairs(field) : allPairs(field);
        List<Coefficients> tied =
                pairs.stream().filter(pair -> pair.first() != 0).toList();
        boolean whole = method == Method.EXHAUSTIVE
                && field.order() * Spectra.cost(2 * first.wordBits(), first.messageBits() + second.messageBits(), 1)
                        <= WHOLE_IMAGE;
        Images images = new Images(field, sample(first, whole), sample(second, whole));
        List<SearchResult.Entry<Coefficients>> ranking =
                runner.rank("ranking coefficients", images, field.order()).best().stream()
                        .flatMap(scored -> tied.stream()
                                .filter(pair -> pair.first() == scored.choice[0])
                                .map(pair -> new SearchResult.Entry<>(pair, scored.counts())))
                        .toList();
        long stillTied = ranking.stream()
                .filter(entry -> entry.counts().equals(ranking.get(0).counts()))
                .count();
        return new SearchResult<>(
                ranking.stream().limit(listed).toList(),
                pairs.size(),
                tied.size(),
                true,
                Text.format(
                        "all %d pairs of non-zero coefficients tie in symbol weights; on %s binary image %d of them still tie for the best",
                        tied.size(), whole ? "the" : "a part of the", stillTied));
    }

    private static BitMatrix sample(LinearCode code, boolean whole) {
        return code.generator()
                .selectRows(Combinations.all(whole ? code.messageBits() : Math.min(SAMPLED_BITS, code.messageBits())));
    }

    private static List<Coefficients> allPairs(GaloisField field) {
        return IntStream.rangeClosed(0, field.order())
                .boxed()
                .flatMap(a -> IntStream.range(0, field.order()).mapToObj(j -> new Coefficients(field, a, field.exp(j))))
                .toList();
    }

    /**
     * Row j of the paper's circulant is 0, 1, a, .. moved j places right. Its j-th element of that list is paired with
     * each element from there to the row's end, and with the row's first if none of those lies in the left half.
     */
    private static List<Coefficients> localPairs(GaloisField field) {
        int size = field.order() + 1;
        IntUnaryOperator element = index -> index % size == 0 ? 0 : field.exp(index % size - 1L);
        Set<Coefficients> pairs = new LinkedHashSet<>();
        for (int row = 0; row < size; row++) {
            int start = 2 * row % size;
            IntStream columns = IntStream.concat(
                    IntStream.range(start, size), start >= size / 2 ? IntStream.of(0) : IntStream.empty());
            for (int column : columns.toArray()) {
                int partner = element.applyAsInt(column - row + size);
                if (partner != 0) {
                    pairs.add(new Coefficients(field, element.applyAsInt(row), partner));
                }
            }
        }
        return List.copyOf(pairs);
    }

    /** The binary spectrum of |u|a u + v| for each non-zero a, with u and v spanned by the given rows. */
    private record Images(GaloisField field, BitMatrix first, BitMatrix second) implements Candidates {
        @Override
        public long count() {
            return field.order();
        }

        @Override
        public Scored evaluate(long number) {
            int a = field.exp(number);
            BitMatrix scaled = first.times(field.scaling(a, first.columns() / field.degree()));
            BitMatrix rows = first.beside(scaled)
                    .above(BitMatrix.zero(second.rows(), first.columns()).beside(second));
            return new Scored(new int[] {a}, CodewordEnumerator.weights(rows, 1));
        }
    }
}
