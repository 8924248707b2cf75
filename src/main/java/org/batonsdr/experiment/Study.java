package org.batonsdr.experiment;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.batonsdr.BadInputException;
import org.batonsdr.design.SearchRunner;

/**
 * An experiment with some keys varied: one part for each combination of their values. Each part is an experiment like any
 * other, and gives the counts that it would give alone. A plain experiment is a study of no keys and one part.
 *
 * @param shared the settings that no part changes and that decide what counts mean, as text to compare
 */
public record Study(List<Part> parts, String shared) {
    /** The key whose values are named sets of other keys. */
    public static final String CASE = "case";

    /** {@code at} is as {@link Settings} describes it. */
    public record Part(Map<String, String> at, Experiment experiment) {
        /** Does something with the experiment, and says in any complaint which part it was. */
        public <T> T map(Function<Experiment, T> work) {
            return within(at, () -> work.apply(experiment));
        }
    }

    /** Runs code that may find fault with one part, and names that part in its complaint. */
    public static <T> T within(Map<String, String> at, Supplier<T> work) {
        try {
            return work.get();
        } catch (BadInputException e) {
            throw at.isEmpty() ? e : e.at("with " + Settings.describe(at));
        }
    }

    /** The first part, which is the whole of a plain experiment. */
    public ResolvedExperiment resolveFirst(SearchRunner searches) {
        return parts.get(0).map(new Resolver(searches)::resolve);
    }

    /** With a part for each mode of each part, as a simulation runs them. */
    public Study byModes() {
        List<Part> all = new ArrayList<>();
        for (Part part : parts) {
            Optional<Modes> modes = part.experiment.modes();
            for (int mode = 0; modes.isPresent() && mode < modes.get().names().size(); mode++) {
                Map<String, String> at = new LinkedHashMap<>(part.at);
                at.putAll(Modes.at(modes.get().names().get(mode)));
                all.add(new Part(at, modes.get().experiments().get(mode)));
            }
            if (modes.isEmpty()) {
                all.add(part);
            }
        }
        return new Study(all, shared);
    }

    List<String> keys() {
        return List.copyOf(parts.get(0).at().keySet());
    }

    public boolean varies() {
        return !keys().isEmpty();
    }
}
