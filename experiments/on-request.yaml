description: "Study: a relay that always sends, and one that sends only when asked"
scheme:
  kind: split
  source: conv(k=128, g=[133,171,165,117])
  forward: crc
  crc_bits: 16
decoders: joint
channel: {fading: slow, snr_db: -9:3:18, source_relay_gain_db: 10}
stop: {frame_errors: 1000, max_frames: 1e4, max_air_seconds: 6}
vary:
  scheme.forward: [crc, on-request]
