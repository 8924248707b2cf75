package org.batonsdr.live.recording;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** How I and Q values are stored, as SigMF names complex samples. Integers are scaled so that full scale is one. */
enum SampleFormat {
    CF32(4),
    CF64(8),
    CI32(4),
    /** Only WAV has this one. */
    CI24(3),
    CI16(2),
    CI8(1),
    CU32(4),
    CU16(2),
    CU8(1);

    private final int partBytes;

    SampleFormat(int partBytes) {
        this.partBytes = partBytes;
    }

    int partBytes() {
        return partBytes;
    }

    boolean isFloat() {
        return this == CF32 || this == CF64;
    }

    /** The next I or Q value. */
    float next(ByteBuffer in) {
        return switch (this) {
            case CF32 -> in.getFloat();
            case CF64 -> (float) in.getDouble();
            case CI32 -> in.getInt() / 0x1p31f;
            case CI24 ->
                (in.order() == ByteOrder.BIG_ENDIAN ? in.get() << 16 | in.getChar() : in.getChar() | in.get() << 16)
                        / 0x1p23f;
            case CI16 -> in.getShort() / 32768f;
            case CI8 -> in.get() / 128f;
            case CU32 -> (in.getInt() ^ Integer.MIN_VALUE) / 0x1p31f;
            case CU16 -> (in.getChar() - 32767.5f) / 32768f;
            case CU8 -> ((in.get() & 0xFF) - 127.5f) / 128f;
        };
    }

    /** How far apart this format's values lie, near this one. */
    double step(float value) {
        return switch (this) {
            case CF32 -> Math.ulp(value);
            case CF64 -> Math.ulp((double) value);
            default -> Math.scalb(2.0, -8 * partBytes);
        };
    }
}
