description: "Study: three protocols, as the relay moves from the source to the destination"
channel:
  fading: slow
  snr_db: 8
  snr_is: ebn0
  geometry: {path_loss_exponent: 3}
stop: {frame_errors: 200, max_frames: 1e5, max_air_seconds: 6}
vary:
  case:
    - name: amplify and forward
      scheme: {kind: amplify, source: "conv(k=128, g=[133,171])"}
      decoders: mrc
    - name: repetition
      scheme: {kind: repeat, source: "conv(k=128, g=[133,171])", forward: crc, crc_bits: 16}
      decoders: joint
    - name: coded cooperation
      scheme: {kind: split, source: "conv(k=128, g=[133,171,165,117])", forward: crc, crc_bits: 16}
      decoders: joint
  channel.geometry.relay_at: 0.1:0.1:0.9
