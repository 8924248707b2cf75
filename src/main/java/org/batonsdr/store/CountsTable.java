package org.batonsdr.store;

import static org.batonsdr.store.Sql.put;
import static org.batonsdr.store.Sql.query;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.batonsdr.results.Airtime;
import org.batonsdr.results.PointCounts;
import org.batonsdr.statistics.DecoderCounts;

/** The part of the store that holds each point's {@link PointCounts}. */
final class CountsTable {
    static final String VERSION_1 =
            "CREATE TABLE counts (point INTEGER, decoder INTEGER, source INTEGER, frames INTEGER NOT NULL, frame_errors INTEGER NOT NULL, bits INTEGER NOT NULL,"
                    + " bit_errors INTEGER NOT NULL, units INTEGER NOT NULL, errored_units INTEGER NOT NULL, frame_error_squares REAL NOT NULL,"
                    + " bit_error_squares REAL NOT NULL, PRIMARY KEY (point, decoder, source))";
    static final List<String> VERSION_2 = List.of(
            "CREATE TABLE airtime (point INTEGER PRIMARY KEY, frames INTEGER NOT NULL, relayed REAL NOT NULL, symbols REAL NOT NULL)");

    private CountsTable() {}

    static void write(Connection connection, int point, PointCounts counts) throws SQLException {
        Airtime airtime = counts.airtime();
        put(connection, "airtime", point, airtime.frames(), airtime.relayed(), airtime.symbols());
        for (int decoder = 0; decoder < counts.byDecoder().size(); decoder++) {
            List<DecoderCounts> parts = counts.byDecoder().get(decoder);
            for (int source = 0; source < parts.size(); source++) {
                DecoderCounts c = parts.get(source);
                put(
                        connection,
                        "counts",
                        point,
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

    static PointCounts read(Connection connection, int point, int decoders, int version) throws SQLException {
        List<List<DecoderCounts>> counts = new ArrayList<>();
        for (int decoder = 0; decoder < decoders; decoder++) {
            counts.add(query(
                    connection,
                    "SELECT * FROM counts WHERE point = " + point + " AND decoder = " + decoder + " ORDER BY source",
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
        List<Airtime> airtime = version < 2
                ? List.of()
                : query(
                        connection,
                        "SELECT * FROM airtime WHERE point = " + point,
                        row -> new Airtime(row.getLong("frames"), row.getDouble("relayed"), row.getDouble("symbols")));
        return new PointCounts(counts, airtime.isEmpty() ? Airtime.NONE : airtime.get(0));
    }
}
