description: "Study: three protocols against no relay, as all three links rise together"
channel: {fading: slow, snr_db: 0:3:21, snr_is: ebn0, source_relay_gain_db: 0}
stop: {frame_errors: 200, max_frames: 1e5, max_air_seconds: 6}
vary:
  case:
    - name: no relay
      scheme: {kind: direct, source: "conv(k=128, g=[133,171,165,117])"}
      decoders: direct
    - name: amplify and forward
      scheme: {kind: amplify, source: "conv(k=128, g=[133,171])"}
      decoders: mrc
    - name: repetition
      scheme: {kind: repeat, source: "conv(k=128, g=[133,171])", forward: crc, crc_bits: 16}
      decoders: joint
    - name: coded cooperation
      scheme: {kind: split, source: "conv(k=128, g=[133,171,165,117])", forward: crc, crc_bits: 16}
      decoders: joint
