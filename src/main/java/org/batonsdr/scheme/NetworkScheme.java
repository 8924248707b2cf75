package org.batonsdr.scheme;

import static org.batonsdr.BadInputException.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.batonsdr.Text;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.code.DecoderChoice;
import org.batonsdr.code.LinearCode;
import org.batonsdr.code.Split;
import org.batonsdr.modem.Antennas;
import org.batonsdr.modem.Signalling;
import org.batonsdr.network.Amplification;
import org.batonsdr.network.Flow;
import org.batonsdr.network.Link;
import org.batonsdr.network.Network;
import org.batonsdr.network.RelayChoice;
import org.batonsdr.network.Role;
import org.batonsdr.network.Slot;
import org.batonsdr.scheme.NetworkSpec.SlotSpec;

/**
 * A network that is written out: each slot carries a codeword, or a part of one, for the XOR of some flows' messages. The payload
 * holds every flow's information bits in turn, and each flow has a CRC of its own. A CRC is linear, so an XOR has one too.
 */
final class NetworkScheme extends Scheme {
    private final NetworkSpec spec;
    private final List<SlotSpec> settled;
    private final List<SlotCode> codes;
    private final List<String> remarks;

    private NetworkScheme(SchemeSettings settings, List<SlotSpec> settled, List<SlotCode> codes, List<String> remarks) {
        super(
                settings,
                settings.source(),
                codes.stream().mapToInt(code -> code.positions().size()).toArray());
        spec = settings.network().orElseThrow();
        this.settled = settled;
        this.codes = codes;
        this.remarks = remarks;
    }

    static NetworkScheme of(SchemeSettings settings, OptionalDouble relayShare) {
        List<SlotSpec> settled = settings.network().orElseThrow().settledSlots();
        Map<LinearCode, Split> splits = new LinkedHashMap<>();
        List<SlotCode> codes = new ArrayList<>();
        for (SlotSpec slot : settled) {
            NetworkSpec.Coding coding = slot.coding();
            LinearCode code = coding.code().orElse(settings.source());
            List<Integer> selected = coding.select()
                    .map(map -> Arrays.stream(map.sourceBits()).boxed().toList())
                    .orElse(SlotCode.range(code.messageBits()));
            codes.add(
                    coding.part() == 0
                            ? SlotCode.whole(code, selected)
                            : SlotCode.part(
                                    splits.computeIfAbsent(code, whole -> whole.split(relayShare)),
                                    coding.part(),
                                    selected));
        }
        return new NetworkScheme(
                settings,
                settled,
                codes,
                splits.values().stream()
                        .map(Split::remark)
                        .filter(remark -> !remark.isEmpty())
                        .toList());
    }

    /** The information bits of one flow. */
    int flowBits() {
        return source().messageBits() - forwarding().crcBits();
    }

    SlotCode code(Slot slot) {
        return codes.get(slot.index());
    }

    @Override
    public int messageBits() {
        return spec.flows().size() * source().messageBits();
    }

    @Override
    int checkedMessages() {
        return spec.flows().size();
    }

    @Override
    Network describe() {
        List<Flow> flows = new ArrayList<>();
        spec.flows()
                .forEach(flow -> flows.add(new Flow(
                        flow.name(), flow.from(), flow.to(), 0, flows.size(), flows.size() * flowBits(), flowBits())));
        List<Slot> slots = new ArrayList<>();
        for (SlotSpec slot : settled) {
            int index = slots.size();
            int messageBits = Math.min(flowBits(), codes.get(index).selected().size());
            boolean decodes = (slot.sum() & ~spec.flowsFrom(slot.from())) != 0;
            int original = original(index);
            slots.add(new Slot(
                    index,
                    0,
                    index,
                    slot.from(),
                    new Slot.Content(text(slot), slot.sum(), slot.otherwise(), messageBits, original),
                    blocks().get(index).length(),
                    slot.coding().modulation(),
                    slot.amplify() ? Optional.of(Amplification.FIXED) : Optional.empty(),
                    forwarding().maybeSilent() && (slot.amplify() ? repeatsSkipping(slots, slot, original) : decodes)));
        }
        return new Network(flows, slots, spec.links(), RelayChoice.ALL, false);
    }

    private boolean repeatsSkipping(List<Slot> earlier, SlotSpec amplifier, int original) {
        return earlier.stream()
                .filter(slot -> slot.content().original() == original)
                .filter(slot -> Stream.of(
                                new Link(slot.sender(), amplifier.from()), new Link(amplifier.from(), slot.sender()))
                        .anyMatch(spec.links()::contains))
                .reduce((first, last) -> last)
                .orElseThrow()
                .maySkip();
    }

    private int original(int index) {
        SlotSpec slot = settled.get(index);
        return IntStream.rangeClosed(0, index)
                .filter(earlier -> settled.get(earlier).sum() == slot.sum()
                        && settled.get(earlier).otherwise() == slot.otherwise()
                        && settled.get(earlier)
                                .coding()
                                .modulation()
                                .equals(slot.coding().modulation())
                        && codes.get(earlier).equals(codes.get(index)))
                .findFirst()
                .orElseThrow();
    }

    private String text(SlotSpec slot) {
        NetworkSpec.Coding coding = slot.coding();
        return (coding.part() == 0 ? "" : "part " + coding.part() + " of ")
                + spec.text(slot.sum())
                + (slot.otherwise() == 0 ? "" : ", otherwise of " + spec.text(slot.otherwise()))
                + coding.select()
                        .flatMap(RelayMap::selection)
                        .map(chosen -> ", symbols " + chosen)
                        .orElse("")
                + coding.code().map(code -> ", in " + code.label()).orElse("")
                + (slot.amplify() ? ", amplified" : "");
    }

    @Override
    Runnable bindEncoder(BitPlanes messages, BitPlanes words) {
        List<BitPlanes> byFlow = checked(messages);
        List<Runnable> encoders = IntStream.range(0, codes.size())
                .mapToObj(slot -> codes.get(slot)
                        .bind(
                                byFlow,
                                settled.get(slot).sum(),
                                words.slice(
                                        blocks().get(slot).offset(),
                                        blocks().get(slot).length())))
                .toList();
        return () -> encoders.forEach(Runnable::run);
    }

    @Override
    public List<String> remarks() {
        return remarks;
    }

    @Override
    public void requireSuits(Signalling signalling) {
        require(
                signalling.antennas().transmit() == 1,
                "kind network sends from one antenna at each node; set transmit to 1, or use a star's kind for spatial modulation");
        for (Slot slot : network().slots()) {
            Antennas antennas = signalling.antennas();
            require(
                    !slot.amplifies()
                            || (network().sinks().contains(slot.sender())
                                            ? antennas.receive()
                                            : antennas.relayReceive())
                                    == 1,
                    "%s amplifies, and so repeats one antenna on one antenna; give it one receive antenna",
                    slot.sender());
        }
    }

    @Override
    protected Optional<String> refusal(String decoder) {
        return network().flows().stream()
                .filter(flow -> decoder.equals(DIRECT)
                        && ownSlots(flow.to(), 1 << network().flows().indexOf(flow))
                                .isEmpty())
                .findFirst()
                .map(flow -> Text.format("%s does not hear %s send the flow %s", flow.to(), flow.from(), flow.name()));
    }

    /** The slots in which a node hears these flows, each alone and whole, from where they start. */
    private List<Slot> ownSlots(Role sink, int flows) {
        return network().decodedAt(sink).stream()
                .filter(slot -> !network().isRelayed(slot)
                        && Integer.bitCount(slot.flows()) == 1
                        && (slot.flows() & flows) != 0
                        && code(slot).selected().size() == source().messageBits())
                .toList();
    }

    @Override
    public Relay newRelay(int block, DecoderChoice decoder, Signalling signalling, int frames) {
        return new NetworkRelay(this, network().slots().get(block), decoder, frames);
    }

    @Override
    SchemeDecoder newSourceDecoder(DecoderChoice choice, Reception reception) {
        Role sink = reception.node();
        return newSinkDecoder(
                ownSlots(sink, network().flowsTo(sink)), new FlowDecoder.Style(choice, false, false), reception);
    }

    @Override
    SchemeDecoder newCooperativeDecoder(String name, DecoderOptions options, Reception reception) {
        return newSinkDecoder(
                network().decodedAt(reception.node()),
                new FlowDecoder.Style(options.component(), true, true),
                reception);
    }

    private SchemeDecoder newSinkDecoder(List<Slot> slots, FlowDecoder.Style style, Reception reception) {
        int wanted = network().flowsTo(reception.node());
        List<Integer> flows = SlotCode.range(spec.flows().size()).stream()
                .filter(flow -> (wanted >> flow & 1) != 0)
                .toList();
        FlowDecoder decoder = new FlowDecoder(
                this,
                reception.node(),
                slots,
                flows.stream().map(flow -> 1 << flow).toList(),
                style,
                reception.frames());
        BitPlanes payloads = new BitPlanes(payloadBits(), reception.frames());
        List<BitPlanes> places = flows.stream()
                .map(flow -> payloads.slice(flow * flowBits(), flowBits()))
                .toList();
        return SchemeDecoder.of(decoder.method(), decoder.caveats(), () -> {
            decoder.decode(reception);
            for (int target = 0; target < places.size(); target++) {
                places.get(target).copyFrom(decoder.message(target));
            }
            return payloads;
        });
    }
}
