package org.batonsdr.results.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;

/** A text file that grows by whole lines, under a heading unless that is empty, whatever a crash has left at its end. */
record LineFile(Path path, String heading) {
    /** Puts lines on the disk, after the file's last whole one. */
    void append(CharSequence lines) throws IOException {
        try (RandomAccessFile out = new RandomAccessFile(path.toFile(), "rw")) {
            long end = wholeLines(out);
            out.setLength(end);
            out.seek(end);
            try {
                out.write(((end == 0 && !heading.isEmpty() ? heading + "\n" : "") + lines).getBytes(UTF_8));
                out.getFD().sync();
            } catch (IOException e) {
                out.setLength(end);
                throw e;
            }
        }
    }

    /** How many bytes they take. A crash may have left the start of another. */
    static long wholeLines(RandomAccessFile in) throws IOException {
        for (long end = in.length(); end > 0; end--) {
            in.seek(end - 1);
            if (in.read() == '\n') {
                return end;
            }
        }
        return 0;
    }
}
