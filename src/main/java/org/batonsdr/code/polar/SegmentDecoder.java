package org.batonsdr.code.polar;

import java.util.Arrays;
import java.util.List;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.code.Decoder;
import org.batonsdr.code.SoftOutput;
import org.batonsdr.code.polar.NrPolarCode.Segment;

/** Decodes each code block of a word by itself. A frame has failed if any of its blocks has. */
final class SegmentDecoder extends Decoder implements SoftOutput {
    private final List<Segment> segments;
    private final List<PolarDecoder> decoders;

    SegmentDecoder(List<Segment> segments, List<PolarDecoder> decoders, int frames) {
        super(decoders.get(0).method(), frames);
        this.segments = segments;
        this.decoders = decoders;
    }

    @Override
    public void decode(SoftPlanes received, BitPlanes messages) {
        Arrays.fill(failed, 0);
        for (int i = 0; i < segments.size(); i++) {
            Segment segment = segments.get(i);
            PolarDecoder decoder = decoders.get(i);
            decoder.decode(
                    received.select(segment.positions()),
                    messages.slice(segment.firstBit(), segment.block().k()));
            for (int frame = 0; frame < received.frames(); frame++) {
                failed[frame >>> 6] |= (decoder.failed(frame) ? 1L : 0) << frame;
            }
        }
    }

    @Override
    public void refine(SoftPlanes word, SoftPlanes message, SoftPlanes wordExtrinsic, SoftPlanes messageExtrinsic) {
        // For the padding, which is in no block.
        wordExtrinsic.clear();
        for (int i = 0; i < segments.size(); i++) {
            Segment segment = segments.get(i);
            int k = segment.block().k();
            decoders.get(i)
                    .refine(
                            word.select(segment.positions()),
                            message.slice(segment.firstBit(), k),
                            wordExtrinsic.select(segment.positions()),
                            messageExtrinsic.slice(segment.firstBit(), k));
        }
    }

    @Override
    public boolean isSoft() {
        return true;
    }
}
