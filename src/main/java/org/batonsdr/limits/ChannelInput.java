package org.batonsdr.limits;

import org.batonsdr.modem.Modulation;

/** What one complex symbol carries through Gaussian noise, given how it is drawn. An SNR is Es/N0, as a ratio. */
interface ChannelInput {
    ChannelInput GAUSSIAN = new ChannelInput() {
        @Override
        public double information(double snr) {
            return Math.log1p(snr) / Math.log(2);
        }

        @Override
        public double dispersion(double snr) {
            return (1 - 1 / ((1 + snr) * (1 + snr))) / (Math.log(2) * Math.log(2));
        }
    };

    static ChannelInput of(Limit limit, Modulation modulation) {
        return limit == Limit.OUTAGE ? GAUSSIAN : ConstellationInput.of(modulation);
    }

    /** The mean of the information density, in bits. */
    double information(double snr);

    /** Its variance, in bits squared. */
    double dispersion(double snr);
}
