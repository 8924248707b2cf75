package org.batonsdr.live.recording;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.ArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.batonsdr.BadInputException;
import org.tukaani.xz.XZInputStream;

/** A SigMF archive, known by its {@code head}. Members are read where they lie: nothing is unpacked, and no link is followed. */
record Archive(Content whole, String head) {
    private static final int MAX_MEMBERS = 1000;
    /** Samples hardly compress, so a file that grows more than this is not a recording. */
    private static final int MAX_GROWTH = 200;

    private static final int BUFFER_BYTES = 1 << 16;
    private static final int TAR_MAGIC_OFFSET = 257;
    /** What {@code xz -9} needs, and a little more. */
    private static final int XZ_MEMORY_KIB = 70 << 10;

    /** By their paths in the archive; empty if the file is not one. Raw samples may start with anything, so the name counts. */
    static Optional<Map<String, Content>> members(Path file) {
        if (!file.toString().matches("(?is).*\\.(sigmf|tar|tgz|txz|gz|zip|xz|bz2|zst)")) {
            return Optional.empty();
        }
        Content whole = Content.of(file);
        try {
            return Optional.of(new Archive(whole, whole.head(512)).list());
        } catch (IOException e) {
            throw Content.unreadable(file.toString(), e);
        }
    }

    /** Opens the archive, and moves on by so many entries. */
    private ArchiveInputStream<?> open(int entries) throws IOException {
        InputStream in = whole.opener().get();
        try {
            ArchiveInputStream<?> archive = head.startsWith("PK\3\4")
                    ? new ZipArchiveInputStream(new BufferedInputStream(in, BUFFER_BYTES), "UTF-8", true, true)
                    : new TarArchiveInputStream(uncompressed(in), "UTF-8");
            for (int passed = 0; passed < entries; passed++) {
                archive.getNextEntry();
            }
            return archive;
        } catch (IOException | BadInputException e) {
            in.close();
            throw e;
        }
    }

    private InputStream uncompressed(InputStream in) throws IOException {
        if (head.startsWith("\u001F\u008B")) {
            return new GZIPInputStream(in, BUFFER_BYTES);
        }
        if (head.startsWith("\u00FD7zXZ")) {
            return new XZInputStream(new BufferedInputStream(in, BUFFER_BYTES), XZ_MEMORY_KIB);
        }
        if (head.matches("(?s)BZh\\d1AY&SY.*")) {
            return new BZip2CompressorInputStream(new BufferedInputStream(in, BUFFER_BYTES), true);
        }
        whole.require(
                head.startsWith("ustar", TAR_MAGIC_OFFSET),
                "<file> is not a tar, tar.gz, tar.xz, tar.bz2 or zip archive; unpack it, and name its .sigmf-meta file");
        return in;
    }

    private Map<String, Content> list() throws IOException {
        Map<String, Content> members = new LinkedHashMap<>();
        long room = MAX_GROWTH * whole.size() + (1 << 20);
        try (ArchiveInputStream<?> in = open(0)) {
            int index = 0;
            for (ArchiveEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry(), index++) {
                whole.require(
                        index < MAX_MEMBERS,
                        "<file> has more than the limit of %d members; unpack the recording",
                        MAX_MEMBERS);
                // A zip file that was written as a stream gives a member's size only after it.
                long size = entry.getSize() >= 0 ? entry.getSize() : in.skip(room + 1);
                room -= size;
                whole.require(
                        room >= 0,
                        "<file> would grow to more than the limit of %d times its size; if it is a recording, unpack it",
                        MAX_GROWTH);
                String path = entry.getName().replace('\\', '/').replaceAll("\\p{Cntrl}", "?");
                boolean link = entry instanceof TarArchiveEntry tar && (tar.isLink() || tar.isSymbolicLink());
                // macOS keeps a file's attributes in a twin whose name starts with "._".
                if (!entry.isDirectory() && !link && !path.matches("(.*/)?\\._[^/]*")) {
                    int entries = index + 1;
                    members.put(path, new Content(whole.name() + ":" + path, size, () -> open(entries)));
                }
            }
        }
        return members;
    }
}
