package org.batonsdr.results.report;

import org.batonsdr.Text;

/**
 * An SNR or a gain in dB, with its 95% interval. Where only one limit is known, the other and the value are infinite; where
 * none is, the value is not a number.
 */
public record DbEstimate(double db, double low, double high) {
    public static DbEstimate around(double db, double halfWidth) {
        return new DbEstimate(db, db - halfWidth, db + halfWidth);
    }

    public static DbEstimate above(double db) {
        return new DbEstimate(Double.POSITIVE_INFINITY, db, Double.POSITIVE_INFINITY);
    }

    public static DbEstimate below(double db) {
        return new DbEstimate(Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY, db);
    }

    public static DbEstimate unknown() {
        return new DbEstimate(Double.NaN, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    public boolean isFinite() {
        return Double.isFinite(low) && Double.isFinite(high);
    }

    public double halfWidth() {
        return (high - low) / 2;
    }

    public DbEstimate min(DbEstimate other) {
        return new DbEstimate(Math.min(db, other.db), Math.min(low, other.low), Math.min(high, other.high));
    }

    @Override
    public String toString() {
        if (isFinite()) {
            // Adding zero spares a small loss its minus sign.
            return Text.format(
                    "%.1f +- %.1f dB", Math.round(db * 10) / 10.0 + 0.0, Math.max(0.1, Math.max(db - low, high - db)));
        }
        return Double.isFinite(low)
                ? Text.format("over %.1f dB", low)
                : Double.isFinite(high) ? Text.format("under %.1f dB", high) : "no figure";
    }
}
