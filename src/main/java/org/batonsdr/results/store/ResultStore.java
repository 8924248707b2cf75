package org.batonsdr.results.store;

import static java.util.Objects.requireNonNull;
import static org.batonsdr.BadInputException.require;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.batonsdr.BadInputException;
import org.batonsdr.Failure;
import org.batonsdr.Text;
import org.batonsdr.Version;
import org.batonsdr.input.Spelling;
import org.batonsdr.network.Link;
import org.batonsdr.results.BurstFades;
import org.batonsdr.results.RoundCounts;
import org.batonsdr.results.RunResult;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.sqlite.SQLiteConfig;

/**
 * A run's folder, with its raw counts in an SQLite database. Each save is one transaction in write-ahead mode, so a kill
 * or a full disk leaves the last whole one. One thread uses a store at a time.
 */
public final class ResultStore implements AutoCloseable {
    public static final String FILE = "results.db";
    /** Kept in SQLite's {@code user_version}. */
    static final int SCHEMA_VERSION = 2;

    private final Path folder;
    private final FolderLock lock;
    private final Connection connection;
    private final FadeLog fades;
    private final RadioLog radios;
    private final TrafficLog traffic;
    private @Nullable RoundLog rounds;
    private @Nullable RunResult saved;

    private ResultStore(FolderLock lock, Connection connection) {
        this.folder = lock.folder();
        this.lock = lock;
        this.connection = connection;
        fades = new FadeLog(folder);
        radios = new RadioLog(folder);
        traffic = new TrafficLog(folder);
    }

    /**
     * Opens a folder for writing, making it if need be.
     *
     * @throws BadInputException if another run has it open
     */
    public static ResultStore open(Path given) {
        require(!StudyFolder.exists(given), "%s holds a study; vary the same keys, or choose another --out", given);
        FolderLock lock = FolderLock.take(given);
        Path folder = lock.folder();
        try {
            if (Files.exists(folder.resolve(FILE))) {
                find(folder);
            }
            SQLiteConfig config = new SQLiteConfig();
            config.setJournalMode(SQLiteConfig.JournalMode.WAL);
            config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
            Connection connection = config.createConnection(url(folder));
            connection.setAutoCommit(false);
            return new ResultStore(lock, connection);
        } catch (SQLException | BadInputException e) {
            lock.close();
            throw e instanceof BadInputException bad ? bad : writeFailure(given, e);
        }
    }

    private static String url(Path folder) {
        return "jdbc:sqlite:" + folder.resolve(FILE).toUri();
    }

    /** Reads a finished or running run. */
    public static RunResult read(Path folder) {
        return find(folder)
                .orElseThrow(
                        () -> new BadInputException(folder + " holds no results; name the folder that a run printed"));
    }

    /** The run in a folder, if there is one. */
    public static Optional<RunResult> find(Path given) {
        Path folder =
                given.endsWith(FILE) ? requireNonNull(given.toAbsolutePath().getParent()) : given;
        if (!Files.isRegularFile(folder.resolve(FILE))) {
            return Optional.empty();
        }
        SQLiteConfig config = new SQLiteConfig();
        config.setReadOnly(true);
        // A closed store in a folder that cannot be written has no log, and SQLite must be told not to start one.
        boolean frozen = !Files.isWritable(folder) && !Files.exists(folder.resolve(FILE + "-wal"));
        try (Connection connection = config.createConnection(url(folder) + (frozen ? "?immutable=1" : ""))) {
            connection.setAutoCommit(false);
            Tables tables = new Tables(new Sql(connection));
            int version = tables.version();
            require(
                    version <= SCHEMA_VERSION,
                    "%s has store version %d, and Baton %s reads up to version %d; upgrade Baton",
                    folder,
                    version,
                    Version.CURRENT,
                    SCHEMA_VERSION);
            return version == 0 ? Optional.empty() : Optional.of(tables.read());
        } catch (SQLException e) {
            throw new BadInputException(folder.resolve(FILE) + " cannot be read as Baton's results (" + Text.cause(e)
                    + "); name another folder");
        }
    }

    public Path folder() {
        return folder;
    }

    /**
     * Starts a run here, or continues the one that is here.
     *
     * @throws BadInputException if that is of another experiment
     */
    public RunResult begin(RunResult fresh) {
        Optional<RunResult> earlier = find(folder);
        earlier.ifPresent(old -> requireSame(folder, old, fresh));
        RunResult start = earlier.map(fresh::continuing).orElse(fresh);
        save(start);
        try {
            Files.writeString(folder.resolve("experiment.yaml"), start.experiment());
        } catch (IOException e) {
            throw writeFailure(folder, e);
        }
        return start;
    }

    static void requireSame(Path folder, RunResult stored, RunResult fresh) {
        require(
                stored.identity().equals(fresh.identity()),
                "%s holds another experiment (%s); choose another --out",
                folder,
                difference(stored.identity(), fresh.identity()));
    }

    private static String difference(String stored, String wanted) {
        List<String> there = stored.lines().toList();
        List<String> here = wanted.lines().toList();
        return there.stream()
                .filter(line -> !here.contains(line))
                .findFirst()
                .map(line -> "it has " + Spelling.brief(line.strip()))
                .or(() -> here.stream()
                        .filter(line -> !there.contains(line))
                        .findFirst()
                        .map(line -> "it lacks " + Spelling.brief(line.strip())))
                .orElse("its settings differ");
    }

    /** Takes a live run's fades, from any thread. */
    public Consumer<BurstFades> fades() {
        return fades;
    }

    /** Takes what becomes of a live run's datagrams, from any thread. */
    public TrafficLog traffic() {
        return traffic;
    }

    /** Takes the settings of a live run's radios, from any thread. */
    public RadioLog radios() {
        return radios;
    }

    /** Takes the rounds of the live run that has begun here, from any thread. */
    public RoundCounts.Sink rounds(List<Link> links) {
        try {
            rounds = new RoundLog(folder, links, requireNonNull(saved));
            return rounds;
        } catch (IOException e) {
            throw writeFailure(folder, e);
        }
    }

    /** Writes what has changed since the last save. The fades and rounds go first, so that no stored count lacks its own. */
    public void save(RunResult result) {
        try {
            fades.flush();
            radios.flush();
            traffic.flush();
            new Tables(new Sql(connection)).write(result, saved);
            if (rounds != null) {
                rounds.flush(result);
            }
            connection.commit();
            saved = result;
        } catch (SQLException | IOException e) {
            throw writeFailure(folder, e);
        }
    }

    static Failure writeFailure(Path folder, Exception cause) {
        return new Failure(
                "the results cannot be written to " + folder + " (" + Text.cause(cause)
                        + "); what was saved is kept, so free some space and run the same command again with this folder as --out",
                cause);
    }

    @Override
    public void close() {
        try {
            connection.close();
        } catch (SQLException e) {
            LoggerFactory.getLogger(ResultStore.class).warn("{} did not close cleanly: {}", folder, Text.cause(e));
        } finally {
            lock.close();
        }
    }
}
