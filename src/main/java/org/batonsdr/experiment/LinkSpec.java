package org.batonsdr.experiment;

import static org.batonsdr.BadInputException.require;

/**
 * The {@code link} section: the live waveform's settings.
 *
 * @param sampleRate in samples a second
 * @param relayDelayRounds how many rounds of slots after the source's burst the relay answers
 * @param framesPerBurst zero lets Baton choose
 * @param windowRounds how far the source may run ahead of the destination's reports; zero lets Baton choose
 * @param traffic whether bursts are short and leave most of their frames to users' datagrams
 */
public record LinkSpec(
        double sampleRate,
        int relayDelayRounds,
        int guardSymbols,
        int framesPerBurst,
        int windowRounds,
        boolean traffic)
        implements Section {
    static final int MAX_DELAY_ROUNDS = 256;
    static final int MAX_WINDOW_ROUNDS = 4096;

    public LinkSpec {
        require(
                relayDelayRounds <= MAX_DELAY_ROUNDS,
                "the relay would answer %d rounds later, and link.relay_delay_rounds may be at most %d; raise link.frames_per_burst, or lower the rig's lead_time",
                relayDelayRounds,
                MAX_DELAY_ROUNDS);
    }

    public LinkSpec withTiming(double rate, int delayRounds, int window) {
        return new LinkSpec(
                rate, delayRounds, guardSymbols, framesPerBurst, Math.min(MAX_WINDOW_ROUNDS, window), traffic);
    }

    LinkSpec withFramesPerBurst(int frames) {
        return new LinkSpec(sampleRate, relayDelayRounds, guardSymbols, frames, windowRounds, traffic);
    }

    public LinkSpec withTraffic() {
        return new LinkSpec(sampleRate, relayDelayRounds, guardSymbols, framesPerBurst, windowRounds, true);
    }
}
