package org.batonsdr.live.traffic;

import com.google.protobuf.ByteString;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.PortUnreachableException;
import java.nio.channels.DatagramChannel;
import java.util.Optional;
import org.batonsdr.Failure;
import org.batonsdr.Text;
import org.batonsdr.live.protocol.Addresses;

/** Where a flow's datagrams go. It never waits. Not thread-safe. */
final class UdpOutlet implements AutoCloseable {
    private final String name;
    private final DatagramChannel channel;

    UdpOutlet(InetSocketAddress address) throws IOException {
        name = "--udp-out " + Addresses.format(address);
        channel = DatagramChannel.open();
        try {
            // Only a connected socket learns that nobody listens.
            channel.connect(address).configureBlocking(false);
        } catch (IOException e) {
            channel.close();
            throw new Failure(name + " cannot be reached (" + Text.cause(e) + "); check the address", e);
        }
    }

    /** Returns the trouble, if this datagram was refused or the one before it: a closed port is told a datagram late. */
    Optional<String> send(ByteString content) {
        Optional<String> trouble = Optional.empty();
        for (int attempt = 0; attempt < 2; attempt++) {
            try {
                return write(content) == content.size()
                        ? trouble
                        : Optional.of(name + " takes datagrams more slowly than they come");
            } catch (PortUnreachableException e) {
                trouble =
                        Optional.of("nothing listens at " + name + "; start the program that is to get the datagrams");
            } catch (IOException e) {
                return Optional.of(name + " cannot be reached (" + Text.cause(e) + ")");
            }
        }
        return trouble;
    }

    /** A connected channel passes over an empty datagram. */
    private int write(ByteString content) throws IOException {
        if (!content.isEmpty()) {
            return channel.write(content.asReadOnlyByteBuffer());
        }
        try (DatagramChannel unconnected = DatagramChannel.open()) {
            return unconnected.send(content.asReadOnlyByteBuffer(), channel.getRemoteAddress());
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
