package org.batonsdr.app.cli;

import picocli.CommandLine.Mixin;

/** A command that takes {@code --threads} and {@code --json}. */
abstract class ComputingCommand implements Runnable {
    @Mixin
    final Computing computing = new Computing();

    @Mixin
    final Output output = new Output();
}
