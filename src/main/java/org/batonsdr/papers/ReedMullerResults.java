package org.batonsdr.papers;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.batonsdr.Text;
import org.batonsdr.dsp.Decibels;
import org.batonsdr.papers.Trial.Grid;

/** The figures and gains of the paper on Reed-Muller codes. */
final class ReedMullerResults {
    private static final String AXIS = "Es/N0 over the source code's rate (dB)";
    private static final double RATE_16_DB = Decibels.of(11.0 / 16);
    private static final Grid SLOW_GRID = new Grid(0, 3, 45);

    private static final Trial FAST =
            Trial.of("rm-16", "joint", new Grid(-4, 1, 10), 1_500_000).shifted(-RATE_16_DB);
    private static final Trial SLOW = FAST.with("channel.fading=slow").on(SLOW_GRID, 1_500_000);
    private static final Trial MAJORITY = SLOW.with("decoders=majority");
    private static final Trial LONG =
            Trial.of("rm-32", "joint", SLOW_GRID, 1_500_000).shifted(Decibels.of(2));
    private static final Trial RANDOM = FAST.with("scheme.select=random").named("random selection");
    private static final String RANDOM_ASSUMED =
            "the random selection is Baton's, since the paper does not print its own";

    private ReedMullerResults() {}

    static Paper.Results all() {
        List<Gain> gains = List.of(
                Gain.of("cooperation on slow fading, soft ML, rm-16", 7, Quote.over(10, 1e-5), SLOW, alone(SLOW)),
                Gain.of(
                        "cooperation on slow fading, majority logic, rm-16",
                        8,
                        Quote.over(5, 1e-3),
                        MAJORITY,
                        alone(MAJORITY)),
                Gain.of("the designed selection over a random one, rm-16", 9, Quote.of(1.2, 1e-5), FAST, RANDOM)
                        .assuming(RANDOM_ASSUMED)
                        .or(
                                "the first five bits as the random selection",
                                FAST,
                                FAST.with("scheme.select=[0, 1, 2, 3, 4]")),
                Gain.of("cooperation on slow fading, soft ML, rm-32", 12, Quote.over(10, 1e-5), LONG, alone(LONG)));
        List<QuotedRate> rates = List.of(
                new QuotedRate("non-cooperative with 56.2 mW, the source", 11, 1e-3, 17.5, alone(SLOW)),
                new QuotedRate("cooperative with 3.1 and 25.1 mW, the source", 11, 1e-3, 4.9, relayWith(14)));
        return new Paper.Results(
                "Its SNR is Es/N0 divided by the source code's rate. Its non-cooperative scheme is the source sending both words, through one fade where that is slow.",
                figures(),
                gains,
                rates);
    }

    private static List<PaperFigure> figures() {
        Trial equal = FAST.named("cooperative");
        Trial stronger = stronger(FAST, 3);
        List<Trial> powers = new ArrayList<>(List.of(alone(SLOW)));
        Stream.of(14.0, 16.8, 19.0).forEach(dbm -> powers.add(relayWith(dbm)));
        return List.of(
                awgn(),
                PaperFigure.of(6, "Case I on fast fading, soft ML", AXIS, 1e-5, List.of(equal, stronger, alone(FAST)))
                        .withUnionBounds(equal, stronger),
                slow(7, "Case I on slow fading, soft ML", SLOW),
                slow(8, "Case I on slow fading, majority logic", MAJORITY),
                PaperFigure.of(
                                9,
                                "Case I: the relay's selection",
                                AXIS,
                                1e-5,
                                List.of(FAST.named("designed selection"), RANDOM))
                        .assuming(RANDOM_ASSUMED),
                PaperFigure.of(
                                10,
                                "Case I: the link to the relay",
                                AXIS,
                                1e-5,
                                List.of(FAST.named("ideal link"), relayAt(15), relayAt(8), alone(FAST)))
                        .assuming(
                                "the fading is fast, as in the figure before",
                                "the relay decodes by soft ML, and its SNR is on the figure's scale"),
                PaperFigure.of(11, "Case I: the power that is spent", "the source's power (dBm)", 1e-5, powers)
                        .assuming(
                                "the fading is slow, the link to the relay is ideal, and decoding is by soft ML",
                                "a power in dBm is that link's SNR in dB, since the paper gives no noise power"),
                slow(12, "Case II on slow fading, soft ML", LONG));
    }

    private static PaperFigure awgn() {
        Trial joint = Trial.of("rm-16", "joint", new Grid(0, 1, 9), 1_000_000)
                .with("channel.fading=none", "channel.snr_is=ebn0")
                .named("the joint code, (32,11)");
        List<Trial> curves = List.of(
                joint,
                plain(joint, 2, 4),
                plain(joint, 2, 5),
                plain(joint, 3, 7).on(new Grid(0, 0.5, 9), 20_000));
        return PaperFigure.of(5, "The joint code and others, without fading", "Eb/N0 (dB)", 1e-5, curves)
                .withUnionBounds(joint)
                .assuming("RM(3,7) is decoded by ordered statistics");
    }

    private static Trial plain(Trial joint, int order, int variables) {
        String code = "(" + order + "," + variables + ")";
        return joint.with("scheme={kind: direct, source: 'rm" + code + "'}").named("RM" + code);
    }

    private static PaperFigure slow(int number, String title, Trial trial) {
        return PaperFigure.of(
                number, title, AXIS, 1e-5, List.of(trial.named("cooperative"), stronger(trial, 10), alone(trial)));
    }

    private static Trial alone(Trial trial) {
        return trial.with("scheme.cooperative=false").named("non-cooperative");
    }

    private static Trial stronger(Trial trial, int db) {
        return trial.with("channel.relay_gain_db=" + db).named("cooperative, relay " + db + " dB stronger");
    }

    private static Trial relayAt(int db) {
        return FAST.with(Text.format("channel.source_relay_db=%.2f", db + RATE_16_DB), "relay_decoder=soft-ml")
                .named("relay at " + db + " dB");
    }

    private static Trial relayWith(double dbm) {
        return SLOW.on(new Grid(-3, 3, 30), SLOW.frames())
                .withRelayAt(dbm + RATE_16_DB)
                .named("relay with " + Text.number(dbm) + " dBm");
    }
}
