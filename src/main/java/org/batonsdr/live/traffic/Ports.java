package org.batonsdr.live.traffic;

import static org.batonsdr.BadInputException.require;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.protocol.Addresses;
import org.batonsdr.live.protocol.RealPayload;
import org.batonsdr.live.protocol.SessionContext;
import org.batonsdr.network.Flow;
import org.batonsdr.network.Network;
import org.batonsdr.network.Role;

/** The UDP ports of the nodes in one process. They and their queues outlast the sessions. Thread-safe. */
public final class Ports implements AutoCloseable {
    public static final Ports NONE = new Ports(role -> false);

    private static final String IN = "--udp-in";
    private static final String OUT = "--udp-out";
    /** The name of a port that was given without a flow. */
    private static final String ANY = "";

    private final Predicate<Role> here;
    private final Map<String, UdpInlet> inlets = new HashMap<>();
    private final Map<String, UdpOutlet> outlets = new HashMap<>();
    private volatile boolean held;

    private Ports(Predicate<Role> here) {
        this.here = here;
    }

    /** Opens the ports, each written {@code [FLOW=]HOST:PORT}, for the nodes that are {@code here}. */
    public static Ports open(List<String> in, List<String> out, Predicate<Role> here) {
        Map<String, InetSocketAddress> from = addresses(IN, in);
        Map<String, InetSocketAddress> to = addresses(OUT, out);
        Ports ports = new Ports(here);
        try {
            for (Map.Entry<String, InetSocketAddress> port : from.entrySet()) {
                ports.inlets.put(port.getKey(), new UdpInlet(port.getValue()));
            }
            for (Map.Entry<String, InetSocketAddress> port : to.entrySet()) {
                ports.outlets.put(port.getKey(), new UdpOutlet(port.getValue()));
            }
            return ports;
        } catch (IOException | RuntimeException e) {
            ports.close();
            throw e instanceof RuntimeException own ? own : new UncheckedIOException((IOException) e);
        }
    }

    private static Map<String, InetSocketAddress> addresses(String flag, List<String> given) {
        Map<String, InetSocketAddress> addresses = new HashMap<>();
        for (String text : given) {
            int equals = text.indexOf('=');
            InetSocketAddress address = Addresses.parse(text.substring(equals + 1));
            require(
                    !address.isUnresolved(),
                    "%s %s: there is no such host; check its name",
                    flag,
                    Addresses.format(address));
            require(address.getPort() > 0, "%s needs a port from 1 to 65535", flag);
            require(
                    addresses.put(text.substring(0, Math.max(0, equals)).strip(), address) == null
                            && (given.size() == 1 || !addresses.containsKey(ANY)),
                    "%s is given twice for one flow; name each flow once, as in %s ab=5000",
                    flag,
                    flag);
        }
        return addresses;
    }

    public boolean isEmpty() {
        return inlets.isEmpty() && outlets.isEmpty();
    }

    /** While they are held, new sessions carry no datagrams. */
    public void setHeld(boolean hold) {
        held = hold;
    }

    /** Refuses an experiment that has no flows for these ports. */
    public void requireSuits(ResolvedExperiment experiment) {
        require(
                isEmpty() || experiment.link().traffic(),
                "%s and %s need a run with room for datagrams; start the controller with --set link.traffic=true",
                IN,
                OUT);
        byFlow(IN, inlets, experiment.network(), Flow::from);
        byFlow(OUT, outlets, experiment.network(), Flow::to);
    }

    private <T> Map<String, T> byFlow(String flag, Map<String, T> ports, Network network, Function<Flow, Role> end) {
        List<String> flows = network.flows().stream()
                .filter(flow -> here.test(end.apply(flow)))
                .map(Flow::name)
                .distinct()
                .toList();
        Map<String, T> named = new HashMap<>();
        ports.forEach((name, port) -> {
            require(
                    !flows.isEmpty(),
                    "%s: no flow %s in this process; give it to the 'baton node' at which one does",
                    flag,
                    flag.equals(IN) ? "starts" : "ends");
            require(
                    name.equals(ANY) ? flows.size() == 1 : flows.contains(name),
                    "%s must name one of the flows %s, as in %s %s=5000",
                    flag,
                    String.join(", ", flows),
                    flag,
                    flows.get(0));
            named.put(name.equals(ANY) ? flows.get(0) : name, port);
        });
        return named;
    }

    /** What a node's frames carry in one session, beside the test pattern. */
    public RealPayload payload(Role node, SessionContext session, Timetable timetable) {
        ResolvedExperiment experiment = session.plans().experiment();
        requireSuits(experiment);
        return !experiment.link().traffic() || held
                ? RealPayload.fileOf(session)
                : new DatagramPayload(
                        node,
                        session,
                        timetable,
                        byFlow(IN, inlets, timetable.network(), Flow::from),
                        byFlow(OUT, outlets, timetable.network(), Flow::to));
    }

    @Override
    public void close() {
        try {
            for (UdpInlet inlet : inlets.values()) {
                inlet.close();
            }
            for (UdpOutlet outlet : outlets.values()) {
                outlet.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
