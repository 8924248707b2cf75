package org.batonsdr.papers;

import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import org.batonsdr.Text;
import org.batonsdr.channel.Fading;
import org.batonsdr.code.LinearCode;
import org.batonsdr.experiment.ChannelSpec;
import org.batonsdr.statistics.Rate;

/** An argument that limits a gain, with its numbers computed. It may turn out too weak to rule the printed one out. */
@FunctionalInterface
interface Bound {
    /** An SNR at which a link makes no errors that matter. */
    double FLAWLESS_DB = 60;

    Finding.Argument argue(CurveRunner runner, Gain gain);

    /** {@code reason} ends where "the gain is at most" can follow. */
    private static Finding.Argument atMost(String reason, Quote quote, Comparison comparison) {
        Estimate most = comparison
                .sharpened(
                        Comparison.ROUGH_DB,
                        gain -> !quote.exceeds(gain) && gain.low() < quote.db() - Quote.TOLERANCE_DB)
                .gain();
        return new Finding.Argument(Text.format("%s the gain is at most %s", reason, most), quote.exceeds(most));
    }

    private static Follower better(CurveRunner runner, Gain gain) {
        return Follower.ofBer(runner, gain.own().better(), gain.quote().ber());
    }

    private static Trial worse(Gain gain) {
        return gain.own().rivals().get(0);
    }

    /** The better scheme is no better than it is with a flawless link from its helper to the destination. */
    static Bound flawlessHelper(String reason) {
        return (runner, gain) -> {
            double ber = gain.quote().ber();
            Trial flawless = gain.own().better().with("channel.relay_gain_db=" + FLAWLESS_DB / 2);
            return atMost(
                    reason,
                    gain.quote(),
                    new Comparison(Follower.ofBer(runner, flawless, ber), Follower.ofBer(runner, worse(gain), ber)));
        };
    }

    /** A baseline with a soft decoder, whatever its details, is no worse than sending each bit twice. */
    static Bound repetition(Trial uncoded) {
        return (runner, gain) -> atMost(
                "unless the baseline does worse than no code at all, with each bit sent once by source and relay,",
                gain.quote(),
                new Comparison(
                        better(runner, gain),
                        Follower.ofBer(runner, uncoded, gain.quote().ber())));
    }

    /** On fast fading a second sender brings no diversity, and so nothing but its stronger link. */
    static Bound strongerLink() {
        return (runner, gain) -> {
            ChannelSpec channel = runner.setup(gain.own().better()).experiment().channel();
            double most = Collections.max(channel.relayGainDb());
            return new Finding.Argument(
                    Text.format(
                            "on fast fading both send the same words through independent fades, and differ only by %s dB on one of them, so the gain is at most that",
                            Text.number(most)),
                    channel.fading().speed() == Fading.Speed.FAST
                            && gain.quote().exceeds(Estimate.around(most, 0)));
        };
    }

    /** A noisy link to the relay changes only the frames that the relay gets wrong. {@code alone} is the relay's decoding. */
    static Bound relayErrors(Trial alone) {
        return (runner, gain) -> {
            double linkDb = runner.setup(worse(gain))
                    .experiment()
                    .channel()
                    .sourceRelayDb()
                    .get(0);
            Effort effort = runner.effort(alone);
            double fer = runner.point(alone, linkDb, new Effort(16 * effort.errors(), effort.frames()))
                    .rate(true)
                    .high();
            String reason =
                    Text.format("at %s dB the relay gets under %.1e of the frames wrong", Text.number(linkDb), fer);
            double left = gain.quote().ber() - fer / 2;
            return left <= 0
                    ? new Finding.Argument(reason + ", which sets no limit", false)
                    : atMost(
                            reason + "; even if each of those ends as coin tosses,",
                            gain.quote(),
                            new Comparison(
                                    better(runner, gain),
                                    Follower.ofBer(runner, gain.own().better(), left)));
        };
    }

    /** One of the curves never reaches the quoted rate, since a helper forwards its own mistakes. */
    static Bound errorFloor(Trial noisy) {
        return (runner, gain) -> {
            Rate floor = runner.point(noisy, FLAWLESS_DB, runner.effort(noisy)).rate(false);
            return new Finding.Argument(
                    Text.format(
                            "even over flawless links to the destination, the helper's mistakes leave a BER of %.1e (%.1e to %.1e)",
                            floor.value(), floor.low(), floor.high()),
                    floor.low() > gain.quote().ber());
        };
    }

    /** Codes that correct as many errors differ only in how many bits a lost frame costs, and it cannot cost more than all. */
    static Bound equalCodes() {
        return (runner, gain) -> {
            Function<Trial, List<String>> sizes = trial -> runner.setup(trial).experiment().scheme().codes().stream()
                    .map(Bound::size)
                    .toList();
            List<String> own = sizes.apply(gain.own().better());
            return !own.equals(sizes.apply(worse(gain)))
                    ? new Finding.Argument("the codes differ in n, k or t, which sets no limit", false)
                    : atMost(
                            "both pairs of codes are " + String.join(" and ", own)
                                    + ", so they fail as often; even if the worse pair loses every bit of each such frame,",
                            gain.quote(),
                            new Comparison(
                                    better(runner, gain),
                                    Follower.ofFer(
                                            runner, worse(gain), gain.quote().ber())));
        };
    }

    private static String size(LinearCode code) {
        return Text.format("(%d,%d) with t=%d", code.n(), code.k(), (code.distanceBound() - 1) / 2);
    }

    /**
     * Tries every choice that there is, at an SNR where that is cheap. The choices lose the same frames, so the ratio of their
     * BERs, which on slow fading barely moves along the curve, is all that sets them apart.
     */
    static Bound allChoices(String what, List<String> keys, double snrDb) {
        return (runner, gain) -> {
            Trial trial = gain.own().better();
            DoubleSummaryStatistics bers = keys.stream()
                    .mapToDouble(key -> runner.point(trial.with(key), snrDb, runner.effort(trial))
                            .rate(false)
                            .value())
                    .summaryStatistics();
            double ratio = bers.getMax() / bers.getMin();
            return atMost(
                    Text.format(
                            "all %d %s correct the same errors, and at %s dB the worst has %.1f times the BER of the best, so",
                            keys.size(), what, Text.number(snrDb), ratio),
                    gain.quote(),
                    new Comparison(
                            better(runner, gain),
                            Follower.ofBer(runner, trial, gain.quote().ber() / ratio)));
        };
    }

    /** A decoder of hard symbols sees a channel without memory only through its symbol error rate. */
    static Bound symbolErrors() {
        return (runner, gain) -> {
            Estimate snr = better(runner, gain).snr();
            if (!snr.isFinite()) {
                return new Finding.Argument("the better curve gives no SNR to start from", false);
            }
            Trial clear = uncoded(runner, gain.own().better());
            Effort effort = runner.effort(clear);
            double rate = runner.point(
                            clear, Math.round(snr.db() * 10) / 10.0, new Effort(16 * effort.errors(), effort.frames()))
                    .rate(true)
                    .value();
            return atMost(
                    Text.format(
                            "a decoder of hard symbols sees only their error rate, here %.2f; with no code, at that rate,",
                            rate),
                    gain.quote(),
                    new Comparison(
                            Follower.ofFer(runner, clear, rate),
                            Follower.ofFer(runner, uncoded(runner, worse(gain)), rate)));
        };
    }

    /** The same link, with frames of one symbol. */
    private static Trial uncoded(CurveRunner runner, Trial trial) {
        int bits = runner.setup(trial).signalling().bitsPerSymbol();
        return trial.with("scheme={kind: direct, source: uncoded(" + bits + ")}", "decoders=direct");
    }
}
