package org.batonsdr.limits;

import static org.batonsdr.BadInputException.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.batonsdr.channel.Fading;
import org.batonsdr.experiment.OperatingPoint;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.modem.Modulation;
import org.batonsdr.network.Link;
import org.batonsdr.network.Network;
import org.batonsdr.network.Role;
import org.batonsdr.network.Slot;

/**
 * The chance that one flow of any network is lost, under one {@link Limit}, once the slow fades are given. Copies add their SNRs,
 * and different codewords their information. A relay sends what it decodes, or else its second choice, or else nothing, and its
 * listeners know which. Not thread-safe.
 */
final class FlowOutage {
    /** Outcomes at the relays that are less likely than this are left out. */
    private static final double NEGLIGIBLE = 1e-18;

    private final ResolvedExperiment experiment;
    private final Network network;
    private final OperatingPoint point;
    private final Limit limit;
    private final Function<Link, Distribution> laws;
    private final int flowBits;
    /** The links that bear on the flow and fade slowly; {@link #gains} has their power gains. */
    private final List<Link> links = new ArrayList<>();

    private final List<Relaying> relaying = new ArrayList<>();
    private final Decoding sink;
    /** By slot, the XOR that it holds in the outcome in hand; zero for silence. */
    private final int[] sent;

    private double[] gains = {};

    /**
     * How a slot that is made from others gets its content.
     *
     * @param like an earlier slot that holds the same whatever happens
     * @param choices what its sender tries to decode, in order
     */
    private record Relaying(Slot slot, Optional<Slot> like, List<Decoding> choices) {}

    /** {@code laws} gives each link's power gain, and is asked only about those that do not fade slowly. */
    FlowOutage(
            ResolvedExperiment experiment,
            OperatingPoint point,
            Limit limit,
            int flow,
            Function<Link, Distribution> laws) {
        this.experiment = experiment;
        this.point = point;
        this.limit = limit;
        this.laws = laws;
        network = experiment.network();
        flowBits = network.flows().get(flow).bits();
        sent = network.slots().stream().mapToInt(slot -> slot.content().sum()).toArray();
        Role to = network.flows().get(flow).to();
        sink = new Decoding(to, network.decodedAt(to), 1 << flow);
        Set<Slot> needed = new HashSet<>(sink.slots);
        for (int index = sent.length - 1; index >= 0; index--) {
            Slot slot = network.slots().get(index);
            if (needed.contains(slot) && network.isRelayed(slot)) {
                Relaying how = relaying(slot);
                relaying.add(0, how);
                how.like.ifPresent(needed::add);
                how.choices.forEach(choice -> needed.addAll(choice.slots));
            }
        }
    }

    private Relaying relaying(Slot slot) {
        List<Slot> inputs = network.inputs(slot);
        Optional<Slot> like = slot.amplifies()
                ? Optional.of(inputs.get(0))
                : network.slots().subList(0, slot.index()).stream()
                        .filter(earlier -> earlier.sender().equals(slot.sender())
                                && !earlier.amplifies()
                                && earlier.content().sum() == slot.content().sum()
                                && earlier.content().otherwise()
                                        == slot.content().otherwise()
                                && network.inputs(earlier).equals(inputs))
                        .findFirst();
        return new Relaying(
                slot,
                like,
                options(slot)
                        .filter(sum -> like.isEmpty())
                        .mapToObj(sum -> new Decoding(slot.sender(), inputs, sum))
                        .toList());
    }

    private static IntStream options(Slot slot) {
        return IntStream.of(slot.content().sum(), slot.content().otherwise()).filter(sum -> sum != 0);
    }

    /** The links whose slow fades decide the flow's fate. */
    List<Link> slowLinks() {
        return links;
    }

    /** {@code powerGains} are those of {@link #slowLinks}. */
    double failure(double[] powerGains) {
        gains = powerGains;
        return failure(0, 1);
    }

    /** Sums over the outcomes at the remaining relays, given those before them and their chance. */
    private double failure(int next, double chance) {
        if (chance < NEGLIGIBLE) {
            return 0;
        }
        if (next == relaying.size()) {
            return chance * sink.failure();
        }
        Relaying how = relaying.get(next);
        double total = 0;
        double left = chance;
        for (int i = 0; i < how.choices.size() && left > 0; i++) {
            double fails = how.choices.get(i).failure();
            sent[how.slot.index()] = how.choices.get(i).target;
            total += failure(next + 1, left * (1 - fails));
            left *= fails;
        }
        sent[how.slot.index()] = how.like.isPresent() ? sent[how.like.get().index()] : 0;
        return total + failure(next + 1, left);
    }

    /** One node's attempt at one XOR. */
    private final class Decoding {
        final int target;
        /** Those that tell of the target, or of flows that are added to it. */
        final List<Slot> slots;

        final List<Codeword> codewords = new ArrayList<>();
        final List<Copy> contenders = new ArrayList<>();
        final RankConditions conditions;
        /** By XOR: what is carried, and the same with each selection held to its own bits. */
        final Carried[] heard;

        final Carried[] held;
        final boolean selects;

        Decoding(Role node, List<Slot> inputs, int target) {
            this.target = target;
            int foreign = ~network.flowsFrom(node);
            int tied = target & foreign;
            for (int pass = 0; pass < network.flows().size(); pass++) {
                for (Slot slot : inputs) {
                    tied |= (slot.flows() & tied) != 0 ? slot.flows() & foreign : 0;
                }
            }
            int open = tied;
            slots = inputs.stream().filter(slot -> (slot.flows() & open) != 0).toList();
            List<Integer> sums = slots.stream()
                    .flatMapToInt(FlowOutage::options)
                    .map(sum -> sum & foreign)
                    .filter(sum -> sum != 0)
                    .distinct()
                    .boxed()
                    .toList();
            slots.stream()
                    .map(slot -> new Copy(slot, node))
                    .collect(Collectors.groupingBy(
                            copy -> copy.slot.content().original(), TreeMap::new, Collectors.toList()))
                    .values()
                    .forEach(copies -> {
                        options(copies.get(0).slot)
                                .filter(sum -> (sum & foreign) != 0)
                                .forEach(sum -> codewords.add(new Codeword(copies, sum, sums.indexOf(sum & foreign))));
                        copies.stream()
                                .filter(copy -> network.contenders().contains(copy.slot))
                                .forEach(contenders::add);
                    });
            conditions = new RankConditions(node, sums, target & foreign);
            heard = new Carried[sums.size()];
            held = new Carried[sums.size()];
            selects = !network.isStar()
                    && slots.stream().anyMatch(slot -> slot.content().messageBits() < flowBits);
        }

        double failure() {
            choose();
            Arrays.fill(heard, Carried.NOTHING);
            Arrays.fill(held, Carried.NOTHING);
            for (Codeword codeword : codewords) {
                Carried carried = codeword.carried();
                heard[codeword.place] = heard[codeword.place].plus(carried);
                if (selects) {
                    held[codeword.place] = held[codeword.place].plus(
                            codeword.bits < flowBits ? carried.atMost(codeword.bits) : carried);
                }
            }
            boolean finite = limit == Limit.FINITE_LENGTH;
            return Math.max(
                    conditions.failure(heard, flowBits, finite),
                    selects ? conditions.failure(held, flowBits, finite) : 0);
        }

        /** Of the relays that contend and have something to send, only the one that is heard best does. */
        private void choose() {
            Copy best = null;
            for (Copy copy : contenders) {
                copy.chosen = false;
                best = sent[copy.slot.index()] != 0 && (best == null || copy.snr() > best.snr()) ? copy : best;
            }
            if (best != null) {
                best.chosen = true;
            }
        }
    }

    /** One slot as one node hears it. */
    private final class Copy {
        final Slot slot;
        final Path path;
        /** For each stage, its place in {@link #gains} if it fades slowly, or else -1 and its mean gain. */
        final int[] places;

        final double[] steady;
        boolean chosen = true;

        Copy(Slot slot, Role listener) {
            this.slot = slot;
            path = Path.of(experiment, point, slot, listener);
            path.stages().stream()
                    .filter(stage -> stage.speed() == Fading.Speed.SLOW && !links.contains(stage.link()))
                    .forEach(stage -> links.add(stage.link()));
            places = path.stages().stream()
                    .mapToInt(stage -> links.indexOf(stage.link()))
                    .toArray();
            steady = path.stages().stream()
                    .mapToDouble(
                            stage -> experiment.receiveAntennas(stage.link().to()))
                    .toArray();
        }

        double snr() {
            double snr = Double.POSITIVE_INFINITY;
            for (int i = 0; i < places.length; i++) {
                Path.Stage stage = path.stages().get(i);
                double own = stage.mean() * (places[i] < 0 ? steady[i] : gains[places[i]]);
                snr = i == 0 ? own : stage.through(own, snr);
            }
            return snr;
        }
    }

    /** The slots that may bring a node the same symbols. */
    private final class Codeword {
        final List<Copy> copies;
        final int sum;
        final int place;
        final int bits;
        final ChannelInput input;
        final double symbols;
        final double dimensions;
        final boolean fast;
        /** On fast fading, for each set of copies. */
        final Map<Integer, Carried> means = new HashMap<>();

        Codeword(List<Copy> copies, int sum, int place) {
            this.copies = copies;
            this.sum = sum;
            this.place = place;
            Slot slot = copies.get(0).slot;
            Modulation modulation = slot.signalling(experiment.signalling()).modulation();
            bits = slot.content().messageBits();
            input = ChannelInput.of(limit, modulation);
            symbols = slot.symbols(experiment.signalling());
            dimensions = Carried.dimensions(modulation, symbols);
            fast = copies.stream().anyMatch(copy -> copy.path.has(Fading.Speed.FAST));
            require(
                    !fast || copies.stream().noneMatch(copy -> copy.path.has(Fading.Speed.SLOW)),
                    "the symbols of slot %d reach a node through both slow and fast fading, as copies or through an amplifier, and the limits of that are not known; give those links one speed",
                    slot.content().original() + 1);
        }

        Carried carried() {
            int present = 0;
            double snr = 0;
            for (int i = 0; i < copies.size(); i++) {
                Copy copy = copies.get(i);
                if (copy.chosen && sent[copy.slot.index()] == sum) {
                    present |= 1 << i;
                    snr += copy.snr();
                }
            }
            if (snr == 0 || Double.isInfinite(snr)) {
                return new Carried(snr, 0, 0);
            }
            return fast
                    ? means.computeIfAbsent(present, this::mean)
                    : new Carried(
                            symbols * input.information(snr),
                            limit == Limit.FINITE_LENGTH ? symbols * input.dispersion(snr) : 0,
                            dimensions);
        }

        private Carried mean(int present) {
            Distribution.Cell mean = IntStream.range(0, copies.size())
                    .filter(i -> (present >> i & 1) != 0)
                    .mapToObj(i -> copies.get(i).path.snr(laws))
                    .reduce((some, more) -> some.plus(more, 0))
                    .orElseThrow()
                    .map(snr -> symbols * input.information(snr), snr -> symbols * input.dispersion(snr))
                    .averaged(symbols)
                    .cells()
                    .get(0);
            return new Carried(mean.mean(), mean.dispersion(), dimensions);
        }
    }
}
