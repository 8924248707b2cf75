package org.batonsdr.papers;

import java.util.List;
import org.batonsdr.Text;
import org.batonsdr.dsp.Decibels;
import org.batonsdr.papers.Trial.Grid;

/** Fig. 15 of the paper on network coding: schemes of rate 1/6 from other papers, on slow fading with an ideal relay link. */
final class NetworkCodingBaselines {
    private static final int ELEMENTS = 12;
    private static final double ARRAY_GAIN_DB = Decibels.of(ELEMENTS * (1 + (ELEMENTS - 1) * Math.PI * Math.PI / 16));
    private static final String REED_SOLOMON =
            "scheme={kind: reencode, source: 'rs(15,5)', relay: 'rs(15,3)', select: [0, 1, 2]}";
    private static final String GOPPA =
            "scheme={kind: reencode, source: 'goppa(m=6, n=44, g=x^4+x+a)', relay: 'goppa(m=7, n=76, g=x^8+x^4+x^3+x+1)'}";
    private static final String GSM = "antennas={transmit: 7, active: 2, receive: 6}";

    private static final String[] ASSUMED = {
        "the (30,5) schemes send RS(15,5) and then three of its symbols in RS(15,3); a plain Reed-Solomon code stands for the generalised one",
        "the (120,20) Goppa scheme sends the whole message in a (44,20) and a (76,20) code",
        "SM and GSM have equal total power, a fixed antenna table and smart decoding",
        "the LDPC and polar words are Baton's, interleaved, and the relay sends half; the polar code's CRC is not among its 22 bits",
        Text.format(
                "behind the surface there is one antenna, and the SNR is what it receives; with the array gain, those two curves would lie %.1f dB to the left",
                ARRAY_GAIN_DB)
    };

    private NetworkCodingBaselines() {}

    static void add(List<PaperFigure> figures, List<Gain> gains, Trial own, String axis) {
        Trial hard = own.with("decoders=smart").on(new Grid(0, 1, 20), 500_000);
        Trial sm =
                hard.with(REED_SOLOMON, "antennas={transmit: 16, receive: 6}").named("RSCC-SM");
        Trial gsm = hard.with(REED_SOLOMON, GSM).named("DGRSC-GSM");
        Trial goppa = hard.with(GOPPA, GSM).named("GCC-GSM");
        Trial ldpc =
                split(own, "ldpc(n=120, k=20)", "bp(iterations=12)", 250_000).named("LDPC");
        Trial polar =
                split(own, "polar(128,22, crc=16)", "scl(list=32)", 20_000).named("polar");
        figures.add(PaperFigure.of(
                        15,
                        "M1 against other schemes",
                        axis,
                        4e-7,
                        List.of(own, sm, gsm, goppa, reflected(ldpc), reflected(polar), unaided(ldpc), unaided(polar)))
                .assuming(ASSUMED)
                .assuming("the two curves without a surface are not in the paper"));
        gains.add(Gain.of(
                        "M1 over the best of five other schemes, six antennas",
                        15,
                        Quote.over(1, 4.1e-7),
                        own,
                        sm,
                        gsm,
                        goppa,
                        reflected(ldpc),
                        reflected(polar))
                .assuming(ASSUMED));
    }

    private static Trial split(Trial own, String code, String decoder, long frames) {
        return own.with(
                        "scheme={kind: split, source: '" + code + "'}",
                        "decoders=joint",
                        "component_decoder=" + decoder,
                        "modulation=256qam",
                        "interleave=true")
                .on(new Grid(0, 1, 26), frames);
    }

    private static Trial reflected(Trial trial) {
        return trial.with("antennas.receive=1", "channel.distribution=ris(elements=" + ELEMENTS + ")")
                .named(trial.label() + " with the surface");
    }

    private static Trial unaided(Trial trial) {
        return trial.named(trial.label() + ", no surface, 6 antennas");
    }
}
