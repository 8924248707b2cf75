package org.batonsdr.plugin;

import static org.batonsdr.BadInputException.require;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.batonsdr.BadInputException;
import org.batonsdr.input.Spelling;

/**
 * One kind of provider, with those that Baton and the loaded plug-ins offer.
 *
 * @param key what {@code baton list} calls them all
 * @param label what messages call one
 * @param example how one is written
 */
public record ExtensionPoint<P extends Provider>(Class<P> type, String key, String label, String example) {
    private static final Map<Class<?>, List<?>> BUILT_IN = new ConcurrentHashMap<>();

    /** Baton's own first, then each plug-in's. */
    public List<P> providers() {
        Stream<P> own =
                BUILT_IN.computeIfAbsent(type, unused -> findBuiltIn()).stream().map(type::cast);
        return Stream.concat(own, Plugins.loaded().stream().flatMap(plugin -> plugin.providers(type).stream()))
                .toList();
    }

    private List<Provider> findBuiltIn() {
        Stream<Provider> inTables = load(ProviderTable.class).flatMap(table -> table.providers().stream());
        return Stream.<Provider>concat(inTables.filter(type::isInstance), load(type))
                .toList();
    }

    private static <S> Stream<S> load(Class<S> service) {
        return ServiceLoader.load(service, service.getClassLoader()).stream().map(ServiceLoader.Provider::get);
    }

    /** Whether a call names one of its providers. */
    public boolean offers(String text) {
        return providers().stream().anyMatch(provider -> provider.signature().isCalledBy(text));
    }

    /** Reads a call that may name no file. */
    public Choice<P> choose(String text) {
        return choose(text, Map.of(), Optional.empty());
    }

    /**
     * Reads a call such as {@code scl(list=8)}.
     *
     * @param more arguments that were given as keys beside it; those that it does not declare are passed over
     * @param folder what paths are relative to; empty where no file may be read
     */
    public Choice<P> choose(String text, Map<String, String> more, Optional<Path> folder) {
        Call call = Call.parse(text)
                .orElseThrow(() -> new BadInputException(
                        "cannot read the " + label + " '" + Spelling.brief(text) + "'; write it like " + example));
        List<P> known = providers();
        P provider = known.stream()
                .filter(candidate -> candidate.signature().answersTo(call.name()))
                .findFirst()
                .orElseThrow(() -> unknown(call.name(), known));
        return new Choice<>(provider, Arguments.bind(provider.signature(), call, more, folder));
    }

    private BadInputException unknown(String name, List<P> known) {
        String advice = Spelling.advice(
                name,
                known.stream().map(provider -> provider.signature().name()).toList());
        return new BadInputException("there is no " + label + " '" + Spelling.brief(name) + "'; " + advice
                + (advice.endsWith("?") ? "" : ", or load yours with --plugin"));
    }

    /** Refuses a plug-in that takes a name which is in use, since a file would then mean two things. */
    void requireDistinctNames() {
        List<P> known = providers();
        for (int i = 0; i < known.size(); i++) {
            P later = known.get(i);
            for (P earlier : known.subList(0, i)) {
                require(
                        !earlier.signature().answersTo(later.signature().name()),
                        "%s offers the %s %s, and so does %s; rename it",
                        Plugins.originOf(later),
                        label,
                        later.signature().name(),
                        Plugins.originOf(earlier));
            }
        }
    }
}
