package org.batonsdr.experiment;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.batonsdr.Text;
import org.batonsdr.experiment.ChannelScript.Step;
import org.batonsdr.experiment.ChannelScript.Steps;
import org.batonsdr.experiment.ChannelScript.Trace;
import org.batonsdr.experiment.ChannelScript.Track;
import org.batonsdr.input.Spelling;
import org.batonsdr.input.Unit;
import org.batonsdr.input.Value;
import org.batonsdr.input.YamlDocument;
import org.batonsdr.network.Link;
import org.batonsdr.network.Role;

/** Reads {@code channel.script}: a list of steps and traces, or the name of an earlier run's {@code rounds.csv}. */
final class ScriptReader {
    private static final double MAX_SECONDS = 1e9;
    /** What the sum of a step's time and its ramp may be rounded by. */
    private static final double SLACK_SECONDS = 1e-9;

    /** The channel's links in one of their directions, and whether each is ideal. */
    private final Map<Link, Boolean> ideal = new LinkedHashMap<>();

    private final Map<Link, Track> tracks = new LinkedHashMap<>();
    private final Map<Link, List<Step>> steps = new LinkedHashMap<>();
    private final ChannelSpec channel;
    private final Consumer<String> warnings;

    ScriptReader(ChannelSpec channel, Consumer<String> warnings) {
        this.channel = channel;
        this.warnings = warnings;
        channel.links().forEach(own -> ideal.put(own.link(), Double.isInfinite(own.gainDb())));
        if (channel.links().isEmpty()) {
            ideal.put(Link.DIRECT, false);
            // A script may name the relay's links under a scheme or a mode without one, so that it serves to compare
            // them.
            List<Double> incoming = channel.sourceRelayDb();
            for (int relay = 0; relay < Role.MAX_RELAYS; relay++) {
                ideal.put(
                        new Link(Role.SOURCE, Role.relay(relay)),
                        relay < incoming.size() && Double.isInfinite(incoming.get(relay)));
                ideal.put(new Link(Role.relay(relay), Role.DESTINATION), false);
            }
        }
    }

    ChannelScript read(Value script, Optional<Path> folder) {
        if (script.isList() || script.isSection()) {
            script.items().stream()
                    .filter(item -> !isTrace(item))
                    .sorted(Comparator.comparingDouble(ScriptReader::at))
                    .forEach(this::addStep);
            steps.forEach((link, own) -> tracks.put(link, new Steps(List.copyOf(own))));
            script.items().stream().filter(ScriptReader::isTrace).forEach(this::addTrace);
        } else if (!script.isAbsent()) {
            addMeasured(script, folder);
        }
        Map<Link, Track> ordered = new TreeMap<>(Comparator.comparing(Link::toString));
        ordered.putAll(tracks);
        ChannelScript read = new ChannelScript(Collections.unmodifiableMap(ordered));
        if (read.isMeasured()) {
            warnings.accept("channel.script plays measured levels, so on its links snr_db holds only for training"
                    + (channel.fades()
                            ? "; they hold their own fades, and channel.fading adds more, so set it to none"
                            : ""));
        }
        return read;
    }

    private static boolean isTrace(Value item) {
        return !item.get("esn0_db").isAbsent();
    }

    private static double at(Value step) {
        return step.section("at", "link", "gain_db", "ramp").get("at").number(Unit.SECOND, 0, MAX_SECONDS);
    }

    private void addStep(Value item) {
        Link link = known(link(item.get("link"))).orElseThrow();
        Step step = new Step(
                at(item),
                item.get("gain_db").number(Unit.DECIBEL, -ChannelSpec.MAX_DB, ChannelSpec.MAX_DB),
                item.get("ramp").or(0.0, ramp -> ramp.number(Unit.SECOND, 0, MAX_SECONDS)));
        List<Step> earlier = steps.computeIfAbsent(link, unused -> new ArrayList<>());
        if (!earlier.isEmpty()) {
            Step last = earlier.get(earlier.size() - 1);
            // A ramp may start from a level that is set in the same second.
            if (step.atSeconds() < last.endSeconds() - SLACK_SECONDS
                    || (step.atSeconds() == last.atSeconds() && step.rampSeconds() == 0)) {
                throw item.get("at")
                        .error("another step sets " + link + " until " + Text.number(last.endSeconds())
                                + " s; begin this one later");
            }
        }
        earlier.add(step);
    }

    private void addTrace(Value item) {
        item.section("link", "every", "esn0_db");
        Link link = link(item.get("link"));
        if (tracks.containsKey(link) || steps.containsKey(link.reversed())) {
            throw item.get("link")
                    .error("the script has " + link + " already; give a link steps, or one list of levels");
        }
        Value levels = item.get("esn0_db");
        Stream<Value> each = levels.isList()
                ? levels.items().stream()
                : Arrays.stream(levels.text().strip().split("\\s+", -1)).map(word -> Value.of(word, levels.origin()));
        List<Double> levelsDb = each.map(level -> level.number(Unit.DECIBEL, -ChannelSpec.MAX_DB, ChannelSpec.MAX_DB))
                .toList();
        if (levelsDb.isEmpty()) {
            throw levels.error("the list is empty; give at least one level");
        }
        tracks.put(link, new Trace(item.get("every").number(Unit.SECOND, 1e-9, MAX_SECONDS), levelsDb));
    }

    private void addMeasured(Value script, Optional<Path> folder) {
        String name = script.text();
        Path file = folder.orElseThrow(
                        () -> script.error(
                                "an uploaded experiment cannot name a file; upload the experiment.yaml of a run that played it"))
                .resolve(name);
        Map<Link, Trace> measured = script.within(() -> MeasuredLevels.read(file, warnings));
        measured.forEach((link, trace) -> known(link).ifPresent(own -> {
            if (ideal.getOrDefault(own, false)) {
                warnings.accept("the levels of " + link + " are not played, since that link is ideal; " + advice());
            } else {
                tracks.put(link, trace);
            }
        }));
        if (tracks.isEmpty()) {
            throw script.error(name + " has levels of " + measured.keySet() + ", and this experiment's links are "
                    + ideal.keySet() + "; name the nodes alike");
        }
    }

    private Optional<Link> known(Link link) {
        return Stream.of(link, link.reversed()).filter(ideal::containsKey).findFirst();
    }

    /** In the direction written. */
    private Link link(Value value) {
        String written = value.text();
        Link link = ideal.keySet().stream()
                .flatMap(own -> Stream.of(own, own.reversed()))
                .filter(own -> YamlDocument.key(own.toString()).equals(YamlDocument.key(written)))
                .findFirst()
                .orElseThrow(() -> value.error("'" + Spelling.brief(written) + "' is no link of this experiment; "
                        + Spelling.advice(
                                written,
                                ideal.keySet().stream().map(Link::toString).toList())));
        if (ideal.getOrDefault(known(link).orElseThrow(), false)) {
            throw value.error(link + " is ideal, and has no level to move from; " + advice());
        }
        return link;
    }

    private String advice() {
        return "give it one with channel." + (channel.links().isEmpty() ? "source_relay_db" : "links");
    }
}
