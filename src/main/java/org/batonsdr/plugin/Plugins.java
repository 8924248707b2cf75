package org.batonsdr.plugin;

import static org.batonsdr.BadInputException.require;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.batonsdr.BadInputException;
import org.batonsdr.input.Spelling;

/**
 * The plug-ins of this process. Only its command line adds to them: an experiment names those that it needs, by hash, and
 * is refused where they are missing. Thread-safe.
 */
public final class Plugins {
    /** The origin of Baton's own providers. */
    public static final String BUILT_IN = "Baton";

    private static final Pattern WORD = Pattern.compile("[a-z][a-z0-9-]*+");
    private static final Map<Plugin, Set<String>> NAMES = new ConcurrentHashMap<>();
    private static final List<Plugin> LOADED = new CopyOnWriteArrayList<>();

    private Plugins() {}

    public static List<Plugin> loaded() {
        return List.copyOf(LOADED);
    }

    /** Adds a plug-in, unless the same is there. It must offer something at these points, under names of its own. */
    public static synchronized void add(Plugin plugin, List<ExtensionPoint<?>> points) {
        if (LOADED.stream().anyMatch(plugin::hasSameContent)) {
            return;
        }
        Set<String> names = points.stream()
                .flatMap(point -> plugin.providers(point.type()).stream())
                .map(provider -> provider.signature().name())
                .collect(Collectors.toUnmodifiableSet());
        require(
                !names.isEmpty(),
                "the plug-in %s offers nothing; give it a public class that implements one of %s",
                plugin.name(),
                points.stream().map(point -> point.type().getSimpleName()).collect(Collectors.joining(", ")));
        NAMES.put(plugin, names);
        LOADED.add(plugin);
        try {
            points.forEach(ExtensionPoint::requireDistinctNames);
        } catch (BadInputException e) {
            remove(plugin);
            throw e;
        }
    }

    public static synchronized void remove(Plugin plugin) {
        LOADED.remove(plugin);
        NAMES.remove(plugin);
    }

    /** The file that a provider came from, or {@link #BUILT_IN}. */
    public static String originOf(Provider provider) {
        return LOADED.stream()
                .filter(plugin -> plugin.made(provider))
                .map(Plugin::name)
                .findFirst()
                .orElse(BUILT_IN);
    }

    /** The identities of the plug-ins that offer anything named in these calls, at any depth. */
    public static List<String> namedIn(Collection<String> calls) {
        if (LOADED.isEmpty()) {
            return List.of();
        }
        Set<String> words = calls.stream()
                .flatMap(call -> WORD.matcher(call).results())
                .map(MatchResult::group)
                .collect(Collectors.toSet());
        return NAMES.entrySet().stream()
                .filter(entry -> !Collections.disjoint(entry.getValue(), words))
                .map(entry -> entry.getKey().identity())
                .sorted()
                .toList();
    }

    /** Refuses to go on without the plug-in of this identity. */
    public static void requireLoaded(String identity) {
        String name = Spelling.brief(identity.replaceFirst("@\\p{XDigit}*+$", ""));
        if (LOADED.stream().noneMatch(plugin -> identity.endsWith("@" + plugin.hash()))) {
            throw new BadInputException(
                    LOADED.stream().anyMatch(plugin -> plugin.name().equals(name))
                            ? "the plug-in " + name
                                    + " differs from the one that this run was made with; give every process the same file"
                            : "the plug-in " + name + " is not loaded; start this process with --plugin " + name);
        }
    }
}
