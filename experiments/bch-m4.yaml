description: BCH codes [21,6] and [21,4] with BPSK (Waweru et al. 2023, M4)
scheme:
  kind: reencode
  source: bch(21,6)
  relay: bch(21,4)
  select: [0, 2, 3, 4]  # the paper's sub-optimal pattern
modulation: bpsk
decoders: [direct, naive, smart, joint]
component_decoder: hard-ml  # the paper says ML, and not whether hard or soft; soft-ml is the other reading
channel:
  fading: fast
  snr_db: -8:2:8
  snr_is: esn0
  relay_gain_db: 2
  source_relay_db: inf
stop: {frame_errors: 200, max_frames: 2e6, max_air_seconds: 6}
seed: 1
