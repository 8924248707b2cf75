description: Distributed Goppa codes [31,21] and [31,16] with 16-QAM (Feng et al. 2023)
scheme:
  kind: reencode
  source: goppa(m=5, n=31, g=x^2+x+1)
  relay: goppa(m=5, n=31, g=x^3+x+1)
  select: [1, 3, 4, 6, 8, 9, 10, 11, 12, 13, 14, 15, 17, 18, 19, 20]  # the paper's; exhaustive finds a better one
modulation: 16qam
decoders: [direct, naive, smart, joint]
channel:
  fading: fast
  snr_db: 4:2:22
  snr_is: esn0
  relay_gain_db: 2
  source_relay_db: inf
stop: {frame_errors: 200, max_frames: 2e6, max_air_seconds: 6}
seed: 1
