description: Optimised Goppa codes with GSM on 2 of 4 antennas (Chen et al. 2024, scenario 1)
scheme:
  kind: reencode
  source: goppa(m=4, n=10, g=x)
  relay: goppa(m=4, n=14, g=x^2+a^6*x+a^9)
  select: all
modulation: bpsk
antennas: {transmit: 4, active: 2, receive: 4, table: optimal, power: equal}  # the paper's scaling is per-antenna
decoders: [direct, smart, joint]
channel:
  fading: slow
  snr_db: -4:2:8
  snr_is: esn0
  relay_gain_db: 2
  source_relay_db: inf
stop: {frame_errors: 200, max_frames: 2e6, max_air_seconds: 6}
seed: 1
