import java.util.Arrays;
import org.batonsdr.BadInputException;
import org.batonsdr.code.CodeArguments;
import org.batonsdr.code.CodeFamily;
import org.batonsdr.code.Decoder;
import org.batonsdr.code.DecoderFamily;
import org.batonsdr.code.LinearCode;
import org.batonsdr.code.WordCode;
import org.batonsdr.plugin.Arguments;
import org.batonsdr.plugin.Parameter;
import org.batonsdr.plugin.Signature;

/** A square of bits in which every row and every column has even parity. Try {@code spc-product(4)}. */
public class ProductCode implements CodeFamily {
    @Override
    public Signature signature() {
        return Signature.of(
                "spc-product",
                "Product of two single parity checks",
                Parameter.integer("side", 2, 64, "the message is side by side bits"));
    }

    @Override
    public LinearCode create(CodeArguments arguments) {
        return new Square(arguments, arguments.integer("side"));
    }

    private static final class Square extends WordCode {
        final int side;

        Square(Arguments arguments, int side) {
            super(arguments, (side + 1) * (side + 1), side * side);
            this.side = side;
        }

        int at(int row, int column) {
            return row * (side + 1) + column;
        }

        @Override
        public void encode(int[] message, int[] word) {
            for (int bit = 0; bit < message.length; bit++) {
                word[at(bit / side, bit % side)] = message[bit];
                word[at(bit / side, side)] ^= message[bit];
                word[at(side, bit % side)] ^= message[bit];
                word[at(side, side)] ^= message[bit];
            }
        }

        @Override
        public String defaultDecoder() {
            return "rows-columns";
        }
    }

    /** Rows and columns take turns to tell each other what their checks say of each bit. */
    public static class RowsColumns implements DecoderFamily {
        @Override
        public Signature signature() {
            return Signature.of(
                    "rows-columns",
                    "Iterative min-sum decoding of spc-product",
                    Parameter.integer("iterations", 1, 100, "passes over both").orElse(4));
        }

        @Override
        public Decoder newDecoder(LinearCode code, Arguments arguments, int frames) {
            if (!(code instanceof Square square)) {
                throw new BadInputException("rows-columns decodes only spc-product, not " + code);
            }
            int iterations = arguments.integer("iterations");
            int width = square.side + 1;
            float[] fromRows = new float[code.n()];
            float[] fromColumns = new float[code.n()];
            return Decoder.perWord("min-sum on rows and columns", code, frames, (llrs, message) -> {
                Arrays.fill(fromRows, 0);
                Arrays.fill(fromColumns, 0);
                for (int step = 0; step < iterations; step++) {
                    for (int row = 0; row < width; row++) {
                        check(llrs, fromRows, row * width, 1, width);
                    }
                    for (int column = 0; column < width; column++) {
                        check(llrs, fromColumns, column, width, width);
                    }
                }
                Arrays.setAll(message, bit -> llrs[square.at(bit / square.side, bit % square.side)] < 0 ? 1 : 0);
                return true;
            });
        }

        /** Replaces what one parity check last said of its bits by what it says now. */
        private static void check(float[] llrs, float[] said, int first, int stride, int count) {
            float least = Float.MAX_VALUE;
            float second = Float.MAX_VALUE;
            boolean odd = false;
            for (int i = first; i < first + count * stride; i += stride) {
                llrs[i] -= said[i];
                odd ^= llrs[i] < 0;
                second = Math.min(second, Math.max(least, Math.abs(llrs[i])));
                least = Math.min(least, Math.abs(llrs[i]));
            }
            for (int i = first; i < first + count * stride; i += stride) {
                said[i] = (Math.abs(llrs[i]) == least ? second : least) * (odd ^ (llrs[i] < 0) ? -1 : 1);
                llrs[i] += said[i];
            }
        }
    }
}
