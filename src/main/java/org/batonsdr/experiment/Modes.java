package org.batonsdr.experiment;

import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.batonsdr.input.Value;
import org.batonsdr.network.policy.PolicyFamily;
import org.batonsdr.plugin.Choice;

/**
 * The keys {@code modes} and {@code policy}.
 *
 * @param experiments for each mode, the experiment with that mode's keys, and no modes of its own
 */
public record Modes(List<String> names, List<Experiment> experiments, Choice<PolicyFamily> policy) {
    /** The key that a simulation varies, and the field in which a point names its mode. */
    public static final String KEY = "mode";

    static final List<String> OWN_KEYS =
            List.of("scheme", "modulation", "component_decoder", "relay_decoder", "naive_threshold_db");

    private static final int MAX_MODES = 10;

    /** {@code reading} makes an experiment of a document that has no modes. A mode takes the first of the relays that the channel lists. */
    static Modes read(Value root, Function<Value, Experiment> reading) {
        Value list = root.get("modes");
        if (!list.isList() || list.items().isEmpty() || list.items().size() > MAX_MODES) {
            throw list.error(
                    "list up to " + MAX_MODES + " modes, each as in {name: fast, scheme: {..}, modulation: 16qam}");
        }
        List<String> names = new ArrayList<>();
        List<Experiment> experiments = new ArrayList<>();
        for (Value mode : list.items()) {
            String name = name(mode.get("name"), names);
            Value document = root.without("modes").without("policy");
            // Sections come before the keys in them.
            for (String key : mode.keys().stream()
                    .filter(key -> !key.equals("name"))
                    .sorted()
                    .toList()) {
                if (!OWN_KEYS.contains(key.split("\\.", 2)[0])) {
                    throw mode.get(key)
                            .error("all modes share this key; a mode may set " + String.join(", ", OWN_KEYS));
                }
                document = document.with(key, mode.get(key));
            }
            Value own = document;
            names.add(name);
            experiments.add(Study.within(at(name), () -> reading.apply(narrowed(own))));
        }
        Value policy = root.get("policy");
        String written = policy.or("in-turn", Value::text);
        return new Modes(names, experiments, policy.within(() -> PolicyFamily.POINT.choose(written)));
    }

    private static Value narrowed(Value document) {
        int relays = new SchemeReader(document.get("scheme")).relays();
        Value result = document;
        for (String key : List.of("relay_gain_db", "source_relay_db", "source_relay_gain_db", "geometry.relay_at")) {
            Value list =
                    Stream.of(key.split("\\.")).reduce(document.get("channel"), Value::get, (first, second) -> second);
            boolean perRelay = list.isList()
                    && (!key.contains(".") || list.items().stream().allMatch(Value::isList));
            if (perRelay && relays > 0 && list.items().size() > relays) {
                result = result.with(
                        "channel." + key,
                        Value.listOf(list.items().subList(0, relays).toArray(Value[]::new)));
            }
        }
        return result;
    }

    private static String name(Value value, List<String> taken) {
        String name = value.text().strip();
        if (!name.matches("[\\p{L}\\p{N}][\\p{L}\\p{M}\\p{N} ._/+-]{0,39}") || taken.contains(name)) {
            throw value.error(
                    taken.contains(name)
                            ? "two modes have this name; give each its own"
                            : "use up to 40 letters, digits, spaces and . _ / + -, starting with a letter or digit");
        }
        return name;
    }

    /** A mode's place in a study. */
    static Map<String, String> at(String name) {
        return Map.of(KEY, TextNode.valueOf(name).toString());
    }

    /** The place of the first mode with the most relays, whose nodes and links are those of the run. */
    int widest() {
        return IntStream.range(0, names.size())
                .reduce((best, mode) -> experiments.get(mode).scheme().relayNodes()
                                > experiments.get(best).scheme().relayNodes()
                        ? mode
                        : best)
                .orElseThrow();
    }
}
