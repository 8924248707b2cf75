import java.util.List;
import org.batonsdr.code.WordDecoder;
import org.batonsdr.dsp.Signal;
import org.batonsdr.plugin.Parameter;
import org.batonsdr.plugin.Signature;
import org.batonsdr.scheme.FrameDecoder;
import org.batonsdr.scheme.ReceivedSlot;
import org.batonsdr.scheme.Scheme;
import org.batonsdr.scheme.SchemeKind;
import org.batonsdr.scheme.SchemeSettings;
import org.batonsdr.scheme.WordRelay;
import org.batonsdr.scheme.WordScheme;

/**
 * Compress and forward, by scalar quantisation without binning. The relay quantises each symbol that it received, and the SNR
 * at which it did. Its incoming link sets the range, and its onward link the resolution: on a weak one it sends fewer bits, and
 * repeats them. The header tells both. The destination combines the copy with the direct slot. Try {@code kind: compress}.
 */
public class CompressAndForward implements SchemeKind {
    @Override
    public Signature signature() {
        return Signature.of(
                "compress",
                "The relay quantises the symbols that it received",
                Parameter.integer("bits", 3, 32, "The relay's bits for each bit of the source's word")
                        .orElse(8));
    }

    @Override
    public List<String> decoders() {
        return List.of("direct", "mrc");
    }

    @Override
    public Scheme create(SchemeSettings settings) {
        int slotBits = settings.arguments().integer("bits") * settings.source().wordBits();
        return new WordScheme(settings, slotBits) {
            @Override
            protected boolean readsSymbols() {
                return true;
            }

            @Override
            protected WordRelay newRelay(int relay, WordDecoder unused) {
                int[] bits = new int[slotBits];
                return (llrs, output) -> {
                    Format format = Format.suiting(output.heard(), output.onwardEsn0Db(), slotBits);
                    format.compress(output.heard(), bits);
                    output.note(format.note());
                    output.bits(bits);
                };
            }

            @Override
            protected FrameDecoder newDecoder(String name, WordDecoder decoder) {
                return (frame, message) -> {
                    ReceivedSlot direct = frame.slot(0);
                    Signal sum = direct.symbols();
                    float[] gains = direct.gains();
                    // Until the last step, each gain is the SNR of all copies, and each symbol their weighted sum.
                    for (int i = 0; i < gains.length; i++) {
                        float weight = gains[i] / direct.noisePower();
                        sum.set(i, weight * sum.re[i], weight * sum.im[i]);
                        gains[i] *= weight;
                    }
                    for (int slot = 1; slot < frame.slots(); slot++) {
                        int note = frame.slot(slot).lastNote();
                        if (note >= 0) {
                            Format.told(note, direct).addCopy(frame.llrs(slot), sum, gains);
                        }
                    }
                    for (int i = 0; i < gains.length; i++) {
                        gains[i] = (float) Math.sqrt(gains[i]);
                        float scale = gains[i] > 0 ? 1 / gains[i] : 0;
                        sum.set(i, scale * sum.re[i], scale * sum.im[i]);
                    }
                    direct.demap(sum, gains, 1, frame.llrs(0));
                    decoder.decode(frame.llrs(0), message);
                };
            }
        };
    }

    private static double ratio(double db) {
        return StrictMath.pow(10, db / 10);
    }

    /**
     * How a slot is filled. Each symbol gives its SNR and one or two axes, at {@code resolution} bits each; then all repeats.
     *
     * @param level the incoming link's Es/N0, in steps of 2 dB from -10 dB
     */
    private record Format(int resolution, int level, int axes, int symbols) {
        /** The Eb/N0 that a bit should have with all its copies, as a ratio. */
        private static final double WANTED_EBN0 = 6;

        static Format suiting(ReceivedSlot heard, double onwardEsn0Db, int slotBits) {
            int axes = Math.min(2, heard.bitsPerSymbol());
            int symbols = heard.gains().length;
            double copies = Math.max(1, WANTED_EBN0 * heard.bitsPerSymbol() / ratio(onwardEsn0Db));
            int resolution = (int) Math.max(1, Math.min(8, slotBits / (copies * symbols * (axes + 1))));
            int level = (int) Math.max(0, Math.min(31, Math.rint((heard.esn0Db() + 10) / 2)));
            return new Format(resolution, level, axes, symbols);
        }

        static Format told(int note, ReceivedSlot direct) {
            return new Format(note / 32 + 1, note % 32, Math.min(2, direct.bitsPerSymbol()), direct.gains().length);
        }

        int note() {
            return 32 * (resolution - 1) + level;
        }

        private int usedBits() {
            return symbols * (axes + 1) * resolution;
        }

        /** From deep fades to peaks, in dB. */
        private Quantiser forSnr() {
            return new Quantiser(2 * level - 10 - 20, 28, resolution);
        }

        /** The constellation, with room for the noise. */
        private Quantiser forAxis() {
            double limit = 1.2 + 2 / Math.sqrt(ratio(2 * level - 10));
            return new Quantiser(-limit, 2 * limit, resolution);
        }

        void compress(ReceivedSlot heard, int[] bits) {
            Quantiser snr = forSnr();
            Quantiser axis = forAxis();
            for (int i = 0; i < symbols; i++) {
                double gain = Math.max(heard.gains()[i], Float.MIN_NORMAL);
                int at = i * (axes + 1) * resolution;
                snr.write(10 * StrictMath.log10(gain * gain / heard.noisePower()), bits, at);
                axis.write(heard.symbols().re[i] / gain, bits, at + resolution);
                if (axes == 2) {
                    axis.write(heard.symbols().im[i] / gain, bits, at + 2 * resolution);
                }
            }
            for (int i = usedBits(); i < bits.length; i++) {
                bits[i] = bits[i - usedBits()];
            }
        }

        /** Weighs each symbol by all that blurs it: the relay's noise, the quantiser's step, and doubt about its bits. */
        void addCopy(float[] llrs, Signal sum, float[] snrs) {
            for (int i = usedBits(); i < llrs.length; i++) {
                llrs[i % usedBits()] += llrs[i];
            }
            Quantiser snr = forSnr();
            Quantiser axis = forAxis();
            for (int i = 0; i < symbols; i++) {
                int at = i * (axes + 1) * resolution;
                Estimate re = axis.read(llrs, at + resolution);
                Estimate im = axes == 2 ? axis.read(llrs, at + 2 * resolution) : new Estimate(0, re.variance());
                double weight = 1 / (ratio(-snr.read(llrs, at).mean()) + re.variance() + im.variance());
                sum.set(i, sum.re[i] + weight * re.mean(), sum.im[i] + weight * im.mean());
                snrs[i] += (float) weight;
            }
        }
    }

    private record Estimate(double mean, double variance) {}

    /** Uniform, with its index in natural binary. */
    private record Quantiser(double low, double width, int resolution) {
        void write(double value, int[] bits, int at) {
            int levels = 1 << resolution;
            int index = (int) Math.max(0, Math.min(levels - 1, (value - low) / width * levels));
            for (int bit = 0; bit < resolution; bit++) {
                bits[at + bit] = index >> bit & 1;
            }
        }

        Estimate read(float[] llrs, int at) {
            double step = width / (1 << resolution);
            double mean = low + step / 2;
            double variance = step * step / 12;
            for (int bit = 0; bit < resolution; bit++) {
                double one = 1 / (1 + StrictMath.exp(llrs[at + bit]));
                double worth = step * (1 << bit);
                mean += one * worth;
                variance += one * (1 - one) * worth * worth;
            }
            return new Estimate(mean, variance);
        }
    }
}
