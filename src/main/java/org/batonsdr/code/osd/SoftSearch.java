package org.batonsdr.code.osd;

import static org.batonsdr.BadInputException.require;

import java.util.function.Supplier;
import org.batonsdr.Lazy;
import org.batonsdr.algebra.BitMatrix;
import org.batonsdr.algebra.Combinations;
import org.batonsdr.code.syndrome.ParityChecks;

/** What soft decoding of any binary linear code needs, and how deep it can afford to search. Immutable. */
public final class SoftSearch {
    /** Up to this dimension the search is exact maximum likelihood. */
    public static final int MAX_EXACT_BITS = 16;

    private static final int MAX_MESSAGE_BITS = 512;
    private static final int MAX_WORD_BITS = 2048;
    private static final long MAX_PATTERNS = 400_000;

    private final BitMatrix generator;
    private final Supplier<ParityChecks> checks;
    private final int order;
    private final boolean exact;

    /**
     * For the code that these independent rows span.
     *
     * @throws BadInputException if it is too large
     */
    public SoftSearch(String name, BitMatrix generator) {
        this(name, generator, new Lazy<>(() -> new ParityChecks(generator, null)));
    }

    public SoftSearch(String name, BitMatrix generator, Supplier<ParityChecks> checks) {
        this(generator, checks, generator.rows() <= MAX_EXACT_BITS || generator.rows() == generator.columns());
        require(
                exact || (generator.rows() <= MAX_MESSAGE_BITS && generator.columns() <= MAX_WORD_BITS),
                "%s is [%d,%d] in bits, past the limit of [%d,%d] for soft decoding; use a hard decoder",
                name,
                generator.columns(),
                generator.rows(),
                MAX_WORD_BITS,
                MAX_MESSAGE_BITS);
    }

    private SoftSearch(BitMatrix generator, Supplier<ParityChecks> checks, boolean exact) {
        this.generator = generator;
        this.checks = checks;
        this.exact = exact;
        int affordable = 1;
        while (affordable < generator.rows() && Combinations.count(generator.rows(), affordable + 1) <= MAX_PATTERNS) {
            affordable++;
        }
        order = exact ? generator.rows() : affordable;
    }

    /** The same code searched exactly, or with the early stop, whatever its size: for comparing the two. */
    public SoftSearch withExact(boolean exact) {
        return new SoftSearch(generator, checks, exact);
    }

    public boolean isExact() {
        return exact;
    }

    /** Which algorithm runs, in words for the output. */
    public String method() {
        return exact ? "exact soft ML" : "ordered statistics, order " + order + ", early stop";
    }

    public SoftDecoder newDecoder(int frames) {
        return new SoftDecoder(this, frames);
    }

    /** A decoder of single words that flips at most {@code maxOrder} positions, unless it is exact. */
    public OrderedStatistics newWordDecoder(int maxOrder) {
        return new OrderedStatistics(generator, exact ? order : Math.min(order, maxOrder), exact);
    }

    /** A decoder of single words. */
    public OrderedStatistics newWordDecoder() {
        return new OrderedStatistics(generator, order, exact);
    }

    ParityChecks checks() {
        return checks.get();
    }
}
