package org.batonsdr.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class AlgebraTest {
    /** Multiplication by shifting and reducing, with no tables. */
    private static int slowProduct(GaloisField field, int x, int y) {
        int product = 0;
        for (int bit = field.degree() - 1; bit >= 0; bit--) {
            product <<= 1;
            product ^= (product >> field.degree()) * field.polynomial() ^ ((y >> bit) & 1) * x;
        }
        return product;
    }

    @Property(seed = "1", tries = 200)
    void fieldsMultiplyAsPolynomialsDo(@ForAll @IntRange(min = 2, max = 16) int degree, @ForAll long seed) {
        GaloisField field = new GaloisField(degree);
        Random random = new Random(seed);
        int x = random.nextInt(field.order() + 1);
        int y = 1 + random.nextInt(field.order());
        assertThat(field.multiply(x, y)).isEqualTo(slowProduct(field, x, y));
        assertThat(slowProduct(field, field.divide(x, y), y)).isEqualTo(x);
        assertThat(slowProduct(field, field.squareRoot(x), field.squareRoot(x))).isEqualTo(x);
    }

    @Test
    void anIrreduciblePolynomialThatIsNotPrimitiveIsRefused() {
        assertThatThrownBy(() -> new GaloisField(4, 0x1F)).hasMessageContaining("not primitive");
    }

    @Property(seed = "2", tries = 100)
    void nullSpacesAndInversesSatisfyTheirDefinitions(
            @ForAll @IntRange(min = 1, max = 70) int rows,
            @ForAll @IntRange(min = 1, max = 140) int columns,
            @ForAll long seed) {
        Random random = new Random(seed);
        BitMatrix matrix = BitMatrix.of(rows, columns, (row, column) -> random.nextInt(4) == 0);
        BitMatrix kernel = matrix.nullSpace();
        assertThat(kernel.rank()).isEqualTo(columns - matrix.rank());
        assertThat(kernel.times(matrix.transposed()).rank()).isZero();
        assertThat(kernel.times(kernel.rightInverse()).toStrings())
                .isEqualTo(BitMatrix.identity(kernel.rows()).toStrings());
    }

    @Property(seed = "3", tries = 50)
    void aBatchIsMappedAsEachOfItsWordsWouldBe(@ForAll @IntRange(min = 1, max = 400) int frames, @ForAll long seed) {
        Random random = new Random(seed);
        BitMatrix matrix = BitMatrix.of(70, 21, (row, column) -> random.nextBoolean());
        BitPlanes input = new BitPlanes(70, frames);
        BitPlanes output = new BitPlanes(21, frames);
        input.fill(random::nextLong);
        new LinearMap(matrix).apply(input, output);
        int[] values = BitPlanes.newValues(frames);
        output.gather(0, 21, values);
        long[] word = new long[2];
        long[] product = new long[1];
        for (int frame = 0; frame < frames; frame++) {
            input.getWord(frame, word);
            matrix.multiply(word, product);
            assertThat(values[frame]).isEqualTo(product[0]);
        }
    }
}
