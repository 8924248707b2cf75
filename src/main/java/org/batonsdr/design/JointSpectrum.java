package org.batonsdr.design;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.batonsdr.algebra.BitMatrix;
import org.batonsdr.algebra.Bits;
import org.batonsdr.code.LinearCode;
import org.batonsdr.code.ReedSolomonCode;
import org.batonsdr.code.Spectra;
import org.batonsdr.code.Spectrum;
import org.batonsdr.scheme.LinearScheme;
import org.batonsdr.scheme.MappedScheme;
import org.batonsdr.scheme.NetworkCodedScheme;
import org.batonsdr.scheme.RelayMap;
import org.batonsdr.scheme.Scheme;

/** The weight spectrum of a scheme's joint code, in symbols, without its CRC: whole where that can be counted. */
public final class JointSpectrum {
    private static final double MAX_COST = 2e9;

    private JointSpectrum() {}

    /** Of a scheme that is not linear nothing is known, nor of a network whose nodes each hear a code of their own. */
    public static Spectrum of(Scheme scheme) {
        LinearCode source = scheme.source();
        int symbolBits = source.symbolBits();
        int length = scheme.wordBits() / symbolBits;
        if (!scheme.network().isStar()) {
            return Spectrum.emptyBelow(1, length);
        }
        if ((scheme.blocks().size() == 1 && scheme.wordBits() == source.wordBits())
                || scheme.network().sendsCopies()) {
            return repeated(source.spectrum(), scheme.blocks().size());
        }
        if (!(scheme instanceof LinearScheme linear && linear.hasGenerator())) {
            return Spectrum.emptyBelow(1, length);
        }
        if (Spectra.cost(scheme.wordBits(), scheme.messageBits(), symbolBits) <= MAX_COST) {
            return Spectra.of(linear.messageGenerator(), symbolBits);
        }
        if (scheme instanceof NetworkCodedScheme coded) {
            return low(coded, length);
        }
        return scheme instanceof MappedScheme mapped
                ? low(mapped, length)
                : Spectrum.emptyBelow(source.distanceBound(), length);
    }

    private static Spectrum repeated(Spectrum once, int copies) {
        int known = Math.min(once.length() * copies, (once.knownTo() + 1) * copies - 1);
        return new Spectrum(
                IntStream.rangeClosed(0, known)
                        .mapToObj(w -> w % copies == 0 ? once.count(w / copies) : BigInteger.ZERO)
                        .toList(),
                once.length() * copies);
    }

    /**
     * The two codes are nested. A word with one half zero is a word of the second code, or of the smaller of the two
     * (of the first, if the first coefficient is zero). Any other has at least twice the larger code's distance.
     */
    private static Spectrum low(NetworkCodedScheme scheme, int length) {
        LinearCode first = scheme.source();
        LinearCode second = scheme.second();
        LinearCode cancelled = scheme.coefficients().first() == 0 || first.k() < second.k() ? first : second;
        int bound = first.designedDistance() + Math.min(first.designedDistance(), second.designedDistance());
        return new Spectrum(
                IntStream.range(0, Math.min(bound, length + 1))
                        .mapToObj(w -> w == 0
                                ? BigInteger.ONE
                                : second.spectrum()
                                        .count(w)
                                        .add(cancelled.spectrum().count(w)))
                        .toList(),
                length);
    }

    private static Spectrum low(MappedScheme scheme, int length) {
        LinearCode source = scheme.source();
        List<RelayMap> maps = scheme.maps();
        JointCode code = JointCode.of(source, scheme.relay(), scheme.addsSourceWord(), List.of());
        // A message that no relay sees gives the source's word alone; one that any relay sees passes the bound.
        BitMatrix unseenMessages = maps.stream()
                .map(RelayMap::matrix)
                .reduce(BitMatrix::beside)
                .orElseThrow()
                .transposed()
                .nullSpace();
        BitMatrix unseen = unseenMessages.times(source.generator());
        Optional<Spectrum> spectrum = source instanceof ReedSolomonCode rs ? mdsSpectrum(rs, unseen) : Optional.empty();
        if (spectrum.isEmpty() && Spectra.isCountable(code.withoutZeroSymbols(unseen), source.symbolBits())) {
            spectrum = Optional.of(Spectra.of(code.withoutZeroSymbols(unseen), source.symbolBits()));
        }
        int copies = scheme.addsSourceWord() ? 1 + maps.size() : 1;
        return spectrum.map(
                        once -> new Spectrum(code.cut(repeated(once, copies)).counts(), length))
                .orElse(Spectrum.emptyBelow(source.distanceBound(), length));
    }

    /** The closed form, if the subcode is a shortened code or the nested Reed-Solomon code of its dimension. */
    private static Optional<Spectrum> mdsSpectrum(ReedSolomonCode source, BitMatrix subcode) {
        int m = source.symbolBits();
        int k = subcode.rows() / m;
        if (k == 0 || subcode.rows() % m != 0) {
            return Optional.empty();
        }
        BitMatrix columns = subcode.transposed();
        int used = (int) IntStream.range(0, columns.rows())
                .filter(c -> Bits.weight(columns.row(c)) > 0)
                .map(c -> c / m)
                .distinct()
                .count();
        boolean shortened = used - k == source.n() - source.k();
        boolean nested = !shortened
                && subcode.above(source.resized(source.n(), k).generator()).rank() == subcode.rows();
        return shortened || nested ? Optional.of(Spectra.ofMds(used, k, m)) : Optional.empty();
    }
}
