package org.batonsdr.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.batonsdr.code.DecoderChoice;
import org.batonsdr.input.Value;
import org.batonsdr.modem.Signalling;
import org.batonsdr.plugin.Plugins;

/**
 * An experiment file, validated, with its searches perhaps still to run: see {@link Resolver}.
 *
 * @param decoders empty for all that suit the scheme
 * @param component how the papers' decoders decode a single codeword
 * @param relayDecoding how a relay decodes
 * @param naiveThresholdDb empty until it has been found
 * @param modes if present, the scheme and its signalling are those of the mode with the most relays
 * @param warnings what was guessed in reading it
 * @param document where each key was written, for messages
 */
public record Experiment(
        String name,
        String description,
        SchemeSpec scheme,
        Signalling signalling,
        List<String> decoders,
        DecoderChoice component,
        DecoderChoice relayDecoding,
        Optional<Double> naiveThresholdDb,
        ChannelSpec channel,
        StopRule stop,
        LinkSpec link,
        EmulatorSpec emulator,
        Sampling sampling,
        long seed,
        Optional<Modes> modes,
        List<String> warnings,
        Value document) {
    /** The version of the file format that this Baton writes, and the newest that it reads. */
    public static final int FORMAT_VERSION = 1;

    /** The identity of each plug-in that it uses. */
    public List<String> plugins() {
        List<String> written = new ArrayList<>(List.of(
                scheme.choice().toString(),
                component.toString(),
                relayDecoding.toString(),
                channel.fading().law()));
        scheme.codes().forEach(code -> written.addAll(List.of(code.name(), code.defaultDecoder())));
        channel.links().forEach(link -> link.fading().ifPresent(fading -> written.add(fading.law())));
        modes.ifPresent(own -> written.add(own.policy().toString()));
        Stream<String> ofModes =
                modes.stream().flatMap(own -> own.experiments().stream()).flatMap(mode -> mode.plugins().stream());
        return Stream.concat(Plugins.namedIn(written).stream(), ofModes)
                .distinct()
                .sorted()
                .toList();
    }

    /** The same experiment with one section replaced. What it changes is settled anew by a {@link Resolver}. */
    public Experiment with(Section section) {
        // The threshold was found for the links as they were.
        boolean newLinks = section instanceof ChannelSpec given && !given.equals(channel.withSweep(given.snrDb()));
        return with(section, signalling, decoders, newLinks ? Optional.empty() : naiveThresholdDb);
    }

    /** Also with what a {@link Resolver} settles outside the sections. */
    Experiment with(Section section, Signalling fitted, List<String> chosenDecoders, Optional<Double> threshold) {
        return with(section, fitted, chosenDecoders, threshold, modes);
    }

    /** The same, as the widest of these modes. */
    Experiment with(Modes all) {
        return with(scheme, signalling, decoders, naiveThresholdDb, Optional.of(all));
    }

    private Experiment with(
            Section section,
            Signalling fitted,
            List<String> chosenDecoders,
            Optional<Double> threshold,
            Optional<Modes> all) {
        return new Experiment(
                name,
                description,
                section instanceof SchemeSpec given ? given : scheme,
                fitted,
                chosenDecoders,
                component,
                relayDecoding,
                threshold,
                section instanceof ChannelSpec given ? given : channel,
                section instanceof StopRule given ? given : stop,
                section instanceof LinkSpec given ? given : link,
                emulator,
                sampling,
                seed,
                all,
                warnings,
                document);
    }
}
