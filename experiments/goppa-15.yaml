description: Distributed Goppa codes [15,11] and [15,7] with 16-QAM (Feng et al. 2023)
scheme:
  kind: reencode
  source: goppa(m=4, n=15, g=x)
  relay: goppa(m=4, n=15, g=x^2+x+a^3)
  select: exhaustive
modulation: 16qam
decoders: [direct, naive, smart, joint]
channel:
  fading: fast
  snr_db: 0:2:24
  snr_is: esn0
  relay_gain_db: 2
  source_relay_db: inf
stop: {frame_errors: 200, max_frames: 1e7, max_air_seconds: 6}
seed: 1
