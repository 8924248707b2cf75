description: Cumulative Goppa codes [73,27] and [73,18] with BPSK (Waweru et al. 2023, M3)
scheme:
  kind: reencode
  source: tdcg(73,27)
  relay: tdcg(73,18)
  select: [0, 2, 3, 4, 5, 6, 7, 8, 9, 11, 12, 13, 14, 15, 16, 17, 18, 19]  # the paper's sub-optimal pattern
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
