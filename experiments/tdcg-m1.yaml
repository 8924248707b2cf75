description: Cumulative Goppa codes [21,5] and [21,3] with BPSK (Waweru et al. 2023, M1)
scheme:
  kind: reencode
  source: tdcg(21,5)
  relay: tdcg(21,3)
  select: [1, 2, 4]  # the paper's sub-optimal pattern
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
