package org.batonsdr.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.batonsdr.BadInputException;
import org.batonsdr.controller.Controller;
import org.batonsdr.protocol.wire.Register;
import org.batonsdr.scheme.Role;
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
        return new Daemon(Role.RELAY, controller.address(), access, context -> {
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
}
