package org.batonsdr.scheme;

import java.util.List;
import java.util.Optional;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.Bits;
import org.batonsdr.code.DecoderChoice;
import org.batonsdr.modem.SymbolSource;
import org.batonsdr.network.Slot;

/** A node's work for one slot of a {@link NetworkScheme}: decode the XOR that it is to send, check it, and encode it. Not thread-safe. */
final class NetworkRelay implements Relay {
    private final boolean checks;
    private final boolean hasSecondChoice;
    private final FlowDecoder decoder;
    private final BitPlanes message;
    private final Runnable encoder;
    private final long[] silent;
    private final SymbolSource answer;
    private int reliability = RelayReliability.UNKNOWN;

    NetworkRelay(NetworkScheme scheme, Slot slot, DecoderChoice choice, int frames) {
        checks = slot.maySkip();
        hasSecondChoice = slot.content().otherwise() != 0;
        List<Integer> targets = hasSecondChoice
                ? List.of(slot.content().sum(), slot.content().otherwise())
                : List.of(slot.content().sum());
        decoder = new FlowDecoder(
                scheme,
                slot.sender(),
                scheme.network().inputs(slot),
                targets,
                new FlowDecoder.Style(choice, false, false),
                frames);
        message = new BitPlanes(scheme.source().messageBits(), frames);
        BitPlanes words = new BitPlanes(slot.bits(), frames);
        encoder = scheme.code(slot).bind(List.of(message), 1, words);
        silent = new long[Bits.longs(frames)];
        answer = SymbolSource.of(words, silent);
    }

    @Override
    public SymbolSource answer(Reception heard) {
        decoder.decode(heard);
        long[] failed = decoder.failed(0);
        message.copyFrom(decoder.message(0));
        if (hasSecondChoice) {
            message.copyFrom(decoder.message(1), failed);
        }
        for (int group = 0; group < silent.length; group++) {
            silent[group] = failed[group] & (hasSecondChoice ? decoder.failed(1)[group] : -1);
        }
        encoder.run();
        reliability = Bits.weight(silent) == message.frames()
                ? RelayReliability.NOTHING
                : RelayReliability.ofSkipping(checks ? (Bits.weight(failed) + 0.5) / (message.frames() + 1) : 0);
        return answer;
    }

    @Override
    public long[] silent() {
        return silent;
    }

    @Override
    public int reliability() {
        return reliability;
    }

    @Override
    public Optional<String> caveat() {
        return decoder.caveats().stream().findFirst();
    }
}
