description: Optimised Goppa codes with GSM on 2 of 5 antennas (Chen et al. 2024, scenario 2)
scheme:
  kind: reencode
  source: goppa(m=5, n=22, g=x^2+a^22*x+a^16)
  relay: goppa(m=5, n=27, g=x^3+a^3*x^2+a^28*x+a^10)
  select: all
modulation: qpsk
antennas: {transmit: 5, active: 2, receive: 5, table: optimal, power: equal}  # the paper's scaling is per-antenna
decoders: [direct, smart, joint]
channel:
  fading: slow
  snr_db: -2:2:8
  snr_is: esn0
  relay_gain_db: 2
  source_relay_db: inf
stop: {frame_errors: 200, max_frames: 5e5, max_air_seconds: 6}
seed: 1
