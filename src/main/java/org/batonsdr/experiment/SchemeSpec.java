package org.batonsdr.experiment;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.batonsdr.code.LinearCode;
import org.batonsdr.design.CoefficientSearch;
import org.batonsdr.design.SelectionMethod;
import org.batonsdr.network.RelayChoice;
import org.batonsdr.plugin.Choice;
import org.batonsdr.scheme.Coefficients;
import org.batonsdr.scheme.Forwarding;
import org.batonsdr.scheme.NetworkSpec;
import org.batonsdr.scheme.RelayMap;
import org.batonsdr.scheme.Scheme;
import org.batonsdr.scheme.SchemeKind;
import org.batonsdr.scheme.SchemeSettings;

/**
 * The {@code scheme} section.
 *
 * @param choice the kind, with its own parameters
 * @param relay the second code; the source's own in the kinds that have none
 * @param maps one for each relay; empty until {@code selection} has found them
 * @param coefficients empty until {@code coefficientSearch} has found them
 * @param cooperative false for the baseline in which the source sends both codewords itself
 */
public record SchemeSpec(
        Choice<SchemeKind> choice,
        LinearCode source,
        LinearCode relay,
        SelectionMethod selection,
        List<RelayMap> maps,
        CoefficientSearch.Method coefficientSearch,
        Optional<Coefficients> coefficients,
        Forwarding forwarding,
        int relays,
        RelayChoice relayChoice,
        boolean cooperative,
        double searchEffort,
        Optional<NetworkSpec> network)
        implements Section {
    public SchemeKind kind() {
        return choice.provider();
    }

    /** Whether its kind has a use for a key. */
    boolean reads(SchemeKind.Key key) {
        return kind().keys().contains(key);
    }

    /** The source's code, and those that relays have of their own. */
    public List<LinearCode> codes() {
        Stream<LinearCode> others =
                network.stream().flatMap(own -> own.slots().stream()).flatMap(slot -> slot.coding().code().stream());
        return reads(SchemeKind.Key.RELAY_CODE)
                ? List.of(source, relay)
                : Stream.concat(Stream.of(source), others).distinct().toList();
    }

    /** Whether the selection is a long one that follows from its method's name at once, and so need not be spelt out. */
    public boolean isSelectedByRule() {
        return source.hasOwnSoftDecoder()
                && Set.of(SelectionMethod.ALL, SelectionMethod.RANDOM, SelectionMethod.INTERLEAVED)
                        .contains(selection);
    }

    /** How many relays' codewords the destination decodes together. */
    int wordsRelayed() {
        return relayChoice == RelayChoice.ALL ? relays : 1;
    }

    /** How many relays there are on the air. */
    int relayNodes() {
        return reads(SchemeKind.Key.RELAYS) && cooperative ? relays : 0;
    }

    /** With the given maps or, if there are none, those that a method will find. */
    SchemeSpec withSelection(SelectionMethod method, List<RelayMap> given) {
        return with(method, given, coefficients);
    }

    SchemeSpec with(SelectionMethod method, List<RelayMap> foundMaps, Optional<Coefficients> foundCoefficients) {
        return new SchemeSpec(
                choice,
                source,
                relay,
                method,
                foundMaps,
                coefficientSearch,
                foundCoefficients,
                forwarding,
                relays,
                relayChoice,
                cooperative,
                searchEffort,
                network);
    }

    /** The scheme, once maps and coefficients are settled. */
    Scheme build() {
        int sending = reads(SchemeKind.Key.RELAYS) ? wordsRelayed() : 0;
        return kind().create(new SchemeSettings(
                choice,
                source,
                relay,
                sending,
                relayNodes(),
                relayChoice,
                forwarding,
                maps,
                coefficients,
                cooperative,
                network));
    }
}
