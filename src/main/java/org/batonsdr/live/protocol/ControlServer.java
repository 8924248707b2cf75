package org.batonsdr.live.protocol;

import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.group.ChannelGroup;
import io.netty.channel.group.DefaultChannelGroup;
import io.netty.channel.socket.SocketChannel;
import io.netty.handler.ssl.SslContext;
import java.net.InetSocketAddress;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.batonsdr.live.protocol.wire.Envelope;
import org.batonsdr.live.protocol.wire.Heartbeat;
import org.batonsdr.live.protocol.wire.Refusal;
import org.batonsdr.live.protocol.wire.Register;
import org.batonsdr.network.Role;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The controller's end: admits one daemon for each role. All its methods and callbacks run on the given loop's thread. */
public final class ControlServer {
    static final int MAX_CONNECTIONS = 64;

    private static final Logger LOG = LoggerFactory.getLogger(ControlServer.class);
    private static final int SILENCE_MILLIS = 4000;
    private static final int MAX_REGISTRATION_BYTES = 1024;

    /** Told of daemons coming and going, and of what they say. */
    public interface Listener {
        void onJoin(Role role);

        void onLeave(Role role);

        void onMessage(Role role, Envelope message);
    }

    private final Access access;
    private final Listener listener;
    private final Channel server;
    private final ChannelGroup connections;
    private final Map<Role, Channel> daemons = new TreeMap<>();

    public ControlServer(InetSocketAddress address, Access access, EventLoopGroup loop, Listener listener) {
        access.requireFor(address, "--listen");
        this.access = access;
        this.listener = listener;
        connections = new DefaultChannelGroup(loop.next());
        Optional<SslContext> tls = access.serverTls();
        server = Addresses.bind(loop, address, "--listen", channel -> admit(channel, tls));
    }

    private void admit(SocketChannel channel, Optional<SslContext> tls) {
        if (connections.size() >= MAX_CONNECTIONS) {
            Wire.close(channel);
            return;
        }
        connections.add(channel);
        tls.ifPresent(context -> channel.pipeline().addLast(context.newHandler(channel.alloc())));
        Wire.Framer framer = new Wire.Framer(MAX_REGISTRATION_BYTES);
        Wire.addCodecs(channel.pipeline(), SILENCE_MILLIS, framer);
        Peer peer = new Peer(framer);
        channel.pipeline().addLast(peer);
        // A stranger cannot keep its place by trickling bytes.
        channel.eventLoop()
                .schedule(() -> peer.closeIfUnknown(channel), SILENCE_MILLIS, TimeUnit.MILLISECONDS)
                .addListener(ran -> {});
    }

    public InetSocketAddress address() {
        return (InetSocketAddress) server.localAddress();
    }

    public Set<Role> present() {
        return Collections.unmodifiableSet(daemons.keySet());
    }

    /** Does nothing if that daemon is away. */
    public void send(Role role, Envelope.Builder message) {
        Channel channel = daemons.get(role);
        if (channel != null) {
            Wire.send(channel, message);
        }
    }

    /** Tells every daemon that the controller is alive. */
    public void heartbeat() {
        List.copyOf(daemons.keySet()).forEach(this::heartbeat);
    }

    private void heartbeat(Role role) {
        send(role, Wire.envelope(0).setHeartbeat(Heartbeat.getDefaultInstance()));
    }

    private final class Peer extends SimpleChannelInboundHandler<Envelope> {
        private final Wire.Framer framer;
        private @Nullable Role role;
        private boolean refused;

        Peer(Wire.Framer framer) {
            this.framer = framer;
        }

        void closeIfUnknown(Channel channel) {
            if (role == null) {
                Wire.close(channel);
            }
        }

        @Override
        protected void channelRead0(ChannelHandlerContext context, Envelope message) {
            if (role != null) {
                listener.onMessage(role, message);
            } else if (!refused) {
                register(context.channel(), message);
            }
        }

        private void register(Channel channel, Envelope message) {
            Register register = message.getRegister();
            Role wanted = Role.named(register.getRole()).orElse(null);
            if (message.getVersion() != Wire.VERSION) {
                refuse(
                        channel,
                        false,
                        "the daemon speaks protocol version " + message.getVersion() + " and the controller version "
                                + Wire.VERSION + "; run the same release of Baton on both");
            } else if (!access.admits(register.getToken())) {
                refuse(channel, false, "the token is wrong; copy the controller's access folder again");
            } else if (wanted == null) {
                refuse(channel, false, "the first message must register a node's name, or the emulator");
            } else if (daemons.containsKey(wanted)) {
                refuse(channel, true, "another " + wanted + " is already connected; stop one of them");
            } else {
                role = wanted;
                framer.limit = Wire.MAX_MESSAGE_BYTES;
                daemons.put(wanted, channel);
                heartbeat(wanted);
                listener.onJoin(wanted);
            }
        }

        private void refuse(Channel channel, boolean temporary, String reason) {
            refused = true;
            LOG.debug("refused {}: {}", channel.remoteAddress(), reason);
            channel.writeAndFlush(Wire.envelope(0)
                            .setRefusal(Refusal.newBuilder().setReason(reason).setTemporary(temporary))
                            .build())
                    .addListener(ChannelFutureListener.CLOSE);
        }

        @Override
        public void channelInactive(ChannelHandlerContext context) {
            if (role != null) {
                daemons.remove(role);
                listener.onLeave(role);
            }
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
            LOG.debug("closing the connection of {}", context.channel().remoteAddress(), cause);
            Wire.close(context.channel());
        }
    }
}
