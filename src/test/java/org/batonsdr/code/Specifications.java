package org.batonsdr.code;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.batonsdr.Resources;

/** The steps of 3GPP TS 38.212 and 36.212 one bit at a time, in the standards' own letters. */
final class Specifications {
    static final int NULL = -1;

    private Specifications() {}

    static List<String> table(String name) {
        return Resources.text(LinearCode.class, name)
                .lines()
                .filter(line -> !line.startsWith("#"))
                .toList();
    }

    static int[] select(int[] buffer, int k0, int count) {
        int[] e = new int[count];
        for (int k = 0, j = 0; k < count; j++) {
            if (buffer[(k0 + j) % buffer.length] != NULL) {
                e[k++] = buffer[(k0 + j) % buffer.length];
            }
        }
        return e;
    }

    /** Whether H c = 0, where c holds every column's bit. */
    static boolean meetsLdpcChecks(int[] c, int graph, int set, int z) {
        for (String row : table("ldpc/nr-base-graph-" + graph + ".txt")) {
            int[] sums = new int[z];
            for (String entry : row.split(" ", -1)) {
                String[] numbers = (entry + ",0".repeat(8)).split("[:,]", -1);
                int first = Integer.parseInt(numbers[0]) * z;
                int shift = Integer.parseInt(numbers[1 + set]);
                Arrays.setAll(sums, i -> sums[i] ^ Math.max(0, c[first + (i + shift) % z]));
            }
            if (Arrays.stream(sums).anyMatch(sum -> sum != 0)) {
                return false;
            }
        }
        return true;
    }

    /** 38.212, 6.3.1.2 to 6.3.1.5. */
    static int[] uplinkPolar(int[] a, int g) {
        int blocks = (a.length >= 360 && g >= 1088) || a.length >= 1013 ? 2 : 1;
        int[] padded = new int[(a.length + blocks - 1) / blocks * blocks];
        System.arraycopy(a, 0, padded, padded.length - a.length, a.length);
        int[] out = new int[g];
        for (int r = 0; r < blocks; r++) {
            int[] block = Arrays.copyOfRange(padded, r * padded.length / blocks, (r + 1) * padded.length / blocks);
            int[] c = withCrc(block, a.length < 20 ? "1100001" : "111000100001");
            System.arraycopy(triangle(polar(c, g / blocks)), 0, out, r * (g / blocks), g / blocks);
        }
        return out;
    }

    private static int[] withCrc(int[] a, String polynomial) {
        int[] c = Arrays.copyOf(a, a.length + polynomial.length() - 1);
        for (int i = 0; i < a.length; i++) {
            int lead = c[i];
            for (int j = 0; j < polynomial.length(); j++) {
                c[i + j] ^= lead & polynomial.charAt(j);
            }
        }
        System.arraycopy(a, 0, c, 0, a.length);
        return c;
    }

    private static int ceilLog2(double x) {
        return (int) Math.ceil(Math.log(x) / Math.log(2) - 1e-9);
    }

    private static int[] polar(int[] c, int e) {
        int k = c.length;
        double rate = (double) k / e;
        int n1 = ceilLog2(e) - (e <= 9.0 / 8 * (1 << (ceilLog2(e) - 1)) && rate < 9.0 / 16 ? 1 : 0);
        int n = 1 << Math.max(Math.min(Math.min(n1, ceilLog2(8.0 * k)), 10), 5);
        int[] p = Stream.of("0 1 2 4 3 5 6 7 8 16 9 17 10 18 11 19 12 20 13 21 14 22 15 23 24 25 26 28 27 29 30 31"
                        .split(" ", -1))
                .mapToInt(Integer::parseInt)
                .toArray();
        int[] j = IntStream.range(0, n)
                .map(i -> p[32 * i / n] * (n / 32) + i % (n / 32))
                .toArray();
        boolean puncturing = e < n && rate <= 7.0 / 16;
        Set<Integer> frozen = new HashSet<>();
        if (puncturing) {
            IntStream.range(0, n - e).forEach(i -> frozen.add(j[i]));
            IntStream.range(0, (int) Math.ceil(e >= 0.75 * n ? 0.75 * n - e / 2.0 : 9.0 * n / 16 - e / 4.0))
                    .forEach(frozen::add);
        } else {
            IntStream.range(e, n).forEach(i -> frozen.add(j[i]));
        }
        List<Integer> q = table("polar/nr-reliability.txt").stream()
                .flatMap(line -> Stream.of(line.split(" ", -1)))
                .map(Integer::valueOf)
                .filter(i -> i < n && !frozen.contains(i))
                .toList();
        int pc = k <= 25 ? 3 : 0;
        int wm = pc > 0 && e - k + 3 > 192 ? 1 : 0;
        List<Integer> qi = q.subList(q.size() - k - pc, q.size());
        List<Integer> qpc = new ArrayList<>(qi.subList(0, pc - wm));
        qi.stream()
                .skip(pc)
                .sorted(Comparator.comparingInt(Integer::bitCount).thenComparingInt(i -> -qi.indexOf(i)))
                .limit(wm)
                .forEach(qpc::add);
        int[] u = new int[n];
        int[] y = new int[5];
        for (int i = 0, next = 0; i < n; i++) {
            y = new int[] {y[1], y[2], y[3], y[4], y[0]};
            if (qpc.contains(i)) {
                u[i] = y[0];
            } else if (qi.contains(i)) {
                u[i] = c[next++];
                y[0] ^= u[i];
            }
        }
        int[] interleaved = new int[n];
        for (int i = 0; i < n; i++) {
            for (int row = j[i]; row < n; row = (row + 1) | j[i]) {
                interleaved[i] ^= u[row];
            }
        }
        return select(interleaved, puncturing ? n - e : 0, e);
    }

    private static int[] triangle(int[] e) {
        int t = (int) Math.ceil((Math.sqrt(8.0 * e.length + 1) - 1) / 2);
        int[][] v = new int[t][t];
        for (int i = 0, k = 0; i < t; i++) {
            for (int j = 0; j < t - i; j++, k++) {
                v[i][j] = k < e.length ? e[k] : NULL;
            }
        }
        return IntStream.range(0, t)
                .flatMap(j -> IntStream.range(0, t - j).map(i -> v[i][j]))
                .filter(bit -> bit != NULL)
                .toArray();
    }

    /** 36.212, 5.1.4.1, from the encoder's word, which holds the three streams in turn. */
    static int[] lteRateMatched(int[] word, int fillers, int rv, int e) {
        int[] p = Stream.of("0 16 8 24 4 20 12 28 2 18 10 26 6 22 14 30 1 17 9 25 5 21 13 29 3 19 11 27 7 23 15 31"
                        .split(" ", -1))
                .mapToInt(Integer::parseInt)
                .toArray();
        int d = word.length / 3;
        int rows = (int) Math.ceil(d / 32.0);
        int size = 32 * rows;
        int[][] y = new int[3][size];
        for (int i = 0; i < 3; i++) {
            Arrays.fill(y[i], NULL);
            for (int k = i < 2 ? fillers : 0; k < d; k++) {
                y[i][size - d + k] = word[3 * k + i];
            }
        }
        int[] w = new int[3 * size];
        for (int column = 0, k = 0; column < 32; column++) {
            for (int row = 0; row < rows; row++, k++) {
                w[k] = y[0][32 * row + p[column]];
                w[size + 2 * k] = y[1][32 * row + p[column]];
                w[size + 2 * k + 1] = y[2][(p[k / rows] + 32 * (k % rows) + 1) % size];
            }
        }
        return select(w, rows * (2 * (int) Math.ceil(w.length / (8.0 * rows)) * rv + 2), e);
    }
}
