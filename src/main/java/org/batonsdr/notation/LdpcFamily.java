package org.batonsdr.notation;

import static org.batonsdr.BadInputException.require;

import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import org.batonsdr.code.CodeArguments;
import org.batonsdr.code.CodeFamily;
import org.batonsdr.code.LinearCode;
import org.batonsdr.code.ldpc.LdpcCode;
import org.batonsdr.input.TextFile;
import org.batonsdr.plugin.Parameter;
import org.batonsdr.plugin.Signature;

/** Provides {@code ldpc}. */
public final class LdpcFamily implements CodeFamily {
    @Override
    public Signature signature() {
        return Signature.of(
                "ldpc",
                "LDPC code, from its parity checks or built by progressive edge growth",
                Parameter.text(
                                "file",
                                "a matrix file such as an alist, a .qc base matrix, or rows such as [1011; 0110]")
                        .optional(),
                Parameter.integer("n", 8, LdpcCode.MAX_BITS, "the length of a code to build")
                        .optional(),
                Parameter.integer("k", 2, LdpcCode.MAX_BITS, "its message's length")
                        .optional(),
                Parameter.integer("seed", 0, Integer.MAX_VALUE, "picks one of many such codes")
                        .orElse(1),
                Parameter.text("packed", "a matrix as Baton writes it into a resolved experiment")
                        .optional());
    }

    @Override
    public LinearCode create(CodeArguments arguments) {
        boolean built = Stream.of("n", "k", "seed").anyMatch(arguments::has);
        require(
                built
                        ? arguments.has("n") && arguments.has("k") && !arguments.has("file") && !arguments.has("packed")
                        : arguments.has("file") != arguments.has("packed"),
                "ldpc takes either a matrix or a size; write ldpc(FILE) or ldpc(n=1024, k=512)");
        if (built) {
            return LdpcCode.build(arguments.integer("n"), arguments.integer("k"), arguments.integer("seed"));
        }
        if (arguments.has("packed")) {
            return LdpcCode.unpack(arguments.text("packed"));
        }
        if (MatrixFile.isInline(arguments.text("file"))) {
            return LdpcCode.of(MatrixFile.inline(arguments.text("file")));
        }
        Path file = arguments.path("file");
        return file.toString().toLowerCase(Locale.ROOT).matches(".*\\.qc(\\.txt)?")
                ? QcFile.parse(TextFile.read(file), file.toString())
                : LdpcCode.of(MatrixFile.read(file));
    }
}
