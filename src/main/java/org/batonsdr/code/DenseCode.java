package org.batonsdr.code;

import java.util.Optional;
import org.batonsdr.Lazy;
import org.batonsdr.algebra.BitMatrix;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.LinearMap;
import org.jspecify.annotations.Nullable;

/** A code that is given by its generator matrix, and has a hard decoder of its own. */
public abstract class DenseCode extends LinearCode {
    private final BitMatrix generator;
    private final Optional<int[]> messageBitPositions;
    private final Lazy<LinearMap> encoder;

    /** {@code messageBitPositions} says where each message bit appears in a word; null if the code is not systematic. */
    DenseCode(String name, int symbolBits, BitMatrix generator, int @Nullable [] messageBitPositions) {
        super(name, symbolBits, generator.columns(), generator.rows());
        this.generator = generator;
        this.messageBitPositions = Optional.ofNullable(messageBitPositions);
        encoder = new Lazy<>(() -> new LinearMap(generator));
    }

    /** The binary code of a parity-check matrix, in systematic form: the free columns carry the message. */
    DenseCode(String name, BitMatrix parityCheck) {
        this(name, 1, parityCheck.nullSpace(), parityCheck.freeColumns());
    }

    abstract Decoder newAlgebraicDecoder(int frames);

    @Override
    public final void encode(BitPlanes messages, BitPlanes words) {
        encoder.get().apply(messages, words);
    }

    @Override
    public String defaultDecoder() {
        return "algebraic";
    }

    @Override
    public final boolean hasGenerator() {
        return true;
    }

    @Override
    final BitMatrix findGenerator() {
        return generator;
    }

    @Override
    protected final Optional<int[]> findMessagePositions() {
        return messageBitPositions;
    }
}
