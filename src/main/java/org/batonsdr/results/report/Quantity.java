package org.batonsdr.results.report;

import java.util.Map;
import java.util.Optional;
import org.batonsdr.results.PointCounts;
import org.batonsdr.results.statistics.Rate;

/** What a figure can show of a point. */
public enum Quantity {
    BER,
    FER,
    RELAYED,
    THROUGHPUT,
    /** Known only from a live run's rounds. */
    GOODPUT;

    public boolean isErrorRate() {
        return this == BER || this == FER;
    }

    /** Empty where it is not known. Only the error rates have an interval. */
    Optional<Rate> of(PointCounts counts, int decoder) {
        return switch (this) {
            case BER, FER -> counts.rate(decoder, this == FER);
            case GOODPUT -> Optional.empty();
            case RELAYED -> counts.relayed().map(value -> new Rate(value, value, value));
            case THROUGHPUT -> counts.throughput(decoder).map(value -> new Rate(value, value, value));
        };
    }

    Axis axis() {
        return switch (this) {
            case BER -> Axis.rates("Bit error rate");
            case FER -> Axis.rates("Frame error rate");
            case GOODPUT -> new Axis("Goodput (kbit/s)", Axis.Scale.FROM_ZERO, Map.of());
            case RELAYED -> new Axis("Share of frames relayed", Axis.Scale.FROM_ZERO, Map.of());
            case THROUGHPUT -> new Axis("Throughput (bits per symbol)", Axis.Scale.FROM_ZERO, Map.of());
        };
    }
}
