package org.batonsdr.live.rig;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.batonsdr.Failure;
import org.batonsdr.Resources;
import org.batonsdr.Text;
import org.batonsdr.design.CachingSearchRunner;
import org.slf4j.LoggerFactory;

/** What virtual radios need: their SoapySDR driver, compiled on first use, and the memory that they hear each other in. */
public final class VirtualAir implements AutoCloseable {
    private static final String INSTALL = "on Debian or Ubuntu, 'apt install g++ libsoapysdr-dev uhd-soapysdr'";
    private static final Path SHARED_MEMORY = Path.of("/dev/shm");
    /** One radio's ring. A container's shared memory is often smaller, and a full one kills whoever writes to it. */
    private static final long RING_BYTES = 42L << 20;

    private final Path driver;
    private final Path rings;

    public VirtualAir(int radios) {
        try {
            driver = compiledDriver();
            rings = SHARED_MEMORY.toFile().getUsableSpace() > Math.max(6, radios) * RING_BYTES
                    ? Files.createTempDirectory(SHARED_MEMORY, "baton-air")
                    : Files.createTempDirectory("baton-air");
        } catch (IOException e) {
            throw new Failure("the virtual radios cannot be set up (" + Text.cause(e) + ")", e);
        }
    }

    /** For a flowgraph's process. SoapySDR finds no other driver then, so no real radio can be keyed. */
    public Map<String, String> environment() {
        return Map.of(
                "VIRTUAL_AIR", rings.toString(),
                "SOAPY_SDR_PLUGIN_PATH", driver.toString(),
                "SOAPY_SDR_ROOT", rings.toString());
    }

    private static Path compiledDriver() throws IOException {
        byte[] source = Resources.text(Rig.class, "virtual_radio.cpp").getBytes(UTF_8);
        Path folder = CachingSearchRunner.defaultFolder()
                .toAbsolutePath()
                .resolve("virtual-radio-" + UUID.nameUUIDFromBytes(source));
        Path library = folder.resolve("libvirtual.so");
        if (Files.exists(library)) {
            return library;
        }
        Path compiler = GnuRadioProcess.findProgram("g++")
                .orElseThrow(() -> new Failure("the virtual radio must be compiled, and there is no g++; " + INSTALL));
        // Under another name until it is whole, since two runs may start together.
        Path draft = Files.createTempFile(Files.createDirectories(folder), "draft", ".part");
        Path log = folder.resolve("compiler.log");
        Process build = new ProcessBuilder(Stream.concat(
                                Stream.of(compiler.toString(), "-o", draft.toString()),
                                Stream.of("-std=c++17 -O2 -fcx-limited-range -shared -fPIC -x c++ - -lSoapySDR"
                                        .split(" ")))
                        .toList())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try (var input = build.getOutputStream()) {
            input.write(source);
        }
        if (build.onExit().join().exitValue() != 0) {
            Files.deleteIfExists(draft);
            throw new Failure("the virtual radio could not be compiled (see " + log + "); " + INSTALL);
        }
        return Files.move(draft, library, StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public synchronized void close() {
        if (!Files.exists(rings)) {
            return;
        }
        try (Stream<Path> files = Files.list(rings)) {
            for (Path file : files.toList()) {
                Files.delete(file);
            }
            Files.delete(rings);
        } catch (IOException e) {
            LoggerFactory.getLogger(VirtualAir.class).warn("{} could not be removed: {}", rings, Text.cause(e));
        }
    }
}
