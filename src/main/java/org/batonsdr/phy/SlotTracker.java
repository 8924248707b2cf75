package org.batonsdr.phy;

import java.util.Arrays;
import java.util.stream.Stream;
import org.batonsdr.dsp.SampleWindow;
import org.batonsdr.dsp.Signal;
import org.jspecify.annotations.Nullable;

/**
 * Receives one slot's bursts: lock, then coast.
 *
 * <p>Two headers that agree make a lock. From then on every slot is demodulated, heard or not, on the grid and carrier
 * that the earlier bursts gave, since counting only the bursts that were heard would flatter the error rate. A burst
 * whose known symbols show is <i>confirmed</i>, and vouches for the coasted ones before it. If none is for a few rounds,
 * a search runs alongside, and a burst found elsewhere starts a new lock. Not thread-safe.
 */
public final class SlotTracker {
    private static final int MARGIN = TimingDetector.MAX_SCAN + 8;
    private static final int ROUNDS_BEFORE_SEARCH = 4;
    private static final int ROUNDS_TO_VERIFY = 24;
    private static final double SAME_GRID_TICKS = 3;

    private final BurstFormat format;
    private final int roundSamples;
    private final int maxCoast;
    private final MatchedFilter filter = new MatchedFilter();
    private final PreambleSearch search;
    private final GridFilter grid;
    private final TimingDetector timing;
    private final CarrierTracker carrier;
    private final ChannelEstimator estimator;
    private final HeaderReader headerReader;
    private final EchoCanceller[] echoes;
    private final Signal[] symbols;

    private boolean tracking;
    private int agreeingHeaders;
    private int coasted;
    private int lockCount;
    private long searchFrom = MARGIN;
    private long nextNumber;
    private double start;
    private @Nullable Header header;
    private boolean confirmed;

    /**
     * For a slot that recurs every {@code roundSamples}.
     *
     * @param maxCoast how many unconfirmed bursts in a row end a lock
     * @param firstNumber a number near which the bursts' numbers begin
     */
    public SlotTracker(BurstFormat format, int antennas, int roundSamples, int maxCoast, long firstNumber) {
        this.format = format;
        this.roundSamples = roundSamples;
        this.maxCoast = maxCoast;
        nextNumber = firstNumber;
        search = new PreambleSearch(format, antennas);
        grid = new GridFilter(roundSamples);
        timing = new TimingDetector(format, filter, antennas);
        carrier = new CarrierTracker(format);
        estimator = new ChannelEstimator(format, antennas);
        headerReader = new HeaderReader(format);
        symbols = Signal.array(antennas, format.symbols());
        echoes = Stream.generate(() -> new EchoCanceller(format.symbols()))
                .limit(antennas)
                .toArray(EchoCanceller[]::new);
    }

    /** The earliest tick that is still needed. */
    long oldestTick() {
        return (tracking ? Math.min(searchFrom, (long) grid.start()) : searchFrom) - MARGIN;
    }

    /** Receives the next burst if the window holds it. The accessors then describe that burst. */
    boolean advance(SampleWindow window) {
        while (window.end() >= searchFrom + roundSamples + PreambleSearch.overhang()) {
            Header found = search.find(window, searchFrom, roundSamples);
            searchFrom += roundSamples;
            if (found != null && !isOnGrid(found)) {
                lockOn(found);
            }
        }
        if (!tracking
                || window.end()
                        < grid.start() + MatchedFilter.reach(format.symbols(), grid.ticksPerSample()) + MARGIN) {
            return false;
        }
        receive(window);
        return true;
    }

    private boolean isOnGrid(Header found) {
        double expected = grid.start() + (found.unwrap(nextNumber) - nextNumber) * grid.period();
        boolean sameCarrier = Math.abs(search.frequency - carrier.frequency()) < 0.012;
        return tracking && sameCarrier && Math.abs(search.start - expected) < SAME_GRID_TICKS;
    }

    private void lockOn(Header found) {
        tracking = true;
        agreeingHeaders = 0;
        coasted = 0;
        lockCount++;
        nextNumber = found.unwrap(nextNumber);
        grid.restart(search.start);
        carrier.restart(search.frequency);
        estimator.forget();
        Arrays.stream(echoes).forEach(EchoCanceller::restart);
    }

    private void receive(SampleWindow window) {
        long number = nextNumber++;
        filter.tune(carrier.frequency());
        boolean present = timing.measure(window, number, grid.start(), grid.uncertainty());
        if (present) {
            grid.observe(timing.start, timing.variance);
        }
        start = grid.start();
        filter.filter(window, start, grid.ticksPerSample(), format.symbols(), symbols);
        header = present ? headerReader.read(symbols) : null;
        // The right place with the wrong number: the stream has slipped by whole rounds.
        boolean contradicted = header != null && header.unwrap(number) != number;
        agreeingHeaders = Math.min(2, agreeingHeaders + (header != null && !contradicted ? 1 : 0));
        confirmed = present && !contradicted && agreeingHeaders == 2;
        for (int antenna = 0; antenna < symbols.length; antenna++) {
            if (confirmed) {
                echoes[antenna].observe(symbols[antenna], timing.known());
            }
            echoes[antenna].apply(symbols[antenna]);
        }
        Signal[][] pilots = estimator.extractPilots(symbols);
        if (present) {
            carrier.observe(pilots, format.pilots, estimator.pilotPower());
        }
        estimator.smooth();
        grid.advance();
        coasted = confirmed ? 0 : coasted + 1;
        if (present && !contradicted) {
            searchFrom =
                    Math.max(searchFrom, (long) start + (long) ROUNDS_BEFORE_SEARCH * roundSamples - roundSamples / 2);
        }
        tracking = coasted <= (agreeingHeaders == 2 ? maxCoast : ROUNDS_TO_VERIFY);
    }

    /** Has the channel estimator learn anew, for when signal levels have changed. */
    public void forgetLevels() {
        estimator.forget();
    }

    public boolean isLocked() {
        return tracking && agreeingHeaders == 2;
    }

    /** Rises with each new lock. Coasted bursts of an earlier lock will never be vouched for. */
    public int lockCount() {
        return lockCount;
    }

    public int slot() {
        return format.slot;
    }

    /** The burst's sequence number. */
    public long number() {
        return nextNumber - 1;
    }

    /** The burst's first tick. */
    public double start() {
        return start;
    }

    /** This node's ticks to one sample of the source. */
    public double ticksPerSample() {
        return grid.ticksPerSample();
    }

    public boolean isConfirmed() {
        return confirmed;
    }

    /** The burst's header, if it could be read. */
    public @Nullable Header header() {
        return header;
    }

    /** The carrier offset, in cycles a sample. */
    public double carrierOffset() {
        return carrier.frequency() / Pulse.SAMPLES_PER_SYMBOL;
    }

    /** The burst's symbol energy at each antenna. It is unbiased, so in a deep fade it can be negative. */
    public double signalPower() {
        return estimator.burstSignal();
    }

    /** The noise power in this burst, in the same unit. */
    public double noisePower() {
        return estimator.burstNoise();
    }

    /** The noise power, averaged over bursts. */
    public double meanNoisePower() {
        return estimator.noise();
    }

    BurstFormat format() {
        return format;
    }

    Signal[] symbols() {
        return symbols;
    }

    ChannelEstimator estimator() {
        return estimator;
    }
}
