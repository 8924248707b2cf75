package org.batonsdr.experiment;

import java.util.List;
import java.util.Optional;
import org.batonsdr.code.LinearCode;
import org.batonsdr.code.ReedSolomonCode;
import org.batonsdr.design.CoefficientSearch;
import org.batonsdr.design.SelectionMethod;
import org.batonsdr.scheme.CopyScheme;
import org.batonsdr.scheme.DirectScheme;
import org.batonsdr.scheme.Forwarding;
import org.batonsdr.scheme.NetworkCodedScheme;
import org.batonsdr.scheme.NetworkCodedScheme.Coefficients;
import org.batonsdr.scheme.PlotkinScheme;
import org.batonsdr.scheme.ReencodeScheme;
import org.batonsdr.scheme.RelayMap;
import org.batonsdr.scheme.Scheme;

/**
 * The {@code scheme} section.
 *
 * @param relay the second code; the source's own in the kinds that have none
 * @param maps one for each relay; empty until {@code selection} has found them
 * @param coefficients empty until {@code coefficientSearch} has found them
 * @param bestRelayOnly whether only the relay with the best links sends
 * @param cooperative false for the baseline in which the source sends both words itself
 */
public record SchemeSpec(
        Kind kind,
        LinearCode source,
        LinearCode relay,
        SelectionMethod selection,
        List<RelayMap> maps,
        CoefficientSearch.Method coefficientSearch,
        Optional<Coefficients> coefficients,
        Forwarding forwarding,
        int relays,
        boolean bestRelayOnly,
        boolean cooperative,
        double searchEffort) {
    public enum Kind {
        DIRECT,
        AMPLIFY,
        REPEAT,
        REENCODE,
        PLOTKIN,
        NETWORK_CODED;

        public boolean hasMaps() {
            return this == REENCODE || this == PLOTKIN;
        }
    }

    /** How many relays' words the destination decodes together. */
    public int wordsRelayed() {
        return bestRelayOnly ? 1 : relays;
    }

    /** How many relays there are on the air. */
    public int relayNodes() {
        return kind == Kind.DIRECT || !cooperative ? 0 : relays;
    }

    SchemeSpec settled(List<RelayMap> foundMaps, Optional<Coefficients> foundCoefficients) {
        return new SchemeSpec(
                kind,
                source,
                relay,
                selection,
                foundMaps,
                coefficientSearch,
                foundCoefficients,
                forwarding,
                relays,
                bestRelayOnly,
                cooperative,
                searchEffort);
    }

    /** The scheme, once maps and coefficients are settled. */
    Scheme build() {
        return switch (kind) {
            case DIRECT -> new DirectScheme(source);
            case AMPLIFY -> CopyScheme.amplifying(source, wordsRelayed());
            case REPEAT -> CopyScheme.repeating(source, wordsRelayed(), forwarding);
            case REENCODE -> new ReencodeScheme(source, relay, maps, cooperative, forwarding);
            case PLOTKIN -> new PlotkinScheme(source, relay, maps, cooperative, forwarding);
            case NETWORK_CODED ->
                new NetworkCodedScheme((ReedSolomonCode) source, (ReedSolomonCode) relay, coefficients.orElseThrow());
        };
    }
}
