package org.batonsdr.live.protocol;

import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.ssl.SslContext;
import java.net.InetSocketAddress;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLHandshakeException;
import org.batonsdr.Version;
import org.batonsdr.live.protocol.wire.Envelope;
import org.batonsdr.live.protocol.wire.Register;
import org.batonsdr.network.Role;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A daemon's end: connects, registers, and tries again whenever the controller is gone. Callbacks run on its own thread. */
final class ControlClient implements Outbox, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ControlClient.class);
    /** Short enough that a node has stopped transmitting two seconds after its controller fell silent. */
    private static final int SILENCE_MILLIS = 1500;

    private static final int RETRY_MILLIS = 250;
    private static final int FAREWELL_MILLIS = 1000;

    interface Listener {
        void onMessage(Envelope message);

        void onDisconnect();

        /** The controller will never admit this daemon. */
        void onRefusal(String reason);

        /** Time to send a heartbeat. */
        void onBeat();

        /** One of these callbacks has thrown. */
        void onFailure(Throwable failure);
    }

    private final Role role;
    private final InetSocketAddress controller;
    private final Access access;
    private final Listener listener;
    private final Optional<SslContext> tls;
    private final EventLoopGroup loop;
    private volatile @Nullable Channel channel;
    private volatile boolean closed;
    private String lastNotice = "";

    ControlClient(Role role, InetSocketAddress controller, Access access, Listener listener) {
        access.requireFor(controller, "--controller");
        this.role = role;
        this.controller = controller;
        this.access = access;
        this.listener = listener;
        tls = access.clientTls();
        loop = Wire.newLoop(role + "-control");
    }

    void start() {
        loop.execute(this::connect);
        Wire.repeat(loop, Wire.HEARTBEAT_MILLIS, listener::onBeat, listener::onFailure);
    }

    /** Does nothing while there is no connection. Any thread may call it. */
    @Override
    public void send(Envelope.Builder message) {
        hold(message);
        flush();
    }

    @Override
    public void hold(Envelope.Builder message) {
        Channel current = channel;
        if (current != null) {
            Wire.write(current, message);
        }
    }

    @Override
    public void flush() {
        Channel current = channel;
        if (current != null) {
            current.flush();
        }
    }

    private void connect() {
        new Bootstrap()
                .group(loop)
                .channel(NioSocketChannel.class)
                .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, 2000)
                .handler(Wire.initializer(fresh -> {
                    tls.ifPresent(context -> fresh.pipeline().addLast(context.newHandler(fresh.alloc())));
                    Wire.addCodecs(fresh.pipeline(), SILENCE_MILLIS, new Wire.Framer(Wire.MAX_MESSAGE_BYTES));
                    fresh.pipeline().addLast(new Connection());
                }))
                // The name is looked up anew each time, since the controller's host may not be up yet.
                .connect(InetSocketAddress.createUnresolved(controller.getHostString(), controller.getPort()))
                .addListener(attempt -> {
                    if (!attempt.isSuccess()) {
                        retry("waiting for the controller at " + Addresses.format(controller));
                    }
                });
    }

    private void retry(String notice) {
        if (!closed) {
            notice(notice);
            loop.schedule(this::connect, RETRY_MILLIS, TimeUnit.MILLISECONDS).addListener(ran -> {});
        }
    }

    private void notice(String text) {
        if (!text.equals(lastNotice)) {
            LOG.info("{}: {}", role, text);
            lastNotice = text;
        }
    }

    @Override
    public void close() {
        closed = true;
        Channel current = channel;
        channel = null;
        if (current instanceof SocketChannel socket) {
            // The controller hangs up in turn, so that all it said before has been read by then.
            socket.shutdownOutput().addListener(sent -> {});
            socket.closeFuture().awaitUninterruptibly(FAREWELL_MILLIS);
        }
        Wire.shutDown(loop);
    }

    private final class Connection extends SimpleChannelInboundHandler<Envelope> {
        private String ending = "the controller at " + Addresses.format(controller)
                + " does not answer; is it Baton's, and do both use --access or neither?";

        @Override
        public void channelActive(ChannelHandlerContext context) {
            Wire.send(
                    context.channel(),
                    Wire.envelope(0)
                            .setRegister(Register.newBuilder()
                                    .setRole(role.toString())
                                    .setBatonVersion(Version.CURRENT)
                                    .setToken(access.token())));
        }

        @Override
        protected void channelRead0(ChannelHandlerContext context, Envelope message) {
            if (message.hasRefusal()) {
                ending = "refused: " + message.getRefusal().getReason();
                if (!message.getRefusal().getTemporary()) {
                    listener.onRefusal(message.getRefusal().getReason());
                }
                return;
            }
            if (channel == null && !closed) {
                channel = context.channel();
                ending = "lost the controller; stopped, and waiting for it";
                notice("connected to the controller at " + Addresses.format(controller));
            }
            listener.onMessage(message);
        }

        @Override
        public void channelInactive(ChannelHandlerContext context) {
            channel = null;
            listener.onDisconnect();
            retry(ending);
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
            if (cause.getCause() instanceof SSLHandshakeException) {
                ending =
                        "the controller's certificate is not the one in --access; copy the controller's access folder again";
            }
            LOG.debug("{}: closing the control connection", role, cause);
            Wire.close(context.channel());
        }
    }
}
