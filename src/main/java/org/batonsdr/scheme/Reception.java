package org.batonsdr.scheme;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.batonsdr.Supported;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.modem.Combiner;
import org.batonsdr.modem.HeardSymbols;
import org.batonsdr.modem.Signalling;
import org.batonsdr.modem.SoftBits;
import org.batonsdr.network.Flow;
import org.batonsdr.network.Network;
import org.batonsdr.network.Role;
import org.batonsdr.network.Slot;
import org.jspecify.annotations.Nullable;

/**
 * All that one node holds of a batch of frames: what it has heard, and its own messages. Not thread-safe.
 *
 * @see MappedScheme
 */
@Supported(only = {"word", "frames", "esn0Db"})
public final class Reception {
    private final Role node;
    private final Signalling signalling;
    private final SoftPlanes word;
    private final BitPlanes own;
    private final List<Flow> ownFlows;
    /** By block; null for those that the node does not hear. */
    private final @Nullable Heard[] blocks;

    private final List<Combiner> combiners = new ArrayList<>();
    private final @Nullable SoftPlanes combined;
    private boolean combinedIsFresh;
    private double esn0Db;
    private double onwardEsn0Db;

    /** Which header a slot's reliability comes from: this batch's, an earlier one of this point, or none of this point. */
    public enum Told {
        NOW,
        EARLIER,
        NEVER
    }

    private static final class Heard {
        final SoftBits bits;
        final int[] reliability;
        boolean erased;
        Told told = Told.NOW;
        double esn0Db;
        /** In place of that, where each frame has its own sender. */
        @Nullable
        IntToDoubleFunction esn0DbByFrame;

        Heard(SoftBits bits) {
            this.bits = bits;
            reliability = new int[bits.bits().frames()];
        }
    }

    /** At a star's destination. */
    public Reception(Scheme scheme, Signalling signalling, int frames) {
        this(scheme, signalling, frames, Role.DESTINATION);
    }

    public Reception(Scheme scheme, Signalling signalling, int frames, Role node) {
        this.node = node;
        this.signalling = signalling;
        Network network = scheme.network();
        Map<Integer, Slot> heard = new TreeMap<>();
        network.usedBy(node).forEach(slot -> heard.putIfAbsent(slot.block(), slot));
        word = new SoftPlanes(heard.values().stream().mapToInt(Slot::bits).sum(), frames);
        ownFlows = network.flows().stream()
                .filter(flow -> flow.from().equals(node))
                .toList();
        own = new BitPlanes(ownFlows.isEmpty() ? 0 : scheme.payloadBits(), frames);
        blocks = new Heard[scheme.blocks().size()];
        boolean combines = network.isStar() && node.equals(Role.DESTINATION) && network.sendsCopies();
        boolean keepsSymbols = combines || (node.equals(Role.DESTINATION) && SymbolMlDecoder.suits(scheme, signalling));
        combined = combines ? new SoftPlanes(network.slots().get(0).bits(), frames) : null;
        int offset = 0;
        for (Slot slot : heard.values()) {
            // Copies add up in one combiner.
            if (keepsSymbols && (!combines || combiners.isEmpty())) {
                combiners.add(new Combiner(signalling, slot.bits(), frames));
            }
            Combiner symbols = keepsSymbols ? combiners.get(combiners.size() - 1) : null;
            HeardSymbols kept = scheme instanceof WordScheme plugin && plugin.readsSymbols()
                    ? new HeardSymbols(signalling, slot.bits(), frames)
                    : null;
            blocks[slot.block()] =
                    new Heard(new SoftBits(word.slice(offset, slot.bits()), slot.maySkip(), symbols, kept));
            offset += slot.bits();
        }
    }

    /** Starts on a new batch, sent at the given Es/N0 on the source's link. */
    public void begin(double esn0Db) {
        this.esn0Db = esn0Db;
        combinedIsFresh = false;
        combiners.forEach(Combiner::clear);
        for (Heard block : blocks) {
            if (block != null) {
                block.erased = false;
            }
        }
    }

    /** Takes the node's own messages, and no others, from a turn's payloads. */
    public void know(BitPlanes payloads, int turn) {
        for (Flow flow : ownFlows) {
            for (int bit = flow.firstBit(); flow.turn() == turn && bit < flow.firstBit() + flow.bits(); bit++) {
                System.arraycopy(payloads.plane(bit), 0, own.plane(bit), 0, own.plane(bit).length);
            }
        }
    }

    /** Whether the node has messages of its own. */
    public boolean hasOwn() {
        return !ownFlows.isEmpty();
    }

    /** Laid out as the payload, of which only the node's own flows are filled in. */
    BitPlanes own() {
        return own;
    }

    Role node() {
        return node;
    }

    private Heard heard(int block) {
        return requireNonNull(blocks[block]);
    }

    /** Where the detector of a block's slot writes. */
    public SoftBits slot(int block) {
        return heard(block).bits;
    }

    /** Notes that a block's slot was not heard: its LLRs are zero, and it is as likely to have been silent as not. */
    public void erase(int block) {
        Heard lost = heard(block);
        lost.erased = true;
        lost.bits.bits().clear();
        Optional.ofNullable(lost.bits.silence()).ifPresent(silence -> Arrays.fill(silence, 0));
        Optional.ofNullable(lost.bits.symbols()).ifPresent(HeardSymbols::clear);
        Arrays.fill(lost.reliability, RelayReliability.NOTHING);
    }

    public boolean isErased(int block) {
        return heard(block).erased;
    }

    /** Records what a slot's sender said of its codewords: see {@link RelayReliability}. */
    public void setReliability(int block, int value) {
        Arrays.fill(heard(block).reliability, value);
    }

    /** The same, frame by frame. */
    public void setReliability(int block, IntUnaryOperator ofFrame) {
        Arrays.setAll(heard(block).reliability, ofFrame);
    }

    int reliability(int block, int frame) {
        return heard(block).reliability[frame];
    }

    /** Records the mean Es/N0 of a block's link, and when its reliability was told. */
    public void setLink(int block, double linkEsn0Db, Told told) {
        heard(block).esn0Db = linkEsn0Db;
        heard(block).told = told;
    }

    /** Records from now on the mean Es/N0 of the link over which each frame of a block comes. */
    public void setLinks(int block, IntToDoubleFunction esn0DbByFrame) {
        heard(block).esn0DbByFrame = esn0DbByFrame;
    }

    double linkEsn0Db(int block, int frame) {
        Heard slot = heard(block);
        return slot.esn0DbByFrame == null ? slot.esn0Db : slot.esn0DbByFrame.applyAsDouble(frame);
    }

    Told told(int block) {
        return heard(block).told;
    }

    /** Records the mean Es/N0 at which the destination hears this node. */
    public void setOnwardEsn0Db(double db) {
        onwardEsn0Db = db;
    }

    double onwardEsn0Db() {
        return onwardEsn0Db;
    }

    Signalling signalling() {
        return signalling;
    }

    /** The LLRs of all slots in turn, in the same planes for every batch. */
    public SoftPlanes word() {
        return word;
    }

    public int frames() {
        return word.frames();
    }

    /** Of the source's link, as the sweep has it. */
    public double esn0Db() {
        return esn0Db;
    }

    /** The copies of the source's codeword, combined by maximal ratio. */
    SoftPlanes combined() {
        if (!combinedIsFresh) {
            combiners.get(0).demap(requireNonNull(combined));
            combinedIsFresh = true;
        }
        return requireNonNull(combined);
    }
}
