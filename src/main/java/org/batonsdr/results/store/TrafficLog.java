package org.batonsdr.results.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Collectors;
import org.batonsdr.BadInputException;
import org.batonsdr.Text;
import org.batonsdr.results.TrafficCounts;

/** {@code traffic.csv}: a row for each flow and stretch of air time, in order. Any thread may add, and one flushes. */
public final class TrafficLog {
    public static final String FILE = "traffic.csv";

    private static final String HEADING = "flow," + String.join(",", TrafficCounts.NAMES);

    private final LineFile file;
    private final Queue<TrafficCounts> unwritten = new ConcurrentLinkedQueue<>();

    TrafficLog(Path folder) {
        file = new LineFile(folder.resolve(FILE), HEADING);
    }

    public void add(TrafficCounts stretch) {
        unwritten.add(stretch);
    }

    void flush() throws IOException {
        StringBuilder lines = new StringBuilder();
        for (TrafficCounts stretch = unwritten.poll(); stretch != null; stretch = unwritten.poll()) {
            lines.append(stretch.values().stream()
                    .map(TrafficLog::cell)
                    .collect(Collectors.joining(",", stretch.flow() + ",", "\n")));
        }
        if (!lines.isEmpty()) {
            file.append(lines);
        }
    }

    private static String cell(Number value) {
        return value instanceof Double seconds
                ? (seconds.isNaN() ? "" : Text.format("%.6f", seconds))
                : value.toString();
    }

    /** The whole rows of a folder's log; none if it has no log. */
    public static List<TrafficCounts> read(Path folder) {
        Path path = folder.resolve(FILE);
        try {
            String text = Files.isRegularFile(path) ? Files.readString(path) : HEADING + "\n";
            BadInputException.require(
                    text.lines().limit(1).allMatch(HEADING::equals),
                    "%s is not as Baton wrote it; restore the file",
                    path);
            return text.substring(0, text.lastIndexOf('\n') + 1)
                    .lines()
                    .skip(1)
                    .map(TrafficLog::row)
                    .toList();
        } catch (IOException | NumberFormatException | IndexOutOfBoundsException e) {
            throw new BadInputException(path + " cannot be read (" + Text.cause(e) + "); restore the file");
        }
    }

    private static TrafficCounts row(String line) {
        String[] cells = line.split(",", -1);
        return TrafficCounts.of(cells[0], name -> {
            String cell = cells[1 + TrafficCounts.NAMES.indexOf(name)];
            return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell);
        });
    }
}
