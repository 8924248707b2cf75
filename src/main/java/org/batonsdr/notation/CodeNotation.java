package org.batonsdr.notation;

import static java.util.Objects.requireNonNull;
import static org.batonsdr.BadInputException.require;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.batonsdr.BadInputException;
import org.batonsdr.Lazy;
import org.batonsdr.algebra.BitMatrix;
import org.batonsdr.algebra.GaloisField;
import org.batonsdr.algebra.Polynomial;
import org.batonsdr.code.BchCode;
import org.batonsdr.code.CumulativeGoppa;
import org.batonsdr.code.GoppaCode;
import org.batonsdr.code.LinearCode;
import org.batonsdr.code.MatrixCode;
import org.batonsdr.code.ReedMullerCode;
import org.batonsdr.code.ReedSolomonCode;
import org.batonsdr.code.Uncoded;
import org.batonsdr.design.Found;
import org.batonsdr.design.LocalSearchRunner;
import org.batonsdr.design.PolynomialSearch;
import org.batonsdr.design.SearchRunner;
import org.batonsdr.input.Spelling;
import org.batonsdr.input.TextFile;

/**
 * Reads a code's name, such as {@code rs(15,3)} or {@code goppa(m=4, n=15, g=x^2+x+a^3)}.
 *
 * @param folder what a matrix file's path is relative to; empty where no file may be read
 * @param runner where a search for a Goppa polynomial runs
 */
public record CodeNotation(Optional<Path> folder, SearchRunner runner) {
    private static final Pattern CALL = Pattern.compile("([\\p{L}-]+)\\s*+\\((.*)\\)", Pattern.DOTALL);
    private static final List<String> FAMILIES =
            List.of("goppa", "rs", "bch", "tdcg", "rm", "uncoded", "generator", "parity");

    /** A code, with the search that chose its polynomial if there was one. */
    public record Parsed(LinearCode code, Optional<Found<Polynomial>> search) {}

    /** For names that need no file. */
    public CodeNotation() {
        this(Optional.empty(), new LocalSearchRunner());
    }

    public LinearCode code(String text) {
        return parse(text, 1).code();
    }

    /** {@code listed} is how many of the best polynomials a search reports. */
    public Parsed parse(String text, int listed) {
        Matcher call = CALL.matcher(text.strip().replaceAll("^[“”‘’]|[“”‘’]$", ""));
        require(
                call.matches(),
                "cannot read the code '%s'; write it like rs(15,3) or goppa(m=4, n=15, g=x^2+x+a^3)",
                Spelling.brief(text));
        String family = Spelling.word(call.group(1));
        String inside = call.group(2);
        if (family.equals("goppa")) {
            return goppa(new Arguments(family, inside, "m", "n", "g", "r", "locators", "poly"), listed);
        }
        return new Parsed(
                switch (family) {
                    case "rs", "reedsolomon" -> reedSolomon(new Arguments(family, inside, "n", "k").also("m", "poly"));
                    case "bch" -> bch(new Arguments(family, inside, "n", "k").also("poly"));
                    case "tdcg" -> pair(new Arguments(family, inside, "n", "k"), CumulativeGoppa::of);
                    case "rm", "reedmuller" -> pair(new Arguments(family, inside, "r", "m"), ReedMullerCode::new);
                    case "uncoded" -> new Uncoded(new Arguments(family, inside, "n").integer("n"));
                    case "generator" -> MatrixCode.ofGenerator(matrix(inside));
                    case "parity" -> MatrixCode.ofParityCheck(matrix(inside));
                    default ->
                        throw new BadInputException("there is no code family '" + Spelling.brief(family) + "'; "
                                + Spelling.advice(family, FAMILIES));
                },
                Optional.empty());
    }

    private static LinearCode pair(Arguments arguments, BiFunction<Integer, Integer, LinearCode> make) {
        return make.apply(
                arguments.integer(arguments.positional.get(0)), arguments.integer(arguments.positional.get(1)));
    }

    private static LinearCode reedSolomon(Arguments arguments) {
        int n = arguments.integer("n");
        int m = arguments.has("m") ? arguments.integer("m") : ReedSolomonCode.fieldDegree(n);
        return new ReedSolomonCode(n, arguments.integer("k"), arguments.field(m));
    }

    private static LinearCode bch(Arguments arguments) {
        int n = arguments.integer("n");
        return new BchCode(n, arguments.integer("k"), arguments.field(BchCode.fieldDegree(n)));
    }

    private Parsed goppa(Arguments arguments, int listed) {
        GaloisField field = arguments.field(arguments.integer("m"));
        int[] locators = locators(arguments, field);
        require(
                arguments.has("g") != arguments.has("r"),
                "goppa needs either g=, its polynomial, or r=, the degree to search in");
        if (arguments.has("g")) {
            return new Parsed(
                    new GoppaCode(AlgebraNotation.polynomial(arguments.text("g"), field), locators), Optional.empty());
        }
        Found<Polynomial> found =
                PolynomialSearch.of(field, locators, arguments.integer("r")).find(runner, listed);
        return new Parsed(new GoppaCode(found.winner(), locators), Optional.of(found));
    }

    private static int[] locators(Arguments arguments, GaloisField field) {
        if (!arguments.has("locators")) {
            return GoppaCode.defaultLocators(field, arguments.has("n") ? arguments.integer("n") : field.order());
        }
        int[] locators = Arrays.stream(
                        arguments.text("locators").replaceAll("[\\[\\]]", "").split(",", GoppaCode.MAX_LENGTH + 1))
                .mapToInt(element -> AlgebraNotation.element(element, field))
                .toArray();
        require(
                !arguments.has("n") || arguments.integer("n") == locators.length,
                "n does not match the %d locators; drop n, or mend the list",
                locators.length);
        return locators;
    }

    private BitMatrix matrix(String inside) {
        if (inside.matches("[01,;\\s\\[\\]]++")) {
            return MatrixFile.parse(inside.replace(inside.contains(";") ? ';' : ',', '\n'), "the matrix");
        }
        String path = inside.strip().replaceFirst("(?i)^file\\s*=\\s*", "").replaceAll("^[\"']|[\"']$", "");
        Path base = folder.orElseThrow(() -> new BadInputException(
                "no file can be read from here; write the rows inline, as in generator(1011, 0110)"));
        try {
            Path file = base.resolve(path);
            return MatrixFile.parse(TextFile.read(file, 2 * TextFile.MAX_BYTES), file.toString());
        } catch (InvalidPathException e) {
            throw new BadInputException("'" + Spelling.brief(path) + "' is not a path; name a matrix file");
        }
    }

    /** The arguments in the brackets: by place for the first names, and as {@code name=value} for any. */
    private static final class Arguments {
        private final String family;
        private final String inside;
        private final List<String> positional;
        private final List<String> known;
        private final Lazy<Map<String, String>> values = new Lazy<>(this::split);

        Arguments(String family, String inside, String... positional) {
            require(
                    inside.length() <= 1 << 16,
                    "the arguments of %s are longer than the limit of 65536 characters",
                    family);
            this.family = family;
            this.inside = Spelling.plain(inside);
            this.positional = List.of(positional);
            known = new ArrayList<>(this.positional);
        }

        Arguments also(String... names) {
            known.addAll(List.of(names));
            return this;
        }

        private Map<String, String> split() {
            Map<String, String> result = new HashMap<>();
            for (String argument : inside.split("[,;](?![^\\[\\]]*+\\])", -1)) {
                String[] sides = argument.split("=", 2);
                require(
                        sides.length == 2 || result.size() < positional.size(),
                        "%s takes %s, and '%s' is one too many",
                        family,
                        String.join(", ", known),
                        Spelling.brief(argument.strip()));
                String name = sides.length == 2 ? sides[0].strip() : positional.get(result.size());
                require(
                        known.contains(name),
                        "%s has no argument '%s'; %s",
                        family,
                        Spelling.brief(name),
                        Spelling.advice(name, known));
                require(
                        result.put(name, sides[sides.length - 1].strip()) == null,
                        "%s is given twice in %s; keep one",
                        name,
                        family);
            }
            return result;
        }

        boolean has(String name) {
            return values.get().containsKey(name);
        }

        String text(String name) {
            require(has(name), "%s needs %s; add it", family, name);
            return requireNonNull(values.get().get(name));
        }

        int integer(String name) {
            require(
                    text(name).matches("\\d{1,9}"),
                    "%s in %s must be a whole number, not '%s'",
                    name,
                    family,
                    Spelling.brief(text(name)));
            return Integer.parseInt(text(name));
        }

        GaloisField field(int degree) {
            return has("poly")
                    ? new GaloisField(degree, AlgebraNotation.binaryPolynomial(text("poly")))
                    : new GaloisField(degree);
        }
    }
}
