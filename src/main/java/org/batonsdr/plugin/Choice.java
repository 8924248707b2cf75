package org.batonsdr.plugin;

import org.jspecify.annotations.Nullable;

/** A provider, and the arguments that a user gave it. */
public record Choice<P extends Provider>(P provider, Arguments arguments) {
    public String name() {
        return provider.signature().name();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Choice<?> choice
                && provider.equals(choice.provider)
                && toString().equals(choice.toString());
    }

    @Override
    public int hashCode() {
        return toString().hashCode();
    }

    @Override
    public String toString() {
        return arguments.toString();
    }
}
