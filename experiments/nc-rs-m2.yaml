description: Two sources, network-coded Reed-Solomon (31,11) and (31,8) (Zhao et al. 2025, M2)
scheme:
  kind: network-coded
  source: rs(31,11)
  relay: rs(31,8)
  coefficients: [a^3, a]  # the paper's
modulation: 32qam
antennas: {receive: 4}
decoders: [parallel, joint]
channel:
  fading: slow
  snr_db: 4:2:16
  snr_is: esn0
  relay_gain_db: 2
  source_relay_db: inf
stop: {frame_errors: 200, max_frames: 1e6, max_air_seconds: 6}
seed: 1
