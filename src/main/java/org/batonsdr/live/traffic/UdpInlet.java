package org.batonsdr.live.traffic;

import com.google.protobuf.ByteString;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.time.InstantSource;
import org.batonsdr.Failure;
import org.batonsdr.Text;
import org.batonsdr.live.protocol.Addresses;
import org.slf4j.LoggerFactory;

/** A port whose datagrams a thread of its own puts into a queue. */
final class UdpInlet implements AutoCloseable {
    private static final int SOCKET_BYTES = 4 << 20;

    final SendQueue queue = new SendQueue(InstantSource.system());

    private final DatagramChannel channel;

    UdpInlet(InetSocketAddress address) throws IOException {
        channel = DatagramChannel.open();
        try {
            channel.setOption(StandardSocketOptions.SO_RCVBUF, SOCKET_BYTES).bind(address);
        } catch (IOException e) {
            channel.close();
            throw new Failure(
                    Addresses.format(address) + " cannot be listened on (" + Text.cause(e)
                            + "); stop the program that has the port, or choose another with --udp-in",
                    e);
        }
        Thread reader = new Thread(this::read, "udp-in");
        reader.setDaemon(true);
        reader.start();
    }

    private void read() {
        ByteBuffer buffer = ByteBuffer.allocate(Datagram.MAX_BYTES);
        try {
            while (true) {
                channel.receive(buffer.clear());
                queue.offer(ByteString.copyFrom(buffer.flip()));
            }
        } catch (IOException e) {
            if (channel.isOpen()) {
                LoggerFactory.getLogger(UdpInlet.class).error("--udp-in takes no more datagrams: {}", Text.cause(e));
            }
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
