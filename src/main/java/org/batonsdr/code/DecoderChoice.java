package org.batonsdr.code;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.batonsdr.BadInputException;
import org.batonsdr.input.Spelling;
import org.batonsdr.plugin.Choice;

/**
 * What a user chose to decode single words with.
 *
 * @param named empty for each code's own default
 */
public record DecoderChoice(Optional<Choice<DecoderFamily>> named) {
    public static final DecoderChoice AUTO = new DecoderChoice(Optional.empty());

    public static DecoderChoice parse(String text) {
        return Spelling.word(Spelling.brief(text)).equals("auto")
                ? AUTO
                : new DecoderChoice(Optional.of(DecoderFamily.POINT.choose(text)));
    }

    /** The default of these codes, by name if they agree in it. */
    public static DecoderChoice defaultOf(List<LinearCode> codes) {
        return codes.stream().map(LinearCode::defaultDecoder).distinct().count() == 1
                ? parse(codes.get(0).defaultDecoder())
                : AUTO;
    }

    public Decoder newDecoder(LinearCode code, int frames) {
        Choice<DecoderFamily> choice = named.orElseGet(() -> DecoderFamily.POINT.choose(code.defaultDecoder()));
        Function<LinearCode, Decoder> family = some -> choice.provider().newDecoder(some, choice.arguments(), frames);
        return code instanceof DerivedCode derived ? derived.ownOrBorrowed(family, frames) : family.apply(code);
    }

    /** As {@link #newDecoder}, but a hard one gives way to the code's default. */
    public Decoder newSoftDecoder(LinearCode code, int frames) {
        Decoder chosen = newDecoder(code, frames);
        return chosen.isSoft() ? chosen : AUTO.newDecoder(code, frames);
    }

    /** A decoder with {@link SoftOutput}: the chosen one, else the code's default, else the first of all that takes the code. */
    public Optional<Decoder> newSoftOutputDecoder(LinearCode code, int frames) {
        Stream<String> others = DecoderFamily.POINT.providers().stream()
                .map(family -> family.signature().name());
        return Stream.concat(Stream.of(toString(), "auto"), others)
                .flatMap(name -> tryDecoder(name, code, frames).stream())
                .filter(SoftOutput.class::isInstance)
                .findFirst();
    }

    private static Optional<Decoder> tryDecoder(String name, LinearCode code, int frames) {
        try {
            return Optional.of(code.newDecoder(name, frames));
        } catch (BadInputException e) {
            return Optional.empty();
        }
    }

    @Override
    public String toString() {
        return named.map(Choice::toString).orElse("auto");
    }
}
