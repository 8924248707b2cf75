description: Cumulative Goppa codes [21,14] and [21,11] with BPSK (Waweru et al. 2023, M2)
scheme:
  kind: reencode
  source: tdcg(21,14)
  relay: tdcg(21,11)
  select: [0, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]  # the paper's sub-optimal pattern
modulation: bpsk
decoders: [direct, naive, smart, joint]
component_decoder: hard-ml  # the paper says ML, and not whether hard or soft; soft-ml is the other reading
channel:
  fading: fast
  snr_db: -4:2:16
  snr_is: esn0
  relay_gain_db: 2
  source_relay_db: inf
stop: {frame_errors: 200, max_frames: 2e6, max_air_seconds: 6}
seed: 1
