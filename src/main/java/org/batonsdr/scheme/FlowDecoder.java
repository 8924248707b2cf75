package org.batonsdr.scheme;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.Bits;
import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.code.DecoderChoice;
import org.batonsdr.code.LinearCode;
import org.batonsdr.network.Network;
import org.batonsdr.network.Role;
import org.batonsdr.network.Slot;
import org.batonsdr.network.Span;
import org.jspecify.annotations.Nullable;

/**
 * Decodes, at one node of a {@link NetworkScheme}, some XORs of flows. What the node heard is a noisy view of one linear code
 * over all the flows, less those that it knows. Its unknowns are a basis of the XORs that it heard, so a relay can pass an XOR on
 * without knowing its terms. Where senders may have left frames out, it decodes each of the {@link SlotGuesses}, and keeps the
 * likeliest whose CRC holds. Not thread-safe.
 */
final class FlowDecoder {
    /** Settled frames get this LLR everywhere: a clean codeword, on which a decoder that stops early spends nothing. */
    private static final float CLEAN = 10;
    /** A CRC this long is believed, and no further case is tried, unless another flow's codeword may have passed for this one's. */
    private static final int SURE_CRC_BITS = 12;

    /**
     * How a node decodes.
     *
     * @param soft whether it uses LLRs even where {@code choice} is a hard decoder
     * @param decodesCrc whether a search may take the CRC as part of the code, which then detects nothing
     */
    record Style(DecoderChoice choice, boolean soft, boolean decodesCrc) {}

    private final List<Slot> slots;
    private final int known;
    private final int frames;
    private final int crcBits;
    private final int flowBits;
    /** Each flow's message if it is the node's own, and then each unknown's. */
    private final List<BitPlanes> messages = new ArrayList<>();

    private final List<Crc> ownCrcs = new ArrayList<>();
    private final int flows;
    private final Span unknowns = new Span();
    private final List<Observation> observations = new ArrayList<>();
    private final List<Branch> branches = new ArrayList<>();
    private final Map<XorSolver, Integer> solvers = new LinkedHashMap<>();
    private final List<Target> targets = new ArrayList<>();
    private final SlotGuesses guesses;
    /** For each set of branches that hold something, the targets that follow from them. */
    private final Map<Long, Integer> determined = new HashMap<>();

    // By frame, in the case in hand.
    private final long[] open;
    private final long[] tried;
    private final long[] present;
    private final float[] scores;
    private final float[] scratch;

    /** One option of one slot. */
    private final class Branch {
        final int slot;
        final int option;
        final int sum;
        final SlotCode code;
        final boolean whole;
        final float[] weights = new float[frames];
        final BitPlanes bits;
        /** One for each bit of the node's own share of the codeword that is 0, and minus one for each that is 1. */
        final SoftPlanes signs;

        final Runnable encodeOwn;

        @Nullable
        SoftPlanes target;

        @Nullable
        Runnable encodeAll;

        Branch(int slot, int option, int sum, SlotCode code) {
            this.slot = slot;
            this.option = option;
            this.sum = sum;
            this.code = code;
            whole = code.selected().size() == flowBits + crcBits;
            bits = new BitPlanes(code.positions().size(), frames);
            signs = new SoftPlanes((sum & known) == 0 ? 0 : bits.length(), frames);
            encodeOwn = code.bind(messages, sum & known, bits);
        }

        /** Branches with the same key carry the same codeword. */
        List<Object> key() {
            return List.of(sum & ~known, code.code(), code.selected());
        }
    }

    /** An XOR that is wanted, with the best that has been found of it. */
    private final class Target {
        final int sum;
        final BitPlanes found = new BitPlanes(flowBits + crcBits, frames);
        final BitPlanes best = new BitPlanes(found.length(), frames);
        final Crc crc = new Crc(found, crcBits);
        final long[] failing = new long[open.length];
        final long[] failed = new long[open.length];
        final long[] better = new long[open.length];
        final float[] bestScores = new float[frames];

        Target(int sum) {
            this.sum = sum;
        }
    }

    FlowDecoder(NetworkScheme scheme, Role node, List<Slot> slots, List<Integer> wanted, Style style, int frames) {
        this.slots = slots;
        this.frames = frames;
        Network network = scheme.network();
        known = network.flowsFrom(node);
        flows = network.flows().size();
        crcBits = scheme.forwarding().crcBits();
        flowBits = scheme.flowBits();
        open = new long[Bits.longs(frames)];
        tried = new long[open.length];
        present = new long[frames];
        scores = new float[frames];
        scratch = new float[frames];
        for (int flow = 0; flow < flows; flow++) {
            messages.add(new BitPlanes((known >> flow & 1) != 0 ? flowBits + crcBits : 0, frames));
            if ((known >> flow & 1) != 0) {
                ownCrcs.add(new Crc(messages.get(flow), crcBits));
            }
        }
        for (int slot = 0; slot < slots.size(); slot++) {
            Slot.Content content = slots.get(slot).content();
            branches.add(new Branch(slot, 0, content.sum(), scheme.code(slots.get(slot))));
            if (content.otherwise() != 0) {
                branches.add(new Branch(slot, SlotGuesses.INSTEAD, content.otherwise(), scheme.code(slots.get(slot))));
            }
        }
        observe();
        wanted.forEach(sum -> targets.add(new Target(sum)));
        divide(style);
        guesses = new SlotGuesses(network, slots, frames);
    }

    /** Finds the unknowns, and gathers the branches into codewords. Those of whole messages come first. */
    private void observe() {
        Map<List<Object>, List<Branch>> byCodeword = branches.stream()
                .filter(branch -> (branch.sum & ~known) != 0)
                .sorted(Comparator.comparing((Branch branch) -> !branch.whole)
                        .thenComparing(branch -> Integer.bitCount(branch.sum & ~known)))
                .collect(Collectors.groupingBy(Branch::key, LinkedHashMap::new, Collectors.toList()));
        for (List<Branch> same : byCodeword.values()) {
            Branch first = same.get(0);
            if (first.whole && unknowns.add(first.sum & ~known)) {
                messages.add(new BitPlanes(flowBits + crcBits, frames));
            }
            if (unknowns.contains(first.sum & ~known)) {
                observations.add(observation(same));
            }
        }
        branches.stream()
                .filter(branch -> unknowns.contains(branch.sum & ~known))
                .forEach(branch -> branch.encodeAll = branch.code.bind(messages, terms(branch.sum), branch.bits));
    }

    private Observation observation(List<Branch> same) {
        SlotCode first = same.get(0).code;
        boolean whole = first.alone().isPresent() && same.stream().allMatch(branch -> branch.code.equals(first));
        LinearCode code = whole ? first.alone().get() : first.code();
        SoftPlanes word = new SoftPlanes(code.wordBits(), frames);
        same.forEach(branch -> branch.target = whole ? word : word.select(SlotCode.array(branch.code.positions())));
        List<Integer> heard = whole
                ? SlotCode.range(code.wordBits())
                : same.stream()
                        .flatMap(branch -> branch.code.positions().stream())
                        .distinct()
                        .toList();
        return new Observation(same.get(0).sum & ~known, code, first.selected(), heard, whole, word);
    }

    /** The set of {@link #messages} that add up to an XOR of flows. */
    private int terms(int sum) {
        return (sum & known) | unknowns.coordinates(sum & ~known) << flows;
    }

    /** Gives a solver to each set of unknowns that codewords tie together. */
    private void divide(Style style) {
        for (int rest = (1 << unknowns.rank()) - 1; rest != 0; ) {
            int tied = Integer.lowestOneBit(rest);
            for (int pass = 0; pass < unknowns.rank(); pass++) {
                for (Observation observation : observations) {
                    int set = unknowns.coordinates(observation.sum());
                    tied |= (set & tied) != 0 ? set : 0;
                }
            }
            solvers.put(XorSolver.of(problem(tied), style), tied);
            rest &= ~tied;
        }
    }

    private XorSolver.Problem problem(int tied) {
        List<Integer> members = SlotCode.range(unknowns.rank()).stream()
                .filter(unknown -> (tied >> unknown & 1) != 0)
                .toList();
        List<Observation> seen = observations.stream()
                .filter(observation -> (unknowns.coordinates(observation.sum()) & tied) != 0)
                .toList();
        List<Integer> sets = seen.stream()
                .map(observation -> IntStream.range(0, members.size())
                        .map(i -> (unknowns.coordinates(observation.sum()) >> members.get(i) & 1) << i)
                        .sum())
                .toList();
        return new XorSolver.Problem(
                members.stream().map(unknown -> messages.get(flows + unknown)).toList(), seen, sets, crcBits);
    }

    /** A target's message with its CRC, valid until the next {@link #decode}. */
    BitPlanes message(int target) {
        return targets.get(target).best;
    }

    /** The frames in which a target failed its CRC, or did not follow from what was heard. */
    long[] failed(int target) {
        return targets.get(target).failed;
    }

    void decode(Reception reception) {
        takeOwn(reception);
        guesses.rank(reception);
        Arrays.setAll(open, group -> Bits.mask(frames, group));
        for (int guess = 0; guess < guesses.cases(); guess++) {
            if (choose(reception, guess)) {
                route(reception);
                solvers.keySet().forEach(XorSolver::solve);
                if (guesses.cases() > 1) {
                    score(reception, guess);
                }
                judge(guess == 0);
            }
        }
    }

    private void takeOwn(Reception reception) {
        for (int rest = known; rest != 0; rest &= rest - 1) {
            int flow = Integer.numberOfTrailingZeros(rest);
            for (int bit = 0; bit < flowBits; bit++) {
                System.arraycopy(
                        reception.own().plane(flow * flowBits + bit),
                        0,
                        messages.get(flow).plane(bit),
                        0,
                        open.length);
            }
        }
        ownCrcs.forEach(Crc::append);
        for (Branch branch : branches) {
            if (branch.signs.length() > 0) {
                branch.encodeOwn.run();
                for (int position = 0; position < branch.signs.length(); position++) {
                    branch.signs.setKnown(position, branch.bits.plane(position), 1);
                }
            }
        }
    }

    /** Notes which branches each frame takes in one case, and returns whether any frame is to try it. */
    private boolean choose(Reception reception, int guess) {
        Arrays.fill(tried, 0);
        Arrays.fill(present, 0);
        for (int frame = Bits.next(open, 0); frame < frames; frame = Bits.next(open, frame + 1)) {
            tried[frame >>> 6] |= guesses.isPlausible(guess, frame) ? 1L << frame : 0;
        }
        for (int i = 0; i < branches.size(); i++) {
            Branch branch = branches.get(i);
            boolean heard = !reception.isErased(slots.get(branch.slot).block());
            for (int frame = 0; frame < frames; frame++) {
                boolean taken =
                        heard && Bits.get(tried, frame) && guesses.option(guess, branch.slot, frame) == branch.option;
                branch.weights[frame] = taken ? 1 : 0;
                present[frame] |= taken ? 1L << i : 0;
            }
        }
        return Bits.next(tried, 0) < frames;
    }

    /** Adds each slot's LLRs to the codeword that it is taken to carry. */
    private void route(Reception reception) {
        for (int frame = 0; frame < frames; frame++) {
            scratch[frame] = Bits.get(tried, frame) ? 0 : CLEAN;
        }
        for (Observation observation : observations) {
            for (int position = 0; position < observation.word().length(); position++) {
                System.arraycopy(scratch, 0, observation.word().llrs(position), 0, frames);
            }
        }
        for (Branch branch : branches) {
            SoftPlanes heard = reception.slot(slots.get(branch.slot).block()).bits();
            SoftPlanes target = branch.target;
            for (int position = 0; target != null && position < heard.length(); position++) {
                float[] signs = branch.signs.length() > 0 ? branch.signs.llrs(position) : branch.weights;
                addProducts(heard.llrs(position), branch.weights, signs, target.llrs(position));
            }
        }
        observations.forEach(observation -> observation.word().decideAll());
    }

    private static void addProducts(float[] llrs, float[] weights, float[] signs, float[] sums) {
        for (int frame = 0; frame < sums.length; frame++) {
            sums[frame] += llrs[frame] * weights[frame] * signs[frame];
        }
    }

    /** Minus the log of each frame's probability in one case, with the messages that were found for it. */
    private void score(Reception reception, int guess) {
        Arrays.fill(scores, 0);
        for (Branch branch : branches) {
            if (branch.encodeAll != null) {
                branch.encodeAll.run();
                reception.slot(slots.get(branch.slot).block()).bits().cost(branch.bits, scratch);
                addProducts(scratch, branch.weights, branch.weights, scores);
            }
        }
        for (int i = 0; i < slots.size(); i++) {
            Slot slot = slots.get(i);
            for (int frame = 0; slot.maySkip() && frame < frames; frame++) {
                int option = guesses.option(guess, i, frame);
                scores[frame] += SlotGuesses.priorCost(reception, slot, option, frame)
                        - (option == SlotGuesses.SILENT
                                ? requireNonNull(reception.slot(slot.block()).silence())[frame]
                                : 0);
            }
        }
    }

    /** Keeps what this case found where it is the best so far, and closes the frames that need no other. */
    private void judge(boolean first) {
        for (int i = 0; i < targets.size(); i++) {
            Target target = targets.get(i);
            check(target, i);
            for (int frame = 0; frame < frames; frame++) {
                boolean fails = Bits.get(target.failing, frame);
                boolean better = first
                        || (Bits.get(tried, frame)
                                && (fails == Bits.get(target.failed, frame)
                                        ? scores[frame] < target.bestScores[frame]
                                        : !fails));
                target.bestScores[frame] = better ? scores[frame] : target.bestScores[frame];
                target.better[frame >>> 6] = (target.better[frame >>> 6] & ~(1L << frame)) | (better ? 1L << frame : 0);
            }
            target.best.copyFrom(target.found, target.better);
            for (int group = 0; group < open.length; group++) {
                target.failed[group] ^= (target.failed[group] ^ target.failing[group]) & target.better[group];
            }
        }
        boolean believed = crcBits >= SURE_CRC_BITS && branches.size() == slots.size();
        for (int group = 0; believed && group < open.length; group++) {
            long failed = 0;
            for (Target target : targets) {
                failed |= target.failed[group];
            }
            open[group] &= failed;
        }
    }

    /** Adds up a target's terms, and finds the frames in which it cannot be right. */
    private void check(Target target, int index) {
        int terms = terms(target.sum);
        target.found.copyFrom(messages.get(Integer.numberOfTrailingZeros(terms)));
        for (int rest = terms & (terms - 1); rest != 0; rest &= rest - 1) {
            target.found.add(messages.get(Integer.numberOfTrailingZeros(rest)));
        }
        target.crc.findFailures(target.failing);
        for (int frame = 0, followed = 0; frame < frames; frame++) {
            // LLRs of zero decode to the zero message, whose CRC holds.
            followed = frame > 0 && present[frame] == present[frame - 1]
                    ? followed
                    : determined.computeIfAbsent(present[frame], this::following);
            target.failing[frame >>> 6] |= (followed >> index & 1) == 0 ? 1L << frame : 0;
        }
        solvers.forEach((solver, tied) -> {
            for (int frame = 0; crcBits > 0 && (tied << flows & terms) != 0 && frame < frames; frame++) {
                target.failing[frame >>> 6] |= solver.failed(frame) ? 1L << frame : 0;
            }
        });
    }

    /** The targets that follow from a set of branches. */
    private int following(long taken) {
        Span span = new Span();
        for (int i = 0; i < branches.size(); i++) {
            span.add((taken >> i & 1) != 0 && branches.get(i).whole ? branches.get(i).sum & ~known : 0);
        }
        return IntStream.range(0, targets.size())
                .map(i -> span.contains(targets.get(i).sum & ~known) ? 1 << i : 0)
                .sum();
    }

    String method() {
        return solvers.keySet().stream().map(XorSolver::method).distinct().collect(Collectors.joining("; "))
                + (guesses.cases() > 1 ? ", for up to " + guesses.cases() + " cases of what the relays sent" : "");
    }

    List<String> caveats() {
        return solvers.keySet().stream()
                .flatMap(solver -> solver.caveat().stream())
                .distinct()
                .toList();
    }
}
