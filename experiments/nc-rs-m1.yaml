description: Two sources, network-coded Reed-Solomon (15,3) and (15,2) (Zhao et al. 2025, M1)
scheme:
  kind: network-coded
  source: rs(15,3)
  relay: rs(15,2)
  coefficients: [a, a]  # the paper's
modulation: 16qam
antennas: {receive: 4}
decoders: [parallel, joint]
channel:
  fading: slow
  snr_db: 0:2:12
  snr_is: esn0
  relay_gain_db: 2
  source_relay_db: inf
stop: {frame_errors: 200, max_frames: 2e6, max_air_seconds: 6}
seed: 1
