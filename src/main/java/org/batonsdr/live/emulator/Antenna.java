package org.batonsdr.live.emulator;

import java.util.List;
import org.batonsdr.dsp.RandomStream;
import org.batonsdr.dsp.Signal;
import org.batonsdr.experiment.Experiment;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.protocol.SessionContext;
import org.batonsdr.live.radio.SampleOutlet;
import org.batonsdr.live.radio.Sockets;
import org.batonsdr.network.Role;
import org.jspecify.annotations.Nullable;

/** What one node receives: the sum of its links, with noise, interference and its radio's flaws. Not thread-safe. */
final class Antenna {
    final Role node;
    final SampleOutlet outlet;

    private final List<Propagation> links;
    /** False if all its links are ideal. Beside a noisy one, an ideal link has an Es/N0 of 36 dB. */
    private final boolean noisy;

    private final RandomStream noise;
    private final Interferers interferers;
    private final ReceiveGain gain;
    private final FrontEndFlaws flaws;
    private final Signal[] block;
    private long tick;

    Antenna(Role node, List<Propagation> links, Sockets.Outlet socket, SessionContext context, Timetable timetable) {
        Experiment experiment = context.plans().experiment().spec();
        long firstBurst = context.prepare().getFirstBurst();
        this.node = node;
        this.links = links;
        noisy = !links.stream().allMatch(Propagation::isIdeal);
        int number = Propagation.number(node, timetable.network());
        outlet = new SampleOutlet(socket, timetable.receiveAntennas(node), context.clock());
        noise = new RandomStream(RandomStream.Purpose.NOISE, experiment.seed(), number, firstBurst);
        flaws = new FrontEndFlaws(experiment.emulator().frontEnd());
        gain = new ReceiveGain(experiment);
        block = Signal.array(timetable.receiveAntennas(node), timetable.blockSamples());
        // The links' streams of noise have the numbers from 64 to 127, and from 192 on.
        interferers = new Interferers(
                experiment.emulator().interference(),
                timetable,
                new RandomStream(RandomStream.Purpose.NOISE, experiment.seed(), 128 + number, firstBurst));
    }

    /** The tick at which the next block ends. */
    long nextEnd() {
        return tick + block[0].length();
    }

    /** The sender whose samples the next block lacks, if any. */
    @Nullable
    Role starvedBy() {
        for (int i = 0; i < links.size(); i++) {
            if (!links.get(i).isReady(block[0].length())) {
                return links.get(i).sender();
            }
        }
        return null;
    }

    boolean isBlocked() {
        return outlet.hasUnsent();
    }

    /** Sends in one message the blocks that are due by {@code dueTick} and whose input is there. Returns whether it sent. */
    boolean work(long dueTick, int waitMillis) {
        if (!outlet.hasUnsent()) {
            if (!isReady(dueTick)) {
                return false;
            }
            long fullTick = tick + SampleOutlet.fullItems(block.length);
            outlet.begin(tick, List.of());
            do {
                render();
            } while (isReady(Math.min(dueTick, fullTick)));
        }
        return outlet.flush(waitMillis);
    }

    private boolean isReady(long dueTick) {
        return nextEnd() <= dueTick && starvedBy() == null;
    }

    private void render() {
        for (Signal channel : block) {
            if (!noisy) {
                channel.clear();
            } else {
                noise.fillNoise(channel, channel.length(), Propagation.NOISE_POWER);
            }
        }
        double strongest = 0;
        for (int i = 0; i < links.size(); i++) {
            links.get(i).addTo(block);
            strongest = Math.max(strongest, links.get(i).strongestPower());
        }
        if (noisy) {
            interferers.addTo(block, tick);
        }
        float factor = gain.factor(strongest);
        for (Signal channel : block) {
            flaws.apply(channel, factor);
        }
        outlet.add(block, 0, block[0].length());
        tick = nextEnd();
    }
}
