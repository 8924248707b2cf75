package org.batonsdr.live.controller;

import java.util.Optional;
import org.batonsdr.dsp.Decibels;
import org.batonsdr.live.protocol.wire.LaneReading;
import org.batonsdr.network.Link;
import org.batonsdr.network.Role;
import org.batonsdr.results.AirCounts;

/** What one node has measured of one sender since the levels last changed. Belongs to the controller's thread. */
final class LinkMeter {
    final Link link;
    /** The Es/N0 that the experiment gives the link. */
    double targetDb = Double.NaN;

    int bursts;
    /** The bursts whose timing is known, which a collision does not spoil. */
    int timings;

    double lateSamples;
    /** The Es/N0 at which the sender says that it hears the source. */
    double incomingDb = Double.NEGATIVE_INFINITY;

    private double signal;
    private double signalSquares;
    private double noise;
    private double noiseSquares;

    LinkMeter(Link link) {
        this.link = link;
    }

    /** The link of a reading; empty if its names are none that a node could have. */
    static Optional<Link> linkOf(LaneReading reading) {
        Optional<Role> to =
                reading.getReceiver().isEmpty() ? Optional.of(Role.DESTINATION) : Role.named(reading.getReceiver());
        return Role.named(reading.getSender()).flatMap(from -> to.map(receiver -> new Link(from, receiver)));
    }

    void reset() {
        bursts = 0;
        timings = 0;
        signal = 0;
        signalSquares = 0;
        noise = 0;
        noiseSquares = 0;
    }

    /** A burst that {@code collided} says little of its level, but it is its timing that will part it from the other. */
    void add(LaneReading reading, boolean collided) {
        timings++;
        lateSamples = reading.getLateSamples() != 0 || timings == 1 ? reading.getLateSamples() : lateSamples;
        if (!collided) {
            bursts++;
            signal += reading.getSignalPower();
            signalSquares += reading.getSignalPower() * reading.getSignalPower();
            noise += reading.getNoisePower();
            noiseSquares += reading.getNoisePower() * reading.getNoisePower();
            incomingDb = reading.hasIncomingDb() ? reading.getIncomingDb() : incomingDb;
        }
    }

    AirCounts.Level level() {
        return new AirCounts.Level(signal, noise);
    }

    double measuredDb() {
        return Decibels.of(Math.max(signal / noise, 1e-6));
    }

    /** How far the measured Es/N0 falls short of the target. */
    double missDb() {
        return targetDb - measuredDb();
    }

    /** The standard error of that, from the spread between bursts. Short ones measure their noise far less well than their signal. */
    double errorDb(int unitBursts) {
        return Math.hypot(signalErrorDb(unitBursts), errorDb(noise, noiseSquares, 1));
    }

    /** The part of it that fading makes. */
    double signalErrorDb(int unitBursts) {
        return errorDb(signal, signalSquares, unitBursts);
    }

    private double errorDb(double sum, double squares, int unitBursts) {
        double relativeVariance = Math.max(0, squares * bursts / (sum * sum) - 1);
        return 4.343 * Math.sqrt(relativeVariance * unitBursts / bursts);
    }
}
