package org.batonsdr.experiment;

import static org.batonsdr.BadInputException.require;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.batonsdr.Text;
import org.batonsdr.channel.Fading;
import org.batonsdr.channel.FadingLaw;
import org.batonsdr.dsp.Decibels;
import org.batonsdr.input.Spelling;
import org.batonsdr.input.Unit;
import org.batonsdr.input.Value;
import org.batonsdr.network.Role;

/** Reads the {@code channel} section. */
final class ChannelReader {
    static final int MAX_POINTS = 1000;

    private static final double MAX_DB = ChannelSpec.MAX_DB;

    private static final List<Double> USUAL_SWEEP =
            IntStream.rangeClosed(0, 10).mapToObj(step -> 2.0 * step).toList();

    /** Where measured levels are played and no SNR is given: enough for every link to lock in training. */
    private static final List<Double> TRAINING_SWEEP = List.of(20.0);

    private static final List<String> STAR_KEYS =
            List.of("relay_gain_db", "source_relay_db", "source_relay_gain_db", "relay_power_share");

    private enum Axis {
        ESN0,
        EBN0
    }

    private ChannelReader() {}

    /** {@code nodes} are present for a network that is written out. It takes none of a star's keys, and {@code warnings} is told of any. */
    static ChannelSpec read(
            Value section, int relays, Optional<List<Role>> nodes, Optional<Path> folder, Consumer<String> warnings) {
        ChannelSpec still = unscripted(section, relays, nodes, folder, warnings);
        ChannelSpec channel = still.with(new ScriptReader(still, warnings).read(section.get("script"), folder));
        return channel.script().isMeasured() && section.get("snr_db").isAbsent()
                ? channel.withSweep(TRAINING_SWEEP)
                : channel;
    }

    private static ChannelSpec unscripted(
            Value section, int relays, Optional<List<Role>> nodes, Optional<Path> folder, Consumer<String> warnings) {
        section.section(
                "fading",
                "distribution",
                "rician_k_db",
                "snr_db",
                "snr_is",
                "relay_gain_db",
                "source_relay_db",
                "source_relay_gain_db",
                "geometry",
                "links",
                "relay_power_share",
                "estimation_error_db",
                "script");
        boolean asIs = section.get("snr_db").items().stream().anyMatch(item -> item.is("as-is"));
        boolean perBit = section.get("snr_is")
                .or(false, value -> value.is("eb/n0") || (!value.is("es/n0") && value.choice(Axis.class) == Axis.EBN0));
        Fading fading = fading(section.get("fading"), Fading.Speed.FAST, section, folder);
        if (asIs && (perBit || section.get("snr_db").items().size() > 1)) {
            throw section.get("snr_db")
                    .error("as-is is one point, at whatever Es/N0 is measured; list no others, and remove snr_is");
        }
        List<Double> sweep = asIs ? List.of(0.0) : section.get("snr_db").or(USUAL_SWEEP, ChannelReader::sweep);
        Optional<Double> estimationErrorDb = section.get("estimation_error_db")
                .optional(value -> value.numberOrInfinity(Unit.DECIBEL, -MAX_DB, 20, true))
                .filter(db -> requireNotInfinite(db, section.get("estimation_error_db")));
        if (nodes.isPresent()) {
            STAR_KEYS.stream()
                    .filter(key -> !section.get(key).isAbsent())
                    .forEach(key -> warnings.accept(
                            "channel." + key + " is not applied: channel.links sets a network's links"));
            List<LinkChannel> links = new NetworkLinksReader(section, nodes.get(), fading, folder).read();
            return new ChannelSpec(
                    fading,
                    sweep,
                    perBit,
                    List.of(),
                    List.of(),
                    false,
                    Optional.empty(),
                    links,
                    Optional.empty(),
                    estimationErrorDb,
                    ChannelScript.NONE,
                    asIs);
        }
        if (!section.get("links").isAbsent()) {
            throw section.get("links")
                    .error("only kind: network lists its links; set a star's with relay_gain_db and source_relay_db");
        }
        LinksReader links = new LinksReader(section, relays);
        return new ChannelSpec(
                fading,
                sweep,
                perBit,
                links.relayGainDb,
                links.sourceRelayDb,
                links.followsSweep,
                links.geometry,
                List.of(),
                section.get("relay_power_share").optional(value -> value.number(Unit.NONE, 0.001, 0.999)),
                estimationErrorDb,
                ChannelScript.NONE,
                asIs);
    }

    /** Minus infinity stands for no error, so that a study can list it. */
    private static boolean requireNotInfinite(double db, Value value) {
        if (db == Double.POSITIVE_INFINITY) {
            throw value.error("an infinite error tells nothing of the gain; write -inf for none");
        }
        return Double.isFinite(db);
    }

    /** {@code section} holds the keys of its law. */
    static Fading fading(Value given, Fading.Speed usual, Value section, Optional<Path> folder) {
        Fading.Speed speed = given.or(usual, ChannelReader::speed);
        Value distribution = section.get("distribution");
        Optional<Double> ricianDb = section.get("rician_k_db").optional(value -> value.number(Unit.DECIBEL, -40, 40));
        if (distribution.isAbsent()) {
            return new Fading(speed, ricianDb.map(Decibels::toRatio).orElse(0.0));
        }
        String written = distribution.text();
        Map<String, String> more =
                ricianDb.map(db -> Map.of("k_db", Text.number(db))).orElse(Map.of());
        Fading fading = distribution.within(() -> Fading.of(speed, FadingLaw.POINT.choose(written, more, folder)));
        if (ricianDb.isPresent() && (fading.ricianK() == 0 || written.matches("(?s).*\\d.*"))) {
            throw distribution.error("rician_k_db sets the distribution too; remove one of the two");
        }

        return fading;
    }

    private static Fading.Speed speed(Value value) {
        if (FadingLaw.POINT.providers().stream()
                .anyMatch(law ->
                        Spelling.plain(value.text()).startsWith(law.signature().name()))) {
            throw value.error(
                    "this key says how fast the channel changes; write fading: fast or slow, and distribution: "
                            + Spelling.brief(value.text()));
        }
        return value.is("awgn") ? Fading.Speed.NONE : value.choice(Fading.Speed.class);
    }

    private static List<Double> sweep(Value value) {
        Set<Double> points = new LinkedHashSet<>();
        for (Value item : value.items()) {
            String text = item.text();
            List<Double> listed = text.contains(":")
                    ? item.within(() -> range(text))
                    : List.of(item.number(Unit.DECIBEL, -MAX_DB, MAX_DB));
            for (double db : listed) {
                if (!points.add(db)) {
                    throw item.error(Text.number(db)
                            + " dB is listed twice; list each point once, and write decimals with a point");
                }
            }
            if (points.size() > MAX_POINTS) {
                throw value.error("the sweep has more than the limit of " + MAX_POINTS + " points; take larger steps");
            }
        }
        if (points.isEmpty()) {
            throw value.error("the list is empty; give a number, a list or start:step:stop");
        }
        return List.copyOf(points);
    }

    private static List<Double> range(String text) {
        List<BigDecimal> parts =
                Arrays.stream(text.split(":", 4)).map(Unit.DECIBEL::parse).toList();
        return VariedValues.steps(text, parts).stream()
                .map(ChannelReader::inRange)
                .toList();
    }

    private static double inRange(BigDecimal db) {
        require(db.abs().doubleValue() <= MAX_DB, "%s is out of range; stay within -100 to 100 dB", db);
        return db.doubleValue();
    }
}
