package org.batonsdr.limits;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * The distribution of an SNR, or of the bits that links carry, as narrow cells. Unlike random draws, cells are as accurate
 * at a probability of 1e-9 as at 0.1. Immutable.
 */
record Distribution(List<Cell> cells) {
    static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);
    /** Pairs of cells are merged only where there are more than this. */
    private static final int FEW = 1000;
    /** Merged cells are 1/64 of an octave wide, within 40 octaves of one. */
    private static final int OCTAVE_BITS = 6;

    private static final int OCTAVES = 40;
    private static final int SIDE = (2 * OCTAVES) << OCTAVE_BITS;

    /**
     * A probability spread evenly around a mean.
     *
     * @param dispersion of bits: the variance that noise adds to them in a word of finite length
     */
    record Cell(double probability, double mean, double halfWidth, double dispersion) {
        /** The share of it that does not exceed a threshold. */
        double shareBelow(double threshold, boolean withNoise) {
            if (withNoise) {
                double deviation = Math.sqrt(dispersion + halfWidth * halfWidth / 3);
                return deviation > 0
                        ? NORMAL.cumulativeProbability((threshold - mean) / deviation)
                        : shareBelow(threshold, false);
            }
            // A word that is all payload is in outage however nearly its symbols are full.
            return mean + halfWidth <= threshold * (1 + 1e-12)
                    ? 1
                    : mean - halfWidth >= threshold ? 0 : (threshold - mean + halfWidth) / (2 * halfWidth);
        }
    }

    static Distribution constant(double value) {
        return new Distribution(List.of(new Cell(1, value, 0, 0)));
    }

    Distribution times(double factor) {
        return new Distribution(cells.stream()
                .map(cell -> new Cell(cell.probability, factor * cell.mean, factor * cell.halfWidth, 0))
                .toList());
    }

    /** Of a rising function of this quantity. Each new cell stays within the image of the old one. */
    Distribution map(DoubleUnaryOperator function, DoubleUnaryOperator dispersion) {
        return new Distribution(cells.stream()
                .map(cell -> {
                    double low = function.applyAsDouble(Math.max(0, cell.mean - cell.halfWidth));
                    double high = function.applyAsDouble(cell.mean + cell.halfWidth);
                    double mean = (low + 4 * function.applyAsDouble(cell.mean) + high) / 6;
                    return new Cell(
                            cell.probability,
                            mean,
                            Math.max(0, Math.min(mean - low, high - mean)),
                            dispersion.applyAsDouble(cell.mean));
                })
                .toList());
    }

    /** Of the mean of very many independent draws, with the dispersion of {@code count} of them. */
    Distribution averaged(double count) {
        double mean = expectation(Cell::mean);
        double variance =
                expectation(cell -> (cell.mean - mean) * (cell.mean - mean) + cell.halfWidth * cell.halfWidth / 3);
        return new Distribution(List.of(new Cell(1, mean, 0, expectation(Cell::dispersion) + variance / count)));
    }

    double expectation(ToDoubleFunction<Cell> function) {
        double sum = 0;
        for (Cell cell : cells) {
            sum += cell.probability * function.applyAsDouble(cell);
        }
        return sum;
    }

    /** With each cell's probability scaled, as by the chance of some further event. */
    Distribution weighted(ToDoubleFunction<Cell> weight) {
        return new Distribution(cells.stream()
                .map(cell -> new Cell(
                        cell.probability * weight.applyAsDouble(cell), cell.mean, cell.halfWidth, cell.dispersion))
                .toList());
    }

    /** Of the sum with an independent quantity, resolved most finely around {@code focus}. */
    Distribution plus(Distribution other, double focus) {
        return combine(other, Double::sum, focus);
    }

    /** Of a rising function of this and an independent quantity. Their dispersions add. */
    Distribution combine(Distribution other, DoubleBinaryOperator function, double focus) {
        boolean merges = (long) cells.size() * other.cells.size() > FEW;
        Sums[] bins = new Sums[merges ? 2 * SIDE : cells.size() * other.cells.size()];
        int pair = 0;
        for (Cell a : cells) {
            for (Cell b : other.cells) {
                double mean = function.applyAsDouble(a.mean, b.mean);
                double byA = function.applyAsDouble(a.mean + a.halfWidth, b.mean) - mean;
                double byB = function.applyAsDouble(a.mean, b.mean + b.halfWidth) - mean;
                int bin = merges ? bin(mean - focus) : pair++;
                if (bins[bin] == null) {
                    bins[bin] = new Sums(mean);
                }
                bins[bin].add(
                        a.probability * b.probability, mean, (byA * byA + byB * byB) / 3, a.dispersion + b.dispersion);
            }
        }
        return new Distribution(Arrays.stream(bins)
                .filter(Objects::nonNull)
                .filter(sums -> sums.probability > 0)
                .map(Sums::cell)
                .toList());
    }

    /** The leading bits of a floating-point number are nearly its logarithm. */
    private static int bin(double offset) {
        long place = (Double.doubleToRawLongBits(Math.abs(offset)) >> (52 - OCTAVE_BITS))
                - ((long) (Double.MAX_EXPONENT - OCTAVES) << OCTAVE_BITS);
        return (int) Math.max(0, Math.min(SIDE - 1, place)) + (offset > 0 ? SIDE : 0);
    }

    /** The moments of the cells that fall in one bin, taken about the first of them to keep their digits. */
    private static final class Sums {
        private final double origin;
        private double probability;
        private double offsets;
        private double squares;
        private double dispersions;

        Sums(double origin) {
            this.origin = origin;
        }

        void add(double weight, double mean, double variance, double dispersion) {
            probability += weight;
            offsets += weight * (mean - origin);
            squares += weight * ((mean - origin) * (mean - origin) + variance);
            dispersions += weight * dispersion;
        }

        Cell cell() {
            double offset = offsets / probability;
            double variance = Math.max(0, squares / probability - offset * offset);
            return new Cell(probability, origin + offset, Math.sqrt(3 * variance), dispersions / probability);
        }
    }
}
