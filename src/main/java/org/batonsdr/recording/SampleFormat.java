package org.batonsdr.recording;

import java.nio.ByteBuffer;

/** The sample types that recordings come in, as SigMF names them. Integers are scaled so that full scale is one. */
public enum SampleFormat {
    CF32(4),
    CI16(2),
    CI8(1),
    CU8(1);

    private final int partBytes;

    SampleFormat(int partBytes) {
        this.partBytes = partBytes;
    }

    public int sampleBytes() {
        return 2 * partBytes;
    }

    /** The next I or Q value. */
    float next(ByteBuffer in) {
        return switch (this) {
            case CF32 -> in.getFloat();
            case CI16 -> in.getShort() / 32768f;
            case CI8 -> in.get() / 128f;
            case CU8 -> ((in.get() & 0xFF) - 127.5f) / 128f;
        };
    }
}
