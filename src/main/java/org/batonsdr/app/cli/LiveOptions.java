package org.batonsdr.app.cli;

import static org.batonsdr.BadInputException.require;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.batonsdr.Lazy;
import org.batonsdr.Text;
import org.batonsdr.app.launch.RunLauncher;
import org.batonsdr.live.controller.Controller;
import org.batonsdr.live.protocol.Access;
import org.batonsdr.live.protocol.Addresses;
import org.batonsdr.live.protocol.Wire;
import org.batonsdr.live.rig.Rig;
import org.batonsdr.live.rig.RigReader;
import org.batonsdr.live.rig.VirtualRadios;
import org.batonsdr.network.Role;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How a live run reaches its daemons and radios. */
final class LiveOptions {
    @Option(
            names = "--rig",
            paramLabel = "FILE",
            description = "Use the radios of this rig file, and not the built-in emulator.")
    private @Nullable Path rigFile;

    @Option(names = "--virtual", description = "Rehearse: start virtual radios in place of the rig's.")
    private boolean virtual;

    @Option(names = "--unpaced", description = "Let the emulator run as fast as it can, and not at the sample rate.")
    private boolean unpaced;

    @Option(
            names = "--listen",
            paramLabel = "HOST:PORT",
            description =
                    "Where daemons reach the controller (default: loopback; port 7400 if any is another process).")
    private @Nullable String listen;

    @Option(
            names = "--patience",
            paramLabel = "SECONDS",
            description =
                    "How long to wait for a lost daemon or a silent stream before giving a point up (default: 30).")
    private double patienceSeconds = 30;

    @Option(
            names = "--label",
            paramLabel = "TEXT",
            description = "Mark the rounds in rounds.csv with a place or an event.")
    private String label = "";

    private final Lazy<Optional<Rig>> rig = new Lazy<>(this::readRig);

    private Optional<Rig> readRig() {
        require(
                rigFile != null || !virtual,
                "--virtual needs a rig to stand in for; add --rig hw-configs/pluto-rtlsdr.yaml");
        return Optional.ofNullable(rigFile)
                .map(RigReader::read)
                .map(read -> virtual ? VirtualRadios.standInFor(read) : read);
    }

    Optional<Rig> rig() {
        return rig.get();
    }

    /** Whether a daemon can run in this process: any but a rig's node on another host. */
    static Predicate<Role> local(Optional<Rig> rig) {
        return role -> rig.map(radios -> radios.nodes().get(role))
                .map(Rig.Node::isLocal)
                .orElse(true);
    }

    /** Starts the launcher's controller. */
    void listen(RunLauncher launcher, Access access, boolean hostsDaemons, Set<Role> recorded) {
        require(
                patienceSeconds >= 1 && patienceSeconds <= 1e6,
                "--patience is %s; use 1 second or more",
                Text.number(patienceSeconds));
        launcher.setLabel(label);
        Predicate<Role> hosted = hostsDaemons ? local(rig()) : role -> false;
        boolean alone = hostsDaemons
                && rig().stream()
                        .flatMap(radios -> radios.nodes().keySet().stream())
                        .allMatch(hosted);
        RunLauncher.LiveSettings settings = new RunLauncher.LiveSettings(
                rig(), !unpaced, Duration.ofMillis((long) (patienceSeconds * 1000)), hosted, recorded);
        Controller controller = launcher.listen(
                Addresses.parse(listen != null ? listen : alone ? "0" : Integer.toString(Wire.DEFAULT_PORT)),
                access,
                settings,
                (role, heartbeat) -> launcher.metrics().observe(heartbeat));
        if (virtual) {
            launcher.announce("a rehearsal: the radios are virtual, and nothing is transmitted");
        }
        if (!alone) {
            launcher.announce("controller: " + Addresses.format(controller.address()));
        }
    }
}
