package org.batonsdr.modem;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LazilySortedTest {
    @Test
    void itGivesWhatAFullSortGives() {
        Random random = new Random(1);
        LazilySorted lazy = new LazilySorted(700);
        for (int size : new int[] {1, 12, 13, 100, 630, 5}) {
            long[] values = random.longs(size, -50, 400).toArray();
            lazy.clear();
            Arrays.stream(values).forEach(lazy::add);
            Arrays.sort(values);
            assertThat(lazy.get(size / 3)).isEqualTo(values[size / 3]);
            assertThat(IntStream.range(0, size).mapToLong(lazy::get).toArray()).isEqualTo(values);
        }
    }
}
