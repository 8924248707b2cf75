package org.batonsdr.design;

import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.HexFormat;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.codec.digest.DigestUtils;
import org.batonsdr.Text;
import org.batonsdr.Version;
import org.batonsdr.plugin.Plugin;
import org.batonsdr.plugin.Plugins;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the outcome of slow searches on disk, under a hash of the whole problem, Baton's version and the plug-ins. A cache that cannot
 * be read or written only costs time.
 *
 * @param worthKeeping how long a search must take to be kept
 */
public record CachingSearchRunner(SearchRunner inner, Path folder, Duration worthKeeping) implements SearchRunner {
    private static final String ONLY_RANKINGS = "maxarray=1000000;maxdepth=8;" + Ranking.class.getName() + ";"
            + Scored.class.getName() + ";java.util.ArrayList;java.lang.Object;!*";

    /** $BATON_CACHE, or else the user's cache folder. */
    public static Path defaultFolder() {
        String chosen = System.getenv("BATON_CACHE");
        if (chosen != null) {
            return Path.of(chosen);
        }
        String home = System.getenv("XDG_CACHE_HOME");
        return (home != null ? Path.of(home) : Path.of(System.getProperty("user.home"), ".cache")).resolve("baton");
    }

    @Override
    public Ranking rank(String task, Candidates candidates, int keep) {
        Path file = folder.resolve(key(candidates, keep) + ".search");
        if (Files.exists(file)) {
            try (ObjectInputStream in = new ObjectInputStream(new GZIPInputStream(Files.newInputStream(file)))) {
                in.setObjectInputFilter(ObjectInputFilter.Config.createFilter(ONLY_RANKINGS));
                Ranking ranking = (Ranking) in.readObject();
                // Reading to the end checks the file's CRC.
                if (in.read() < 0) {
                    return ranking;
                }
            } catch (IOException | ClassNotFoundException | RuntimeException e) {
                log().warn("searching again, since {} is damaged", file);
            }
        }
        long startNanos = System.nanoTime();
        Ranking ranking = inner.rank(task, candidates, keep);
        if (System.nanoTime() - startNanos >= worthKeeping.toNanos()) {
            store(ranking, file);
        }
        return ranking;
    }

    private void store(Ranking ranking, Path file) {
        try {
            Path partial = Files.createTempFile(Files.createDirectories(folder), "search", ".part");
            try (ObjectOutputStream out =
                    new ObjectOutputStream(new GZIPOutputStream(Files.newOutputStream(partial)))) {
                out.writeObject(ranking);
            }
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            log().warn("the search's result could not be cached in {}: {}", folder, Text.cause(e));
        }
    }

    /** Not a constant, since most commands log nothing and would start the logger for it. */
    private static Logger log() {
        return LoggerFactory.getLogger(CachingSearchRunner.class);
    }

    private static String key(Candidates candidates, int keep) {
        MessageDigest digest = DigestUtils.getSha256Digest();
        try (ObjectOutputStream out =
                new ObjectOutputStream(new DigestOutputStream(OutputStream.nullOutputStream(), digest))) {
            out.writeUTF(Version.CURRENT);
            for (Plugin plugin : Plugins.loaded()) {
                out.writeUTF(plugin.identity());
            }
            out.writeInt(keep);
            out.writeObject(candidates);
        } catch (IOException e) {
            throw new IllegalStateException(e);
        }
        return HexFormat.of().formatHex(digest.digest(), 0, 16);
    }
}
