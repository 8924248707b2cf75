package org.batonsdr.live.traffic;

import com.google.protobuf.ByteString;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Optional;
import java.util.zip.CRC32;

/**
 * A datagram, and its form on the air: its stamp, content and CRC-32, stuffed so that they hold no zero (Cheshire and Baker's COBS),
 * between two zeros. A receiver thus finds the next one after any errors, and an idle link carries zeros.
 *
 * @param micros when it came in, since 1970. It rises from each datagram to the next, and so numbers them too
 */
record Datagram(long micros, ByteString content) {
    /** What UDP carries over IPv6; over IPv4 it is 20 less. */
    static final int MAX_BYTES = 65_527;

    private static final int OVERHEAD = Long.BYTES + Integer.BYTES;
    /** Stuffing puts the distance to the next zero in place of each; this distance stands for a run that ends without one. */
    private static final int FULL_RUN = 255;

    static final int MAX_STUFFED_BYTES = stuffedBytes(MAX_BYTES + OVERHEAD);

    static long micros(InstantSource clock) {
        return ChronoUnit.MICROS.between(Instant.EPOCH, clock.instant());
    }

    private static int stuffedBytes(int bytes) {
        return bytes + bytes / (FULL_RUN - 1) + 1;
    }

    private static int crc(byte[] bytes, int length) {
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }

    /** With both its zeros. */
    byte[] framed() {
        ByteBuffer plain = ByteBuffer.allocate(content.size() + OVERHEAD).putLong(micros);
        content.copyTo(plain);
        plain.putInt(crc(plain.array(), plain.position()));

        byte[] framed = new byte[stuffedBytes(plain.capacity()) + 2];
        int distanceAt = 1;
        int end = 2;
        for (byte value : plain.array()) {
            if (value != 0) {
                framed[end++] = value;
            }
            if (value == 0 || end - distanceAt == FULL_RUN) {
                framed[distanceAt] = (byte) (end - distanceAt);
                distanceAt = end++;
            }
        }
        framed[distanceAt] = (byte) (end - distanceAt);
        return Arrays.copyOf(framed, end + 1);
    }

    /** Reads what came between two zeros. Empty if it is damaged. */
    static Optional<Datagram> of(byte[] stuffed, int length) {
        ByteBuffer plain = ByteBuffer.allocate(length);
        int at = 0;
        while (at < length) {
            int distance = stuffed[at] & 0xFF;
            if (at + distance > length) {
                return Optional.empty();
            }
            plain.put(stuffed, at + 1, distance - 1);
            at += distance;
            if (distance < FULL_RUN && at < length) {
                plain.put((byte) 0);
            }
        }
        int crcAt = plain.position() - Integer.BYTES;
        return crcAt < Long.BYTES || plain.getInt(crcAt) != crc(plain.array(), crcAt)
                ? Optional.empty()
                : Optional.of(new Datagram(
                        plain.getLong(0), ByteString.copyFrom(plain.array(), Long.BYTES, crcAt - Long.BYTES)));
    }
}
