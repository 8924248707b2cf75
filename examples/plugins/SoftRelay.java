import java.util.List;
import org.batonsdr.code.WordDecoder;
import org.batonsdr.plugin.Signature;
import org.batonsdr.scheme.FrameDecoder;
import org.batonsdr.scheme.Scheme;
import org.batonsdr.scheme.SchemeKind;
import org.batonsdr.scheme.SchemeSettings;
import org.batonsdr.scheme.WordRelay;
import org.batonsdr.scheme.WordScheme;

/** Estimate and forward: the relay sends each bit's mean, so a doubtful bit goes out weak. Try {@code kind: tanh}. */
public class SoftRelay implements SchemeKind {
    @Override
    public Signature signature() {
        return Signature.of("tanh", "The relay sends tanh(LLR/2) for each bit that it heard");
    }

    @Override
    public List<String> decoders() {
        return List.of("direct", "mrc");
    }

    @Override
    public Scheme create(SchemeSettings settings) {
        return new WordScheme(settings, settings.source().wordBits()) {
            @Override
            protected WordRelay newRelay(int relay, WordDecoder unused) {
                return (llrs, output) -> {
                    for (int i = 0; i < llrs.length; i++) {
                        llrs[i] = (float) StrictMath.tanh(llrs[i] / 2);
                    }
                    output.softBits(llrs);
                };
            }

            @Override
            protected FrameDecoder newDecoder(String name, WordDecoder decoder) {
                return (frame, message) -> {
                    float[] sum = frame.llrs(0);
                    for (int slot = 1; slot < frame.slots(); slot++) {
                        for (int i = 0; i < sum.length; i++) {
                            sum[i] += frame.llrs(slot)[i];
                        }
                    }
                    decoder.decode(sum, message);
                };
            }
        };
    }
}
