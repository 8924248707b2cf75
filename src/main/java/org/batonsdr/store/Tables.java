package org.batonsdr.store;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.batonsdr.Text;
import org.batonsdr.results.AirCounts;
import org.batonsdr.results.PointCounts;
import org.batonsdr.results.PointResult;
import org.batonsdr.results.RunResult;
import org.batonsdr.results.StopReason;
import org.batonsdr.results.Warning;
import org.batonsdr.statistics.DecoderCounts;
import org.jspecify.annotations.Nullable;

/** The store's schema, and the mapping between its rows and a {@link RunResult}. */
final class Tables {
    private static final List<String> VERSION_1 = List.of(
            "CREATE TABLE run (id INTEGER PRIMARY KEY CHECK (id = 0), name TEXT NOT NULL, level TEXT NOT NULL, experiment TEXT NOT NULL, identity TEXT NOT NULL,"
                    + " seed INTEGER NOT NULL, baton_version TEXT NOT NULL, started TEXT NOT NULL, snr_is TEXT NOT NULL)",
            "CREATE TABLE figures (name TEXT PRIMARY KEY, value REAL NOT NULL)",
            "CREATE TABLE decoders (decoder INTEGER PRIMARY KEY, name TEXT NOT NULL, method TEXT NOT NULL)",
            "CREATE TABLE points (point INTEGER PRIMARY KEY, snr_db REAL NOT NULL, esn0_db REAL NOT NULL, ebn0_db REAL NOT NULL, variant TEXT NOT NULL,"
                    + " stopped_by TEXT NOT NULL, missed INTEGER NOT NULL, dropped INTEGER NOT NULL, relay TEXT NOT NULL)",
            "CREATE TABLE levels (point INTEGER, sender TEXT, signal REAL NOT NULL, noise REAL NOT NULL, PRIMARY KEY (point, sender))",
            "CREATE TABLE counts (point INTEGER, decoder INTEGER, source INTEGER, frames INTEGER NOT NULL, frame_errors INTEGER NOT NULL, bits INTEGER NOT NULL,"
                    + " bit_errors INTEGER NOT NULL, units INTEGER NOT NULL, errored_units INTEGER NOT NULL, frame_error_squares REAL NOT NULL,"
                    + " bit_error_squares REAL NOT NULL, PRIMARY KEY (point, decoder, source))");
    private static final List<String> VERSION_2 = List.of(
            "ALTER TABLE points ADD COLUMN sent INTEGER",
            "CREATE TABLE warnings (warning INTEGER PRIMARY KEY, cause TEXT NOT NULL, message TEXT NOT NULL)",
            "CREATE TABLE warned_points (warning INTEGER, point INTEGER, PRIMARY KEY (warning, point))");
    /** What each version adds to the one before. Reading leaves a store as it is; writing first brings it up to date. */
    private static final List<List<String>> MIGRATIONS = List.of(VERSION_1, VERSION_2);

    private interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    private Tables() {}

    static int version(Connection connection) throws SQLException {
        return query(connection, "PRAGMA user_version", row -> row.getInt(1)).get(0);
    }

    static void write(Connection connection, RunResult result, @Nullable RunResult saved) throws SQLException {
        if (saved == null) {
            migrate(connection);
            writeHead(connection, result);
        }
        if (saved == null || !saved.warnings().equals(result.warnings())) {
            writeWarnings(connection, result.warnings());
        }
        for (Map.Entry<String, Double> figure : result.figures().entrySet()) {
            put(connection, "figures", figure.getKey(), figure.getValue());
        }
        for (int id = 0; id < result.points().size(); id++) {
            PointResult point = result.points().get(id);
            if (saved == null
                    || id >= saved.points().size()
                    || !point.equals(saved.points().get(id))) {
                writePoint(connection, id, point.interrupted());
            }
        }
    }

    private static void migrate(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            for (List<String> step : MIGRATIONS.subList(version(connection), ResultStore.SCHEMA_VERSION)) {
                for (String change : step) {
                    statement.executeUpdate(change);
                }
            }
            statement.executeUpdate("PRAGMA user_version = " + ResultStore.SCHEMA_VERSION);
        }
    }

    private static void writeWarnings(Connection connection, List<Warning> warnings) throws SQLException {
        for (int id = 0; id < warnings.size(); id++) {
            Warning warning = warnings.get(id);
            put(connection, "warnings", id, warning.cause(), warning.message());
            for (int point : warning.points()) {
                put(connection, "warned_points", id, point);
            }
        }
    }

    private static void writeHead(Connection connection, RunResult result) throws SQLException {
        put(
                connection,
                "run",
                0,
                result.name(),
                Text.label(result.level()),
                result.experiment(),
                result.identity(),
                result.seed(),
                result.batonVersion(),
                result.started().toString(),
                result.perBit() ? "ebn0" : "esn0");
        for (int id = 0; id < result.decoders().size(); id++) {
            put(
                    connection,
                    "decoders",
                    id,
                    result.decoders().get(id).name(),
                    result.decoders().get(id).method());
        }
    }

    private static void writePoint(Connection connection, int id, PointResult point) throws SQLException {
        AirCounts air = point.air();
        put(
                connection,
                "points",
                id,
                point.snrDb(),
                point.esn0Db(),
                point.ebn0Db(),
                point.variant(),
                point.stoppedBy().key(),
                air.missed(),
                air.dropped(),
                air.relay(),
                air.sent().isPresent() ? air.sent().getAsLong() : null);
        for (Map.Entry<String, AirCounts.Level> level : air.levels().entrySet()) {
            put(
                    connection,
                    "levels",
                    id,
                    level.getKey(),
                    level.getValue().signal(),
                    level.getValue().noise());
        }
        for (int decoder = 0; decoder < point.counts().byDecoder().size(); decoder++) {
            List<DecoderCounts> parts = point.counts().byDecoder().get(decoder);
            for (int source = 0; source < parts.size(); source++) {
                DecoderCounts c = parts.get(source);
                put(
                        connection,
                        "counts",
                        id,
                        decoder,
                        source,
                        c.frames(),
                        c.frameErrors(),
                        c.bits(),
                        c.bitErrors(),
                        c.units(),
                        c.erroredUnits(),
                        c.frameErrorSquares(),
                        c.bitErrorSquares());
            }
        }
    }

    private static void put(Connection connection, String table, @Nullable Object... values) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(
                "INSERT OR REPLACE INTO " + table + " VALUES (?" + ", ?".repeat(values.length - 1) + ")")) {
            for (int i = 0; i < values.length; i++) {
                statement.setObject(i + 1, values[i]);
            }
            statement.executeUpdate();
        }
    }

    static RunResult read(Connection connection) throws SQLException {
        int version = version(connection);
        List<Warning> warnings = version < 2
                ? List.of()
                : query(connection, "SELECT * FROM warnings ORDER BY warning", row -> readWarning(connection, row));
        List<RunResult.Decoder> decoders = query(
                connection,
                "SELECT * FROM decoders ORDER BY decoder",
                row -> new RunResult.Decoder(row.getString("name"), row.getString("method")));
        List<PointResult> points = query(
                connection,
                "SELECT * FROM points ORDER BY point",
                row -> readPoint(connection, row, decoders.size(), version));
        Map<String, Double> figures = new TreeMap<>();
        query(connection, "SELECT * FROM figures", row -> Map.entry(row.getString("name"), row.getDouble("value")))
                .forEach(entry -> figures.put(entry.getKey(), entry.getValue()));
        return query(
                        connection,
                        "SELECT * FROM run",
                        row -> new RunResult(
                                row.getString("name"),
                                RunResult.Level.valueOf(row.getString("level").toUpperCase(Locale.ROOT)),
                                row.getString("experiment"),
                                row.getString("identity"),
                                row.getLong("seed"),
                                row.getString("baton_version"),
                                Instant.parse(row.getString("started")),
                                row.getString("snr_is").equals("ebn0"),
                                decoders,
                                points,
                                figures,
                                warnings))
                .get(0);
    }

    private static Warning readWarning(Connection connection, ResultSet warning) throws SQLException {
        return new Warning(
                warning.getString("cause"),
                warning.getString("message"),
                query(
                        connection,
                        "SELECT point FROM warned_points WHERE warning = " + warning.getInt("warning")
                                + " ORDER BY point",
                        row -> row.getInt(1)));
    }

    private static PointResult readPoint(Connection connection, ResultSet point, int decoders, int version)
            throws SQLException {
        String where = " WHERE point = " + point.getInt("point");
        List<List<DecoderCounts>> counts = new ArrayList<>();
        for (int decoder = 0; decoder < decoders; decoder++) {
            counts.add(query(
                    connection,
                    "SELECT * FROM counts" + where + " AND decoder = " + decoder + " ORDER BY source",
                    row -> new DecoderCounts(
                            row.getLong("frames"),
                            row.getLong("frame_errors"),
                            row.getLong("bits"),
                            row.getLong("bit_errors"),
                            row.getLong("units"),
                            row.getLong("errored_units"),
                            row.getDouble("frame_error_squares"),
                            row.getDouble("bit_error_squares"))));
        }
        Map<String, AirCounts.Level> levels = new TreeMap<>();
        query(
                        connection,
                        "SELECT * FROM levels" + where,
                        row -> Map.entry(
                                row.getString("sender"),
                                new AirCounts.Level(row.getDouble("signal"), row.getDouble("noise"))))
                .forEach(entry -> levels.put(entry.getKey(), entry.getValue()));
        return new PointResult(
                point.getDouble("snr_db"),
                point.getDouble("esn0_db"),
                point.getDouble("ebn0_db"),
                point.getString("variant"),
                new PointCounts(counts),
                new AirCounts(
                        version < 2 || point.getObject("sent") == null
                                ? OptionalLong.empty()
                                : OptionalLong.of(point.getLong("sent")),
                        point.getLong("missed"),
                        point.getLong("dropped"),
                        levels,
                        point.getString("relay")),
                StopReason.valueOf(point.getString("stopped_by").toUpperCase(Locale.ROOT)));
    }

    private static <T> List<T> query(Connection connection, String sql, RowReader<T> reader) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(sql)) {
            List<T> result = new ArrayList<>();
            while (rows.next()) {
                result.add(reader.read(rows));
            }
            return result;
        }
    }
}
