package org.batonsdr.experiment;

/**
 * The {@code stop} section: when a point has been measured.
 *
 * @param frameErrors what every decoder must have made
 * @param maxAirSeconds a live point's longest time on the air; may be infinite
 */
public record StopRule(long frameErrors, long maxFrames, double maxAirSeconds) {}
