package org.batonsdr.experiment.yaml;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.batonsdr.BadInputException;
import org.batonsdr.channel.Fading;
import org.batonsdr.code.Decoding;
import org.batonsdr.design.SearchRunner;
import org.batonsdr.experiment.ChannelSpec;
import org.batonsdr.experiment.EmulatorSpec;
import org.batonsdr.experiment.Experiment;
import org.batonsdr.experiment.LinkSpec;
import org.batonsdr.experiment.Presets;
import org.batonsdr.experiment.SchemeSpec;
import org.batonsdr.experiment.StopRule;
import org.batonsdr.input.Spelling;
import org.batonsdr.input.TextFile;
import org.batonsdr.input.Unit;
import org.batonsdr.input.Value;
import org.batonsdr.input.YamlDocument;
import org.batonsdr.modem.Antennas;
import org.batonsdr.modem.Modulation;
import org.batonsdr.modem.Signalling;
import org.batonsdr.notation.CodeNotation;
import org.batonsdr.scheme.DecoderKind;

/** Reads experiment files and presets. Every complaint names the file, the line and the key. */
public final class ExperimentReader {
    private final SearchRunner runner;

    /** {@code runner} finds the polynomial of any code that is written with {@code r=}. */
    public ExperimentReader(SearchRunner runner) {
        this.runner = runner;
    }

    /** Reads a file or, if there is none of that name, a preset, and applies {@code key.path=value} overrides. */
    public Experiment load(String fileOrPreset, List<String> overrides) {
        Path file = Path.of(fileOrPreset);
        Optional<String> preset =
                Files.exists(file) && !Files.isDirectory(file) ? Optional.empty() : Presets.text(fileOrPreset);
        if (preset.isPresent()) {
            return read(preset.get(), Spelling.plain(fileOrPreset) + ".yaml", Optional.of(Path.of("")), overrides);
        }
        if (!Files.exists(file)) {
            throw new BadInputException(Spelling.brief(fileOrPreset) + " is neither a file nor a preset; "
                    + Spelling.advice(fileOrPreset, Presets.names()));
        }
        return read(
                TextFile.read(file),
                fileOrPreset,
                Optional.of(Objects.requireNonNullElse(file.getParent(), Path.of(""))),
                overrides);
    }

    /** Reads text that may refer to no file: what was uploaded, stored or sent to a node. */
    public Experiment parse(String text, String name, List<String> overrides) {
        return read(text, name, Optional.empty(), overrides);
    }

    private Experiment read(String text, String fileName, Optional<Path> folder, List<String> overrides) {
        Value root = YamlDocument.parse(text, fileName);
        root.get("version").requireVersionAtMost(Experiment.FORMAT_VERSION);
        for (String assignment : overrides) {
            root = YamlDocument.override(root, assignment);
        }
        root.section(
                "scheme",
                "modulation",
                "antennas",
                "decoders",
                "component_decoder",
                "relay_decoder",
                "naive_threshold_db",
                "channel",
                "stop",
                "link",
                "emulator",
                "seed",
                "name",
                "description",
                "version");
        SchemeReader scheme = new SchemeReader(root.get("scheme"));
        ChannelSpec channel = ChannelReader.read(
                root.get("channel"),
                scheme.kind() == SchemeSpec.Kind.DIRECT
                        ? Math.max(
                                root.get("channel").get("relay_gain_db").items().size(),
                                root.get("channel")
                                        .get("source_relay_db")
                                        .items()
                                        .size())
                        : scheme.relays());
        Signalling signalling = new Signalling(
                root.get("modulation")
                        .or(
                                Modulation.BPSK,
                                value -> value.is("4qam") ? Modulation.QPSK : value.choice(Modulation.class)),
                antennas(root.get("antennas"), scheme.kind(), channel.fading()));
        Decoding component =
                root.get("component_decoder").or(Decoding.ALGEBRAIC, value -> value.choice(Decoding.class));
        Decoding relayDecoding = root.get("relay_decoder").or(component, value -> value.choice(Decoding.class));
        List<DecoderKind> decoders = root.get("decoders").or(List.of(), ExperimentReader::decoders);
        Optional<Double> threshold = root.get("naive_threshold_db").is("auto")
                ? Optional.empty()
                : root.get("naive_threshold_db")
                        .optional(value -> value.numberOrInfinity(Unit.DECIBEL, -100, 100, true));
        StopRule stop = stop(root.get("stop"));
        LinkSpec link = LiveReader.link(root.get("link"));
        EmulatorSpec emulator = LiveReader.emulator(root.get("emulator"), link.sampleRate());
        long seed = root.get("seed").or(1L, value -> value.count(0, Long.MAX_VALUE));
        String name = Spelling.brief(root.get("name").or(fileName.replaceAll("^.*[/\\\\]|\\.[^.]*$", ""), Value::text));
        // The codes come last, so that no mistake has to wait for a search.
        return new Experiment(
                name,
                root.get("description").or("", Value::text),
                scheme.read(new CodeNotation(folder, runner)),
                signalling,
                decoders,
                component,
                relayDecoding,
                threshold,
                channel,
                stop,
                link,
                emulator,
                seed,
                root);
    }

    private static Antennas antennas(Value section, SchemeSpec.Kind kind, Fading fading) {
        section.section("transmit", "active", "receive", "relay_receive", "table", "power");
        Function<Value, Integer> count = value -> value.integer(-1_000_000, 1_000_000);
        int transmit = section.get("transmit").or(1, count);
        int active = section.get("active").or(1, count);
        int receive = section.get("receive").or(1, count);
        // A relay needs the destination's antennas to tell a sender's apart, and otherwise has one, as in the papers.
        int relayReceive = section.get("relay_receive").or(transmit > 1 ? receive : 1, count);
        Antennas.Table table =
                section.get("table").or(Antennas.Table.FIRST, value -> value.choice(Antennas.Table.class));
        Antennas.Power power =
                section.get("power").or(Antennas.Power.EQUAL, value -> value.choice(Antennas.Power.class));
        Antennas antennas = section.within(() -> new Antennas(transmit, active, receive, relayReceive, table, power));
        if (antennas.tableSize() > 1 && fading.speed() == Fading.Speed.NONE) {
            throw section.error(
                    "with fading: none all transmit antennas look alike, so their bits cannot be detected; use fast or slow fading");
        }
        if (kind == SchemeSpec.Kind.AMPLIFY && (transmit > 1 || relayReceive > 1)) {
            throw section.error(
                    "an amplifying relay repeats one antenna on one antenna; set transmit and relay_receive to 1");
        }
        return antennas;
    }

    private static List<DecoderKind> decoders(Value list) {
        if (!list.isList() && list.text().contains(",")) {
            throw list.error("write a list in square brackets, such as [direct, joint]");
        }
        List<DecoderKind> decoders = list.items().stream()
                .map(item -> item.choice(DecoderKind.class))
                .toList();
        if (decoders.isEmpty() || Set.copyOf(decoders).size() < decoders.size()) {
            throw list.error("list at least one decoder, and each only once");
        }
        return decoders;
    }

    private static StopRule stop(Value section) {
        section.section("frame_errors", "max_frames", "max_air_seconds");
        Function<Value, Long> count = value -> value.count(1, 1_000_000_000_000_000L);
        return new StopRule(
                section.get("frame_errors").or(200L, count),
                section.get("max_frames").or(10_000_000L, count),
                section.get("max_air_seconds")
                        .or(Double.POSITIVE_INFINITY, value -> value.numberOrInfinity(Unit.SECOND, 0.001, 1e9, false)));
    }
}
