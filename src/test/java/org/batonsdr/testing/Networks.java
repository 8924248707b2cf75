package org.batonsdr.testing;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.batonsdr.dsp.Decibels;
import org.batonsdr.experiment.ResolvedExperiment;

/** Networks that many tests share, as overrides of {@link Fixtures#GOPPA_15}. */
public final class Networks {
    public static final String TWO_WAY =
            "flows: {ab: [a, b], ba: [b, a]}, slots: [{from: a, send: ab}, {from: b, send: ba}, {from: r, send: ab + ba}]";
    public static final String SHARED_RELAY =
            "flows: {x: [a, d], y: [b, d]}, slots: [{from: a, send: x}, {from: b, send: y}, {from: r, send: x + y}]";
    public static final String PARTNERS =
            "flows: {x: [a, d], y: [b, d]}, forward: crc, slots: [{from: a, send: x, part: 1},"
                    + " {from: b, send: y, part: 1}, {from: a, send: y, part: 2, otherwise: x}, {from: b, send: x, part: 2, otherwise: y}]";

    private Networks() {}

    /** {@code keys} are the scheme's besides its kind and code, and {@code channel} the channel's. */
    public static ResolvedExperiment of(String code, String keys, String channel, String... overrides) {
        return Fixtures.setup(Stream.concat(
                        Stream.of(
                                "scheme={kind: network, code: '" + code + "', " + keys + "}",
                                "decoders=joint",
                                "channel={" + channel + "}"),
                        Stream.of(overrides))
                .toArray(String[]::new));
    }

    /** The flows and slots of a chain from n0, with {@code relaying} added to each relay's slot. */
    public static String chain(int hops, String relaying) {
        return "flows: {m: [n0, n" + hops + "]}, slots: "
                + IntStream.range(0, hops)
                        .mapToObj(hop -> "{from: n" + hop + ", send: m" + (hop == 0 ? "" : relaying) + "}")
                        .toList();
    }

    public static String chainLinks(double... gainsDb) {
        return IntStream.range(0, gainsDb.length)
                .mapToObj(hop -> "n" + hop + "-n" + (hop + 1) + ": " + gainsDb[hop])
                .collect(Collectors.joining(", ", "links: {", "}"));
    }

    /** The chance that an odd number of independent errors happen. */
    public static double odd(double... rates) {
        return (1 - Arrays.stream(rates).map(rate -> 1 - 2 * rate).reduce(1, (a, b) -> a * b)) / 2;
    }

    /** BPSK's bit error rate in noise alone. */
    public static double awgn(double esn0Db) {
        return NormalDistribution.of(0, 1).survivalProbability(Math.sqrt(2 * Decibels.toRatio(esn0Db)));
    }

    /** The same on Rayleigh fading. */
    public static double rayleigh(double esn0Db) {
        double snr = Decibels.toRatio(esn0Db);
        return (1 - Math.sqrt(snr / (1 + snr))) / 2;
    }
}
