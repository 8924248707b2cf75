package org.batonsdr.waveform;

import org.jspecify.annotations.Nullable;

/**
 * What a burst says of itself.
 *
 * <p>It is sent as eleven Walsh words of 32 symbols and five bits each, which can be told apart without knowing the
 * channel: five for the slot and number, three for the plan and note, and three for a CRC.
 *
 * @param slot which slot of the round it is, modulo 8; the preamble is each slot's own
 * @param number its sequence number, modulo 2^22
 * @param plan the version of the plan that it follows, modulo 32
 * @param note ten bits from the sender to those who hear it
 */
public record Header(int slot, int number, int plan, int note) {
    static final int WORDS = 11;
    /** The words that a locked receiver can predict. */
    static final int IDENTITY_WORDS = 5;

    static final int WORD_BITS = 5;
    static final int NUMBER_BITS = 22;

    private static final int CRC_POLYNOMIAL = 0x4599;
    private static final int CRC_BITS = 15;
    private static final int FIELD_BITS = 40;

    public static Header of(int slot, long number, int plan, int note) {
        return new Header(slot & 7, (int) (number & (1 << NUMBER_BITS) - 1), plan & 31, note & 1023);
    }

    /** The full number with these low bits that is nearest to {@code near}. */
    long unwrap(long near) {
        return near + ((number - near) << (Long.SIZE - NUMBER_BITS) >> (Long.SIZE - NUMBER_BITS));
    }

    /** The fields and the CRC; word i is bits 5i to 5i + 4. */
    long pack() {
        long fields = number | (long) slot << NUMBER_BITS | (long) plan << 25 | (long) note << 30;
        return fields | crc(fields) << FIELD_BITS;
    }

    /** Null if the CRC fails. */
    static @Nullable Header unpack(long bits) {
        Header header = of((int) (bits >>> NUMBER_BITS) & 7, bits, (int) (bits >>> 25), (int) (bits >>> 30));
        return header.pack() == bits ? header : null;
    }

    private static long crc(long fields) {
        int register = (1 << CRC_BITS) - 1;
        for (int bit = 0; bit < FIELD_BITS; bit++) {
            int feedback = (register >>> (CRC_BITS - 1) ^ (int) (fields >>> bit)) & 1;
            register = (register << 1 ^ feedback * CRC_POLYNOMIAL) & (1 << CRC_BITS) - 1;
        }
        return register;
    }
}
