package org.batonsdr.waveform;

import java.util.Arrays;
import java.util.function.LongPredicate;
import java.util.stream.Stream;
import org.batonsdr.dsp.SampleWindow;
import org.batonsdr.dsp.Signal;
import org.jspecify.annotations.Nullable;

/**
 * Receives one slot's bursts: lock, then coast.
 *
 * <p>Two headers that agree make a lock. From then on every slot is demodulated, heard or not, on the grid and carrier
 * that the earlier bursts gave, since counting only the bursts that were heard would flatter the error rate. A burst
 * whose known symbols show is <i>confirmed</i>, and vouches for the coasted ones before it. While none is, a search runs
 * alongside. A burst found off the grid, be it by one sample, moves the grid and raises the {@link #lockCount}. *
 * <p>A slot that is not sent in every round is {@link #guideBy guided} instead. Not thread-safe.
 */
public final class SlotTracker {
    /** The least that the timing may be scanned either side of the grid, in ticks. */
    private static final int MIN_SCAN = 62;
    /** Where bursts often fade, this many must be missing in a row before a search is worth its cost. */
    private static final int FADES_BEFORE_SEARCH = 3;
    /** After this many bursts without a fade, the first that is missing starts a search. */
    private static final int STEADY_BURSTS = 16;

    /** After so many rounds in vain, a search for a dead link looks at only one round in three, if others keep the receiver busy. */
    private static final int ROUNDS_OF_FULL_SEARCH = 16;

    private static final double WANDERED_CYCLES = 0.002;
    private static final int QUIET_SYMBOLS = 24;
    private static final int ROUNDS_TO_VERIFY = 24;
    private static final double SAME_GRID_TICKS = 3;
    private static final double SAME_CARRIER_CYCLES = 0.012;

    private final BurstFormat format;
    private final int roundSamples;
    private final int maxCoast;
    private final int margin;
    private final MatchedFilter filter = new MatchedFilter();
    private final PreambleSearch search;
    private final GridFilter grid;
    private final TimingDetector timing;
    private final CarrierTracker carrier;
    private final ChannelEstimator estimator;
    private final HeaderReader headerReader;
    private final Equaliser equaliser;
    private final LeakCanceller[] leaks;
    private final Signal[] symbols;

    private final Signal[] quiet;

    private @Nullable Guide guide;
    private boolean measuresQuiet;
    private int quietBursts;
    private double quietPower;
    private boolean tracking;
    private int agreeingHeaders;
    private int coasted;
    private int lockCount;
    private long searchFrom;
    private boolean searching = true;
    private long roundsSearched;
    private int missingInARow;
    private int steadyBursts;
    private long lastConfirmed;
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
        int maxScan = Math.max(MIN_SCAN, grid.maxSurprise());
        // A surprise moves the start, and stretches the burst by up to as much again.
        margin = 2 * maxScan + TimingDetector.STRAY + Equaliser.OVERHANG;
        timing = new TimingDetector(format, filter, antennas, maxScan);
        carrier = new CarrierTracker(format);
        estimator = new ChannelEstimator(format, antennas);
        headerReader = new HeaderReader(format);
        symbols = Signal.array(antennas, format.symbols());
        quiet = Signal.array(antennas, QUIET_SYMBOLS);
        equaliser = new Equaliser(format, filter, antennas);
        leaks = Stream.generate(LeakCanceller::new).limit(antennas).toArray(LeakCanceller[]::new);
    }

    private record Guide(SlotTracker tracker, long offsetSamples, LongPredicate isSent) {
        double start(long number) {
            return tracker.grid.start()
                    + (number - tracker.nextNumber) * tracker.grid.period()
                    + offsetSamples * tracker.ticksPerSample();
        }
    }

    /**
     * From now on it takes its lock, its timing and its first carrier from a steady slot of the same sender, which must be advanced
     * before it.
     *
     * @param offsetSamples from that slot's burst to this one's of the same number
     * @param isSent whether the burst with a number is on the air; asked only once it has passed
     */
    public void guideBy(SlotTracker steady, long offsetSamples, LongPredicate isSent) {
        guide = new Guide(steady, offsetSamples, isSent);
        searching = false;
    }

    private boolean advanceGuided(SampleWindow window, Guide by) {
        SlotTracker steady = by.tracker;
        if (steady.isLocked() && (!tracking || lockCount != steady.lockCount)) {
            lockCount = steady.lockCount;
            agreeingHeaders = 2;
            double earliest = Math.max((double) window.start() + margin, start + format.samples());
            nextNumber = steady.nextNumber
                    + (long) Math.ceil((earliest - by.start(steady.nextNumber)) / steady.grid.period());
            if (!tracking) {
                carrier.restart(steady.carrier.frequency());
                estimator.forget();
                equaliser.restart();
            }
        }
        tracking = steady.isLocked();
        for (;
                tracking
                        && window.end()
                                >= by.start(nextNumber)
                                        + MatchedFilter.reach(format.symbols(), ticksPerSample())
                                        + margin;
                nextNumber++) {
            if (by.isSent.test(nextNumber)) {
                // While this slot rested, a radio's carrier may have wandered further than its own pilots can tell.
                if (Math.abs(carrier.frequency() - steady.carrier.frequency()) > WANDERED_CYCLES) {
                    carrier.restart(steady.carrier.frequency());
                }
                filter.tune(carrier.frequency());
                start = by.start(nextNumber);
                confirmed = demodulate(window, nextNumber++, true, steady.isConfirmed()) && header != null;
                return true;
            }
        }
        return false;
    }

    /** The earliest tick that is still needed. */
    long oldestTick() {
        if (guide != null) {
            return tracking ? (long) guide.start(nextNumber) - margin : Long.MAX_VALUE;
        }
        return (tracking ? Math.min(searchFrom, (long) grid.start()) : searchFrom) - margin;
    }

    /** Receives the next burst if the window holds it. The accessors then describe that burst. */
    boolean advance(SampleWindow window, boolean othersAreLocked) {
        if (guide != null) {
            return advanceGuided(window, guide);
        }
        while (true) {
            search(window, othersAreLocked);
            if (!tracking
                    || window.end()
                            < grid.start() + MatchedFilter.reach(format.symbols(), grid.ticksPerSample()) + margin) {
                return false;
            }
            boolean present = measureTiming(window);
            // A burst that is missing from a steady link has more likely moved than faded.
            if (present || searching || steadyBursts < STEADY_BURSTS) {
                receive(window, present);
                return true;
            }
            searching = true;
        }
    }

    private void search(SampleWindow window, boolean sparing) {
        while (searching && window.end() >= searchFrom + roundSamples + PreambleSearch.overhang()) {
            boolean skips = sparing && roundsSearched >= ROUNDS_OF_FULL_SEARCH && roundsSearched % 3 != 0;
            Header found = skips ? null : search.find(window, searchFrom, roundSamples);
            searchFrom += roundSamples;
            roundsSearched++;
            if (found != null) {
                follow(found.unwrap(nextNumber));
            }
        }
    }

    /** Acts on the burst that the search has found. */
    private void follow(long number) {
        boolean sameCarrier = tracking && Math.abs(search.frequency - carrier.frequency()) < SAME_CARRIER_CYCLES;
        double expected = grid.start() + (number - nextNumber) * grid.period();
        if (sameCarrier && Math.abs(search.start - expected) < SAME_GRID_TICKS) {
            return;
        }
        if (sameCarrier && isLocked() && number > lastConfirmed) {
            slipTo(search.start);
        } else {
            lockOn();
        }
        nextNumber = number;
        // The window may hold later rounds already, but this burst comes first.
        searching = false;
    }

    private void lockOn() {
        tracking = true;
        agreeingHeaders = 0;
        coasted = 0;
        lockCount++;
        steadyBursts = STEADY_BURSTS;
        grid.restart(search.start);
        carrier.restart(search.frequency);
        estimator.forget();
        equaliser.restart();
    }

    /** The stream has lost or gained samples. All else that is known of the link still holds. */
    private void slipTo(double foundStart) {
        coasted = 0;
        missingInARow = 0;
        lockCount++;
        grid.shift(foundStart);
    }

    /** Corrects the grid by the next burst, and returns whether that is there. */
    private boolean measureTiming(SampleWindow window) {
        filter.tune(carrier.frequency());
        boolean present = timing.measure(window, nextNumber, grid);
        if (present && grid.contradicts(timing.start, timing.variance)) {
            slipTo(timing.start);
            present = timing.measure(window, nextNumber, grid);
        }
        if (present) {
            grid.observe(timing.start, timing.variance);
        }
        return present;
    }

    private void receive(SampleWindow window, boolean present) {
        long number = nextNumber++;
        start = grid.start();
        // The right place with the wrong number: the stream has slipped by whole rounds, which the search will bear
        // out.
        boolean contradicted = !demodulate(window, number, present, present);
        agreeingHeaders = Math.min(2, agreeingHeaders + (header != null && !contradicted ? 1 : 0));
        confirmed = present && !contradicted && agreeingHeaders == 2;
        if (confirmed) {
            lastConfirmed = number;
            roundsSearched = 0;
        }
        grid.advance();
        coasted = confirmed ? 0 : coasted + 1;
        tracking = coasted <= (agreeingHeaders == 2 ? maxCoast : ROUNDS_TO_VERIFY);
        planSearch(present && !contradicted, contradicted);
    }

    /** Takes in the burst at {@link #start}. Returns false if its header has another number. */
    private boolean demodulate(SampleWindow window, long number, boolean readsHeader, boolean present) {
        equaliser.demodulate(window, start, ticksPerSample(), symbols);
        Header read = readsHeader ? headerReader.read(symbols) : null;
        header = read;
        if (read != null) {
            equaliser.learn(window, start, ticksPerSample(), read, symbols);
        }
        for (int antenna = 0; antenna < symbols.length; antenna++) {
            leaks[antenna].cancel(symbols[antenna]);
        }
        Signal[][] pilots = estimator.extractPilots(symbols);
        if (present) {
            carrier.observe(pilots, format.pilots, estimator.pilotPower());
        }
        estimator.smooth();
        if (measuresQuiet) {
            measureQuiet(window);
        }
        return read == null || read.unwrap(number) == number;
    }

    private void measureQuiet(SampleWindow window) {
        filter.filter(window, start - (QUIET_SYMBOLS + Pulse.TAPS) * Pulse.SAMPLES_PER_SYMBOL, 1, QUIET_SYMBOLS, quiet);
        quietBursts = Math.min(quietBursts + 1, 256);
        double power = Arrays.stream(quiet)
                        .mapToDouble(antenna -> antenna.energy(0, QUIET_SYMBOLS))
                        .sum()
                / QUIET_SYMBOLS
                / quiet.length;
        quietPower += (power - quietPower) / quietBursts;
    }

    /** From now on it measures the receiver's own noise in the guard before each burst. An amplifier's burst brings more. */
    public void measureThermalNoise() {
        measuresQuiet = true;
    }

    /** That noise, averaged over bursts. */
    public double thermalNoisePower() {
        return quietPower;
    }

    private void planSearch(boolean heard, boolean contradicted) {
        if (heard) {
            // Bursts that come back on the same grid had faded.
            steadyBursts = missingInARow > 0 ? 0 : Math.min(STEADY_BURSTS, steadyBursts + 1);
        }
        missingInARow = heard ? 0 : missingInARow + 1;
        if (heard || !(searching || contradicted)) {
            searchFrom = (long) start + BurstFormat.headSamples();
        }
        searching = !tracking || contradicted || (!heard && (searching || missingInARow >= FADES_BEFORE_SEARCH));
    }

    /** Has the channel estimator learn anew, for when signal levels have changed. */
    public void forgetLevels() {
        estimator.forget();
    }

    public boolean isLocked() {
        return tracking && agreeingHeaders == 2;
    }

    /** Rises with each new lock, and with each slip of the stream. Coasted bursts of an earlier lock will never be vouched for. */
    public int lockCount() {
        return lockCount;
    }

    public int slot() {
        return format.slot;
    }

    /** The burst's sequence number. After a slip, one that was reported as coasted may come again. */
    public long number() {
        return nextNumber - 1;
    }

    /** The burst's first tick. */
    public double start() {
        return start;
    }

    /** This node's ticks to one sample of the grid's owner. */
    public double ticksPerSample() {
        return (guide == null ? grid : guide.tracker.grid).ticksPerSample();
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

    /** The noise power in a burst's median stretch of pilots, and in its loudest. */
    public record NoiseSpread(float median, float peak) {}

    public NoiseSpread noiseSpread() {
        return estimator.noiseSpread();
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

    /** How many rounds it has searched since it last confirmed a burst. */
    long roundsSearched() {
        return roundsSearched;
    }

    Equaliser equaliser() {
        return equaliser;
    }

    /** How many ticks it reads before and after a burst. */
    int margin() {
        return margin;
    }

    ChannelEstimator estimator() {
        return estimator;
    }
}
