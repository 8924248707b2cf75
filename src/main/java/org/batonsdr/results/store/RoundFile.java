package org.batonsdr.results.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.RandomAccessFile;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.batonsdr.BadInputException;
import org.batonsdr.Text;
import org.batonsdr.experiment.MeasuredLevels;
import org.batonsdr.network.Link;
import org.batonsdr.results.PointResult;
import org.batonsdr.results.RoundCounts;
import org.batonsdr.results.RunResult;

/** The format of {@code rounds.csv}, with a column for each of these links. Immutable. */
public record RoundFile(List<Link> links) {
    public static final String NAME = MeasuredLevels.FILE;

    private static final List<String> LEADING = List.of(
            "time_s",
            "mode",
            "sent",
            "dropped",
            "delivered",
            "delivered_bits",
            "missed",
            "air_s",
            "point",
            "snr_db",
            "decoder");

    /** The label comes last, since it alone may hold a comma. */
    String heading() {
        return String.join(",", LEADING)
                + links.stream().map(link -> "," + link + MeasuredLevels.SUFFIX).collect(Collectors.joining())
                + ",label";
    }

    String line(RoundCounts round) {
        RoundCounts.Frames frames = round.frames();
        StringJoiner cells = new StringJoiner(",", "", "\n");
        Stream.of(
                        decimal(round.seconds(), 7),
                        round.mode(),
                        frames.sent(),
                        frames.dropped(),
                        frames.delivered(),
                        frames.deliveredBits(),
                        frames.missed(),
                        decimal(round.airSeconds(), 9),
                        round.point(),
                        Double.isNaN(round.snrDb()) ? "" : decimal(round.snrDb(), 6),
                        round.decoder())
                .forEach(cell -> cells.add(cell.toString()));
        for (Link link : links) {
            Double db = round.esn0Db().get(link);
            cells.add(db == null ? "" : db.isInfinite() ? "-inf" : decimal(db, 2));
        }
        String label = round.label();
        return cells.add(label.contains(",") || label.contains("\"") ? '"' + label.replace("\"", "\"\"") + '"' : label)
                .toString();
    }

    private static String decimal(double value, int places) {
        return BigDecimal.valueOf(value)
                .setScale(places, RoundingMode.HALF_EVEN)
                .stripTrailingZeros()
                .toPlainString();
    }

    private RoundCounts round(String line) {
        String[] cells = line.split(",", LEADING.size() + links.size() + 1);
        Map<Link, Double> levels = new LinkedHashMap<>();
        for (int i = 0; i < links.size(); i++) {
            String cell = cells[LEADING.size() + i];
            if (!cell.isEmpty()) {
                levels.put(links.get(i), cell.equals("-inf") ? Double.NEGATIVE_INFINITY : Double.parseDouble(cell));
            }
        }
        String label = cells[LEADING.size() + links.size()];
        return new RoundCounts(
                Integer.parseInt(cells[8]),
                cells[9].isEmpty() ? Double.NaN : Double.parseDouble(cells[9]),
                Double.parseDouble(cells[0]),
                Double.parseDouble(cells[7]),
                cells[1],
                cells[10],
                new RoundCounts.Frames(
                        Long.parseLong(cells[2]),
                        Long.parseLong(cells[6]),
                        Long.parseLong(cells[3]),
                        Long.parseLong(cells[4]),
                        Long.parseLong(cells[5])),
                levels,
                label.startsWith("\"") ? label.substring(1, label.length() - 1).replace("\"\"", "\"") : label);
    }

    /** Hands on the rounds of a folder that its stored counts hold, in order. A killed or running run may have written a few more. */
    public static void read(Path folder, RunResult stored, Consumer<RoundCounts> each) {
        try {
            scan(folder.resolve(NAME), stored, (round, endByte) -> each.accept(round));
        } catch (IOException e) {
            throw new BadInputException(folder.resolve(NAME) + " cannot be read (" + Text.cause(e) + ")");
        }
    }

    /** Also tells at which byte each row ends. Returns the file's format, if it has a heading. */
    static Optional<RoundFile> scan(Path file, RunResult stored, ObjLongConsumer<RoundCounts> each) throws IOException {
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        try (RandomAccessFile whole = new RandomAccessFile(file.toFile(), "r");
                BufferedReader in = new BufferedReader(new InputStreamReader(Files.newInputStream(file), UTF_8))) {
            long size = LineFile.wholeLines(whole);
            if (size == 0) {
                return Optional.empty();
            }
            String heading = Objects.requireNonNullElse(in.readLine(), "");
            RoundFile format = new RoundFile(Arrays.stream(heading.split(",", -1))
                    .flatMap(name -> MeasuredLevels.linkOf(name).stream())
                    .toList());
            long end = heading.getBytes(UTF_8).length;
            whole.seek(Math.min(end, size - 1));
            if (!heading.equals(format.heading()) || whole.read() != '\n') {
                throw changed(file, 1);
            }
            end++;
            long[] room = stored.points().stream()
                    .mapToLong(PointResult::accountedFor)
                    .toArray();
            for (long number = 2; end < size; number++) {
                String line = Objects.requireNonNullElse(in.readLine(), "");
                RoundCounts round;
                try {
                    round = format.round(line);
                } catch (NumberFormatException | IndexOutOfBoundsException e) {
                    throw changed(file, number);
                }
                if (round.point() < 0
                        || round.point() >= room.length
                        || round.frames().sent() > room[round.point()]) {
                    break;
                }
                room[round.point()] -= round.frames().sent();
                end += line.getBytes(UTF_8).length + 1;
                each.accept(round, end);
            }
            return Optional.of(format);
        }
    }

    private static BadInputException changed(Path file, long line) {
        return new BadInputException(
                file + ":" + line + ": this line is not as Baton wrote it; restore the file, or move it away");
    }
}
