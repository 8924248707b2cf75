description: Two sources, network-coded Reed-Solomon (63,28) and (63,20) (Zhao et al. 2025, M3)
scheme:
  kind: network-coded
  source: rs(63,28)
  relay: rs(63,20)
  coefficients: [a^2, a^2]  # the paper's
modulation: 64qam
antennas: {receive: 4}
decoders: [parallel, joint]
channel:
  fading: slow
  snr_db: 10:2:20
  snr_is: esn0
  relay_gain_db: 2
  source_relay_db: inf
stop: {frame_errors: 200, max_frames: 2e5, max_air_seconds: 6}
seed: 1
