package org.batonsdr.live.recording;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.errorprone.annotations.FormatMethod;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.io.function.IOSupplier;
import org.batonsdr.BadInputException;
import org.batonsdr.Text;

/** The bytes of a file, or of a member of an archive, which can be read from their start any number of times. */
record Content(String name, long size, IOSupplier<InputStream> opener) {

    static Content of(Path file) {
        BadInputException.require(!Files.isDirectory(file), "%s is a folder; name a recording in it", file);
        BadInputException.require(Files.exists(file), "%s: there is no such file; check the path", file);
        BadInputException.require(
                Files.isRegularFile(file), "%s is not a plain file; save the samples in one first", file);
        try {
            return new Content(file.toString(), Files.size(file), () -> Files.newInputStream(file));
        } catch (IOException e) {
            throw unreadable(file.toString(), e);
        }
    }

    static BadInputException unreadable(String name, IOException cause) {
        return new BadInputException(
                name + " cannot be read (" + Text.cause(cause) + "); check that it is whole, and its permissions");
    }

    /** As {@link BadInputException#require}, with its name for the {@code <file>} in the message. */
    @FormatMethod
    void require(boolean holds, String format, Object... arguments) {
        if (!holds) {
            throw new BadInputException(Text.format(format, arguments)).naming(name);
        }
    }

    /** Up to {@code count} bytes from {@code offset} on. */
    byte[] read(long offset, int count) {
        try (InputStream in = opener.get()) {
            in.skipNBytes(Math.min(offset, size));
            return in.readNBytes(count);
        } catch (IOException e) {
            throw unreadable(name, e);
        }
    }

    /** Up to {@code count} of the first bytes, as a character each. */
    String head(int count) {
        return new String(read(0, count), ISO_8859_1);
    }

    String sha512() {
        try (InputStream in = new BufferedInputStream(opener.get())) {
            return DigestUtils.sha512Hex(in);
        } catch (IOException e) {
            throw unreadable(name, e);
        }
    }
}
