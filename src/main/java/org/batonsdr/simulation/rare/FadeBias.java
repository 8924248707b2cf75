package org.batonsdr.simulation.rare;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.batonsdr.dsp.RandomStream;

/** A ladder of ever deeper slow fades on one link, whose rungs overlap, down to where the link carries nothing. */
final class FadeBias implements Bias {
    /** The last rung leaves an SNR of about one over this. */
    private static final double DEEPEST = 100;

    private final DrawnLink link;
    private final double[] depths;
    private final double[] logMoments;

    FadeBias(DrawnLink link) {
        this.link = link;
        TiltedFading law = link.law;
        int paths = link.receive * link.transmit;
        double steadyPower = law.steady() * law.steady();
        double unit = law.shape() / law.scattered();
        DoubleStream.Builder rungs = DoubleStream.builder().add(0);
        for (double shrink = 1; (shrink - 1) * unit < DEEPEST * paths * law.shape() / link.noisePower; ) {
            // A step moves the power by a few of its standard deviations.
            shrink *= 1 + 2 / Math.sqrt(paths * (law.shape() + 2 * steadyPower / law.scattered() / shrink));
            rungs.add((shrink - 1) * unit);
        }
        depths = rungs.build().toArray();
        logMoments = Arrays.stream(depths)
                .map(depth -> paths * law.logMoment(depth, steadyPower))
                .toArray();
    }

    @Override
    public int options() {
        return depths.length;
    }

    @Override
    public int milder(int option) {
        return Math.max(0, option - 1);
    }

    @Override
    public void draw(int option, int frame, RandomStream random) {
        link.deepen(frame, depths[option], random);
    }

    @Override
    public void ratios(int frame, double[] ratios) {
        double power = link.power(frame);
        for (int option = 1; option < depths.length; option++) {
            ratios[option] = StrictMath.exp(-depths[option] * power - logMoments[option]);
        }
    }
}
