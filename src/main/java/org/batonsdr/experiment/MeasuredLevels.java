package org.batonsdr.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.batonsdr.BadInputException.require;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.batonsdr.BadInputException;
import org.batonsdr.Text;
import org.batonsdr.dsp.Decibels;
import org.batonsdr.experiment.ChannelScript.Trace;
import org.batonsdr.input.Spelling;
import org.batonsdr.network.Link;
import org.batonsdr.network.Role;

/** Reads the links' levels out of a run's {@code rounds.csv}, for a script. Not thread-safe. */
public final class MeasuredLevels {
    public static final String FILE = "rounds.csv";
    /** What follows a link's name in the heading of its column. */
    public static final String SUFFIX = "_esn0_db";

    /** For all links together. They travel to each daemon in the experiment, as about 2 MB. */
    private static final int MAX_LEVELS = 400_000;

    private final Path file;
    private final Map<Link, Integer> columns = new LinkedHashMap<>();
    private final Map<Link, DoubleStream.Builder> levels = new LinkedHashMap<>();
    private final DoubleStream.Builder times = DoubleStream.builder();
    private long lineNumber = 1;

    private MeasuredLevels(Path file) {
        this.file = file;
    }

    /** Takes the file, or a results folder. Of several points it takes the first. */
    static Map<Link, Trace> read(Path given, Consumer<String> warnings) {
        Path file = Files.isDirectory(given) ? given.resolve(FILE) : given;
        require(
                Files.isRegularFile(file),
                "there is no file %s; name the %s of a live run, or list steps such as [{at: 3, link: source-destination, gain_db: -20}]",
                file,
                FILE);
        MeasuredLevels measured = new MeasuredLevels(file);
        try (BufferedReader in = new BufferedReader(new InputStreamReader(Files.newInputStream(file), UTF_8))) {
            measured.readRows(in, warnings);
        } catch (IOException e) {
            throw new BadInputException(file + " cannot be read (" + Text.cause(e) + ")");
        }
        return measured.traces(warnings);
    }

    /** The link whose levels a column holds, if it holds any. */
    public static Optional<Link> linkOf(String heading) {
        String[] ends = heading.replaceFirst(SUFFIX + "$", "").split("-", 2);
        return heading.endsWith(SUFFIX) && ends.length == 2
                ? Role.named(ends[0]).flatMap(from -> Role.named(ends[1]).map(to -> new Link(from, to)))
                : Optional.empty();
    }

    private void readRows(BufferedReader in, Consumer<String> warnings) throws IOException {
        List<String> heading = List.of(Objects.requireNonNullElse(in.readLine(), "")
                .replace("\uFEFF", "")
                .split(",", -1));
        heading.forEach(name -> linkOf(name).ifPresent(link -> columns.put(link, heading.indexOf(name))));
        int time = heading.indexOf("time_s");
        require(
                time >= 0 && !columns.isEmpty(),
                "%s lacks the column time_s, or one such as source-destination%s; name the %s of a live run",
                file,
                SUFFIX,
                FILE);
        columns.keySet().forEach(link -> levels.put(link, DoubleStream.builder()));
        double last = Double.NEGATIVE_INFINITY;
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            lineNumber++;
            String[] cells = line.split(",", -1);
            if (line.isBlank() || (cells.length < heading.size() && !in.ready())) {
                // A kill may have cut the last line short.
                continue;
            }
            require(
                    cells.length >= heading.size(),
                    "%s:%d: this line lacks columns; mend or remove it",
                    file,
                    lineNumber);
            double seconds = number(cells[time]);
            require(Double.isFinite(seconds), "%s:%d: time_s must be a number of seconds", file, lineNumber);
            if (seconds < last) {
                warnings.accept(file + " holds several points, and the script plays the first");
                return;
            }
            if (seconds > last) {
                last = seconds;
                times.add(seconds);
                columns.forEach((link, column) ->
                        Objects.requireNonNull(levels.get(link)).add(number(cells[column])));
            }
        }
    }

    /** NaN for an empty cell. */
    private double number(String cell) {
        try {
            return cell.isBlank() ? Double.NaN : Double.parseDouble(cell.replace("inf", "Infinity"));
        } catch (NumberFormatException e) {
            throw new BadInputException(file + ":" + lineNumber + ": '" + Spelling.brief(cell)
                    + "' is no number; mend or remove this line");
        }
    }

    private Map<Link, Trace> traces(Consumer<String> warnings) {
        double[] seconds = times.build().toArray();
        require(seconds.length > 1, "%s has fewer than two rounds; name the file of a longer run", file);
        double spacing = (seconds[seconds.length - 1] - seconds[0]) / (seconds.length - 1);
        int merged = (int) Math.ceil((double) seconds.length * columns.size() / MAX_LEVELS);
        if (merged > 1) {
            warnings.accept(file + " is long, so the script plays the mean power of every " + merged + " rounds");
        }
        Map<Link, Trace> traces = new LinkedHashMap<>();
        levels.forEach((link, column) -> {
            double[] db = column.build().toArray();
            Arrays.stream(db)
                    .filter(level -> !Double.isNaN(level))
                    .findFirst()
                    .ifPresent(first -> traces.put(
                            link, new Trace(spacing * merged, means(evenly(seconds, spacing, db, first), merged))));
        });
        return traces;
    }

    /** Where a round is missing or has no level, the last level holds. */
    private static double[] evenly(double[] seconds, double spacing, double[] db, double firstDb) {
        double[] even = new double[seconds.length];
        double held = firstDb;
        int row = 0;
        for (int i = 0; i < even.length; i++) {
            for (; row < seconds.length && seconds[row] - seconds[0] < (i + 0.5) * spacing; row++) {
                held = Double.isNaN(db[row]) ? held : db[row];
            }
            even[i] = held;
        }
        return even;
    }

    /** To a tenth of a dB. */
    private static List<Double> means(double[] db, int merged) {
        List<Double> means = new ArrayList<>();
        for (int from = 0; from < db.length; from += merged) {
            double mean = Decibels.of(Arrays.stream(db, from, Math.min(db.length, from + merged))
                    .map(Decibels::toRatio)
                    .average()
                    .orElseThrow());
            means.add(Math.round(10 * Math.max(-ChannelSpec.MAX_DB, Math.min(ChannelSpec.MAX_DB, mean))) / 10.0);
        }
        return List.copyOf(means);
    }
}
