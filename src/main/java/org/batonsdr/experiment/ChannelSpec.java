package org.batonsdr.experiment;

import java.util.List;
import org.batonsdr.channel.Fading;

/**
 * The {@code channel} section.
 *
 * @param snrDb the sweep, on the source-destination link
 * @param perBit whether the sweep is in Eb/N0, and not Es/N0
 * @param relayGainDb for each relay, its link to the destination over the source's
 * @param sourceRelayDb for each relay, the Es/N0 at which it hears the source; infinite for an ideal link
 */
public record ChannelSpec(
        Fading fading, List<Double> snrDb, boolean perBit, List<Double> relayGainDb, List<Double> sourceRelayDb) {}
