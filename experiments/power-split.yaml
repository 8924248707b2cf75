description: "Study: the relay's share of a fixed energy, at three places"
scheme:
  kind: split
  source: conv(k=128, g=[133,171,165,117])
  forward: crc
  crc_bits: 16
decoders: joint
channel:
  fading: slow
  snr_db: 6:3:21
  snr_is: ebn0
  geometry: {path_loss_exponent: 3}
stop: {frame_errors: 200, max_frames: 3e4, max_air_seconds: 6}
vary:
  channel.geometry.relay_at: [0.2, 0.5, 0.8]
  channel.relay_power_share: 0.1:0.2:0.9
