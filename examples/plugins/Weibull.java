import org.batonsdr.channel.FadingLaw;
import org.batonsdr.channel.GainDistribution;
import org.batonsdr.plugin.Arguments;
import org.batonsdr.plugin.Parameter;
import org.batonsdr.plugin.Signature;

/** Weibull fading of unit mean power. Try {@code --set 'channel.distribution=weibull(shape=3)'}. */
public class Weibull implements FadingLaw {
    @Override
    public Signature signature() {
        return Signature.of(
                "weibull",
                "Weibull fading",
                Parameter.number("shape", 1, 20, "2 is Rayleigh fading, and more is milder"));
    }

    @Override
    public GainDistribution create(Arguments arguments) {
        double shape = arguments.number("shape");
        double scale = 1 / Math.sqrt(gamma(1 + 2 / shape));
        // StrictMath gives the same counts on every machine.
        return random -> scale * StrictMath.pow(-StrictMath.log(random.nextDouble()), 1 / shape);
    }

    /** Stirling's series, after a shift to where it is exact to ten digits. */
    private static double gamma(double x) {
        return x < 30
                ? gamma(x + 1) / x
                : Math.sqrt(2 * Math.PI / x)
                        * StrictMath.pow(x / Math.E, x)
                        * StrictMath.exp(1 / (12 * x) - 1 / (360 * x * x * x));
    }
}
