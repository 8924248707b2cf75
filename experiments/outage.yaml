description: Coded cooperation with a noisy relay on slow fading, to set beside its limits
scheme:
  kind: split
  source: conv(k=128, g=[133,171,165,117])
  forward: crc
  crc_bits: 16
decoders: joint
channel: {fading: slow, snr_db: 0:2:18, snr_is: ebn0, source_relay_gain_db: 10}
stop: {frame_errors: 200, max_frames: 1e5, max_air_seconds: 6}
