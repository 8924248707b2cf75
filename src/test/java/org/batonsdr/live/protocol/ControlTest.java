package org.batonsdr.live.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.channel.EventLoopGroup;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.batonsdr.BadInputException;
import org.batonsdr.NanoClock;
import org.batonsdr.live.controller.Controller;
import org.batonsdr.live.protocol.wire.Envelope;
import org.batonsdr.live.protocol.wire.Fault;
import org.batonsdr.live.protocol.wire.Plan;
import org.batonsdr.live.protocol.wire.Prepare;
import org.batonsdr.live.protocol.wire.Register;
import org.batonsdr.live.protocol.wire.Severity;
import org.batonsdr.network.Role;
import org.batonsdr.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ControlTest {
    @TempDir
    Path folder;

    private static Controller controller(Access access) {
        return new Controller(Addresses.parse("0"), access, (role, heartbeat) -> {});
    }

    private static Daemon daemon(Controller controller, Access access) {
        return new Daemon(Role.RELAY, controller.address(), access, NanoClock.SYSTEM, context -> {
            throw new IllegalStateException();
        });
    }

    private static byte[] exchange(Controller controller, byte[] request) throws IOException {
        try (Socket socket = new Socket(
                controller.address().getAddress(), controller.address().getPort())) {
            socket.getOutputStream().write(request);
            return socket.getInputStream().readAllBytes();
        }
    }

    @Test
    void aNewerProtocolIsRefusedByItsVersion() throws IOException {
        ByteArrayOutputStream request = new ByteArrayOutputStream();
        Wire.envelope(0)
                .setVersion(2)
                .setRegister(Register.newBuilder().setRole("relay"))
                .build()
                .writeDelimitedTo(request);
        try (Controller controller = controller(Access.LOOPBACK)) {
            assertThat(ControlFuzzing.decode(exchange(controller, request.toByteArray()))
                            .get(0)
                            .getRefusal()
                            .getReason())
                    .contains("version 2", "version 1");
        }
    }

    @Test
    void garbageAndHugeMessagesCloseTheirConnectionAndNothingElse() throws IOException {
        try (Controller controller = controller(Access.LOOPBACK);
                Daemon daemon = daemon(controller, Access.LOOPBACK)) {
            Fixtures.await("the relay", () -> controller.daemons().containsKey(Role.RELAY));
            assertThat(exchange(controller, new byte[] {-1, -1, -1, 0x7F})).isEmpty();
            assertThat(exchange(controller, new byte[] {3, -1, -1, -1})).isEmpty();
            assertThat(controller.daemons()).containsKey(Role.RELAY);
            assertThat(daemon.ended()).isNotDone();
        }
    }

    @Test
    void anAddressBeyondLoopbackIsRefusedWithoutATokenAndTls() {
        assertThatThrownBy(() -> Access.LOOPBACK.requireFor(Addresses.parse("0.0.0.0:7400"), "--listen"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("baton secure");
    }

    @Test
    void onlyADaemonWithTheTokenIsAdmitted() throws IOException {
        Access.create(folder, List.of());
        Access right = Access.load(folder);
        Files.writeString(folder.resolve("token"), "0123456789abcdef0123");
        try (Controller controller = controller(right)) {
            try (Daemon wrong = daemon(controller, Access.load(folder))) {
                assertThatThrownBy(() -> wrong.ended().get(60, TimeUnit.SECONDS))
                        .hasMessageContaining("token is wrong");
            }
            assertThat(controller.daemons()).isEmpty();
            try (Daemon daemon = daemon(controller, right)) {
                Fixtures.await("the relay", () -> controller.daemons().containsKey(Role.RELAY));
                assertThat(daemon.ended()).isNotDone();
            }
        }
    }

    @Test
    void aRepeatedTaskGoesOnAfterAnError() {
        EventLoopGroup loop = Wire.newLoop("test");
        AtomicInteger failures = new AtomicInteger();
        Wire.repeat(
                loop,
                1,
                () -> {
                    throw new StackOverflowError();
                },
                failure -> failures.incrementAndGet());
        Fixtures.await("a third try", () -> failures.get() >= 3);
        Wire.shutDown(loop);
    }

    @Test
    void aPlanIsAcknowledgedOnlyIfItsExperimentCanBeRead() throws InterruptedException {
        BlockingQueue<Envelope> sent = new LinkedBlockingQueue<>();
        SessionContext context = new SessionContext(
                1,
                Prepare.getDefaultInstance(),
                new PlanBook("", false),
                NanoClock.SYSTEM,
                message -> sent.add(message.build()));
        List<String> experiments = List.of(Fixtures.setup().toYaml(), "", "scheme: {kind: unheard-of}");
        for (int version = 0; version < experiments.size(); version++) {
            context.accept(Wire.envelope(1)
                    .setPlan(Plan.newBuilder()
                            .setVersion(version + 1)
                            .setFirstBurst(version)
                            .setExperiment(experiments.get(version)))
                    .build());
        }
        assertThat(List.of(sent.take(), sent.take()))
                .map(message -> message.getPlanAccepted().getVersion())
                .containsExactly(1, 2);
        Fault fault = sent.take().getFault();
        assertThat(fault.getSeverity()).isEqualTo(Severity.FATAL);
        assertThat(fault.getMessage()).contains("unheard-of");
    }
}
