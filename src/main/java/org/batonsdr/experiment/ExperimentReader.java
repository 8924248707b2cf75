package org.batonsdr.experiment;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.batonsdr.BadInputException;
import org.batonsdr.channel.Fading;
import org.batonsdr.code.DecoderChoice;
import org.batonsdr.design.SearchRunner;
import org.batonsdr.experiment.notation.CodeNotation;
import org.batonsdr.input.Spelling;
import org.batonsdr.input.TextFile;
import org.batonsdr.input.Unit;
import org.batonsdr.input.Value;
import org.batonsdr.input.YamlDocument;
import org.batonsdr.modem.Antennas;
import org.batonsdr.modem.Interleaving;
import org.batonsdr.modem.Modulation;
import org.batonsdr.modem.Signalling;
import org.batonsdr.plugin.Plugins;
import org.batonsdr.scheme.SchemeKind;

/** Reads experiment files and presets. Every complaint names the file, the line and the key. */
public final class ExperimentReader {
    private final SearchRunner runner;

    /** {@code folder} is where the files that the text names are found; empty if it may name none. */
    record Source(String text, String fileName, Optional<Path> folder, List<String> warnings) {
        Source(String text, String fileName, Optional<Path> folder) {
            this(text, fileName, folder, List.of());
        }

        Value parse(List<String> overrides) {
            Value root = YamlDocument.parse(text, fileName);
            if (!root.isAbsent() && !root.isSection()) {
                throw root.error("expected keys such as 'scheme: ...', each with a space after its colon");
            }
            boolean empty = root.isAbsent();
            root.get("version").requireVersionAtMost(Experiment.FORMAT_VERSION);
            for (String assignment : overrides) {
                root = YamlDocument.override(root, assignment);
            }
            if (empty && root.get("scheme").isAbsent()) {
                throw new BadInputException(
                        fileName + " is empty; an experiment needs a scheme section, with at least kind and source");
            }
            return root;
        }
    }

    /** {@code runner} finds the polynomial of any code that is written with {@code r=}. */
    public ExperimentReader(SearchRunner runner) {
        this.runner = runner;
    }

    /** Reads a file or, if there is none of that name, a preset, and applies {@code key.path=value} overrides. */
    public Experiment load(String fileOrPreset, List<String> overrides) {
        Source source = locate(fileOrPreset);
        return read(source, source.parse(overrides));
    }

    static Source locate(String fileOrPreset) {
        Path file = Path.of(fileOrPreset);
        Optional<String> preset =
                Files.exists(file) && !Files.isDirectory(file) ? Optional.empty() : Presets.text(fileOrPreset);
        if (preset.isPresent()) {
            return new Source(preset.get(), Spelling.plain(fileOrPreset) + ".yaml", Optional.of(Path.of("")));
        }
        if (!Files.exists(file)) {
            throw new BadInputException(Spelling.brief(fileOrPreset) + " is neither a file nor a preset; "
                    + Spelling.advice(fileOrPreset, Presets.names()));
        }
        List<String> guesses = new ArrayList<>();
        String text = TextFile.decode(TextFile.readBytes(file, TextFile.MAX_BYTES), fileOrPreset, guesses::add);
        return new Source(
                text, fileOrPreset, Optional.of(Objects.requireNonNullElse(file.getParent(), Path.of(""))), guesses);
    }

    /** Reads text that may refer to no file: what was uploaded, stored or sent to a node. */
    public Experiment parse(String text, String name, List<String> overrides) {
        Source source = new Source(text, name, Optional.empty());
        return read(source, source.parse(overrides));
    }

    /** Reads a document that has been parsed already, and that may refer to no file. */
    public Experiment read(Value root, String name) {
        return read(new Source("", name, Optional.empty()), root);
    }

    Experiment read(Source source, Value root) {
        String fileName = source.fileName();
        Optional<Path> folder = source.folder();

        root.section(
                "scheme",
                "modulation",
                "interleave",
                "metric",
                "antennas",
                "decoders",
                "component_decoder",
                "relay_decoder",
                "naive_threshold_db",
                "channel",
                "stop",
                "link",
                "emulator",
                "sampling",
                "seed",
                "name",
                "description",
                "plugins",
                "modes",
                "policy",
                "vary",
                "version");
        if (!root.get("vary").isAbsent()) {
            throw root.get("vary")
                    .error("this command takes one experiment, not a study; drop the section with --set vary=");
        }
        List<Value> plugins = root.get("plugins").or(List.of(), Value::items);
        plugins.stream().map(Value::text).toList().forEach(Plugins::requireLoaded);
        if (!root.get("modes").isAbsent()) {
            Modes modes = Modes.read(root, document -> read(source, document));
            return modes.experiments().get(modes.widest()).with(modes);
        }
        if (!root.get("policy").isAbsent()) {
            throw root.get("policy").error("a policy picks among modes; list some under modes, or remove this key");
        }
        SchemeReader scheme = new SchemeReader(root.get("scheme"));
        List<String> warnings = new ArrayList<>(source.warnings());
        ChannelSpec channel = ChannelReader.read(
                root.get("channel"),
                scheme.relays(),
                scheme.network().map(NetworkReader::nodes),
                folder,
                warnings::add);
        Signalling signalling = new Signalling(
                modulation(root.get("modulation")),
                antennas(root.get("antennas"), channel.fading()),
                interleaving(root.get("interleave"), channel),
                root.get("metric").choiceOr(Signalling.Metric.MAX_LOG));
        Optional<DecoderChoice> named = root.get("component_decoder").optional(ExperimentReader::decoder);
        Optional<DecoderChoice> relayNamed = root.get("relay_decoder").optional(ExperimentReader::decoder);
        List<String> decoders = root.get("decoders").or(List.of(), ExperimentReader::decoders);
        Optional<Double> threshold = root.get("naive_threshold_db").is("auto")
                ? Optional.empty()
                : root.get("naive_threshold_db")
                        .optional(value -> value.numberOrInfinity(Unit.DECIBEL, -100, 100, true));
        StopRule stop = stop(root.get("stop"), channel.script());
        LinkSpec link = LiveReader.link(root.get("link"));
        EmulatorSpec emulator = LiveReader.emulator(root.get("emulator"), link.sampleRate());
        long seed = root.get("seed").or(1L, value -> value.count(0, Long.MAX_VALUE));
        String name = Spelling.brief(root.get("name").or(fileName.replaceAll("^.*[/\\\\]|\\.[^.]*$", ""), Value::text));
        // The codes come last, so that no mistake has to wait for a search.
        SchemeSpec spec = scheme.read(
                new CodeNotation(folder, runner),
                channel.links().stream().map(LinkChannel::link).toList());
        DecoderChoice component = named.orElseGet(() -> DecoderChoice.defaultOf(spec.codes()));
        return new Experiment(
                name,
                root.get("description").or("", Value::text),
                spec,
                signalling,
                decoders,
                component,
                relayNamed.orElse(component),
                threshold,
                channel,
                stop,
                link,
                emulator,
                root.get("sampling").choiceOr(Sampling.PLAIN),
                seed,
                Optional.empty(),
                List.copyOf(warnings),
                root);
    }

    static Modulation modulation(Value value) {
        return value.is("4qam") ? Modulation.QPSK : value.choiceOr(Modulation.BPSK);
    }

    /** On slow fading a burst's frames share their fade, so mixing them in simulation would show a diversity that is not there. */
    private static Interleaving interleaving(Value value, ChannelSpec channel) {
        if (!value.or(false, Value::flag)) {
            return Interleaving.NONE;
        }
        return channel.has(Fading.Speed.FAST) && !channel.has(Fading.Speed.SLOW)
                ? Interleaving.ACROSS_FRAMES
                : Interleaving.WITHIN_WORD;
    }

    private static Antennas antennas(Value section, Fading fading) {
        section.section("transmit", "active", "receive", "relay_receive", "table", "power");
        Function<Value, Integer> count = value -> value.integer(-1_000_000, 1_000_000);
        int transmit = section.get("transmit").or(1, count);
        int active = section.get("active").or(1, count);
        int receive = section.get("receive").or(1, count);
        // A relay needs the destination's antennas to tell a sender's apart, and otherwise has one, as in the papers.
        int relayReceive = section.get("relay_receive").or(transmit > 1 ? receive : 1, count);
        Antennas.Table table = section.get("table").choiceOr(Antennas.Table.FIRST);
        Antennas.Power power = section.get("power").choiceOr(Antennas.Power.EQUAL);
        Antennas antennas = section.within(() -> new Antennas(transmit, active, receive, relayReceive, table, power));
        if (antennas.tableSize() > 1 && fading.speed() == Fading.Speed.NONE) {
            throw section.error(
                    "with fading: none all transmit antennas look alike, so their bits cannot be detected; use fast or slow fading");
        }

        return antennas;
    }

    private static DecoderChoice decoder(Value value) {
        String text = value.text();
        return value.within(() -> DecoderChoice.parse(text));
    }

    /** Whether it suits this scheme shows only once that is built. */
    private static String schemeDecoder(Value item) {
        List<String> known = SchemeKind.POINT.providers().stream()
                .flatMap(kind -> kind.decoders().stream())
                .distinct()
                .toList();
        String written = item.text();
        return known.stream()
                .filter(item::is)
                .findFirst()
                .orElseThrow(() ->
                        item.error("'" + Spelling.brief(written) + "' is not known; " + Spelling.advice(written, known)
                                + "; a decoder of single words goes under component_decoder"));
    }

    private static List<String> decoders(Value list) {
        if (!list.isList() && list.text().contains(",")) {
            throw list.error("write a list in square brackets, such as [direct, joint]");
        }
        List<String> decoders =
                list.items().stream().map(ExperimentReader::schemeDecoder).toList();
        if (decoders.isEmpty() || Set.copyOf(decoders).size() < decoders.size()) {
            throw list.error("list at least one decoder, and each only once");
        }
        return decoders;
    }

    /** Measured levels are played once, unless the file asks for longer. */
    private static StopRule stop(Value section, ChannelScript script) {
        section.section("frame_errors", "relative_error", "max_frames", "max_air_seconds");
        Function<Value, Long> count = value -> value.count(1, StopRule.MAX_COUNT);
        return new StopRule(
                section.get("frame_errors").or(200L, count),
                section.get("relative_error").optional(value -> value.number(Unit.NONE, 0.0001, 1)),
                section.get("max_frames").or(10_000_000L, count),
                section.get("max_air_seconds")
                        .or(
                                script.isMeasured() ? Math.max(0.001, script.endSeconds()) : Double.POSITIVE_INFINITY,
                                value -> value.numberOrInfinity(Unit.SECOND, 0.001, 1e9, false)));
    }
}
