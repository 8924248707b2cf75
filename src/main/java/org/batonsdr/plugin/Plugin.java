package org.batonsdr.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.batonsdr.BadInputException.require;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.commons.codec.digest.DigestUtils;
import org.batonsdr.BadInputException;
import org.batonsdr.Text;
import org.batonsdr.input.TextFile;
import org.jspecify.annotations.Nullable;

/** A user's jar or source file, compiled and held in memory, so that editing the file cannot change a run under way. */
public final class Plugin implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int MAX_BYTES = 256 << 20;

    private final String name;
    private final String hash;
    private final HashMap<String, byte[]> entries;

    private transient @Nullable PluginLoader loader;

    private Plugin(String name, String hash, Map<String, byte[]> entries) {
        this.name = name;
        this.hash = hash;
        this.entries = new HashMap<>(entries);
    }

    /** Reads a jar, or compiles a source file. */
    public static Plugin read(Path file) {
        String name = String.valueOf(file.getFileName());
        if (name.endsWith(".java")) {
            // Line ends differ between checkouts of the same source.
            String source = TextFile.read(file).replace("\r\n", "\n");
            return new Plugin(name, hash(Map.of("", source.getBytes(UTF_8))), SourceCompiler.compile(file, source));
        }
        require(name.endsWith(".jar"), "--plugin %s is neither a .java file nor a .jar; name one of those", file);
        Map<String, byte[]> entries = unpack(file);
        return new Plugin(name, hash(entries), entries);
    }

    private static Map<String, byte[]> unpack(Path file) {
        Map<String, byte[]> entries = new HashMap<>();
        try (ZipInputStream jar = new ZipInputStream(new ByteArrayInputStream(TextFile.readBytes(file, MAX_BYTES)))) {
            int room = MAX_BYTES;
            for (ZipEntry entry = jar.getNextEntry(); entry != null; entry = jar.getNextEntry()) {
                byte[] content = jar.readNBytes(room);
                room -= content.length;
                require(
                        room > 0,
                        "%s unpacks to more than the limit of %d MB; leave Baton's own classes out",
                        file,
                        MAX_BYTES >> 20);
                entries.put(entry.getName(), content);
            }
        } catch (IOException e) {
            throw new BadInputException(file + " is not a readable jar (" + Text.cause(e) + "); build it again");
        }
        require(!entries.isEmpty(), "%s is not a jar, or is empty; build it again", file);
        return entries;
    }

    /** Of the content alone, so that packing the same classes again changes nothing. */
    private static String hash(Map<String, byte[]> entries) {
        MessageDigest digest = DigestUtils.getSha256Digest();
        new TreeMap<>(entries).forEach((path, content) -> {
            digest.update((path + "\n" + content.length + "\n").getBytes(UTF_8));
            digest.update(content);
        });
        return HexFormat.of().formatHex(digest.digest(), 0, 8);
    }

    /** Its file's name. */
    String name() {
        return name;
    }

    public boolean hasSameContent(Plugin other) {
        return hash.equals(other.hash);
    }

    String hash() {
        return hash;
    }

    /** Its name and hash, as a resolved experiment records them. */
    public String identity() {
        return name + "@" + hash;
    }

    private synchronized PluginLoader loader() {
        if (loader == null) {
            loader = new PluginLoader(name, entries);
        }
        return loader;
    }

    /** What it offers at one extension point. */
    public <P extends Provider> List<P> providers(Class<P> type) {
        return loader().providers(type);
    }

    boolean made(Provider provider) {
        return loader().equals(provider.getClass().getClassLoader());
    }
}
