package org.batonsdr.live.node;

import org.batonsdr.live.protocol.PlanBook;

/**
 * A burst that is due, with all that its sender has for it.
 *
 * @param start where it goes in the outgoing stream, in ticks
 */
record Answer(
        SlotTransmitter transmitter,
        PlanBook.Entry entry,
        long number,
        SlotInputs inputs,
        double start,
        double ticksPerSample) {}
