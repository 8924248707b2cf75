description: BCH codes [73,28] and [73,19] with BPSK (Waweru et al. 2023, M6)
scheme:
  kind: reencode
  source: bch(73,28)
  relay: bch(73,19)
  select: [0, 1, 3, 5, 6, 7, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21]  # the paper's sub-optimal pattern
modulation: bpsk
decoders: [direct, naive, smart, joint]
component_decoder: hard-ml  # the paper says ML, and not whether hard or soft; soft-ml is the other reading
channel:
  fading: fast
  snr_db: -4:1:3
  snr_is: esn0
  relay_gain_db: 2
  source_relay_db: inf
stop: {frame_errors: 200, max_frames: 1e5, max_air_seconds: 6}
seed: 1
