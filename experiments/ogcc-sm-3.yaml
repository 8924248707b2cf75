description: Optimised Goppa codes with SM on 32 antennas (Chen et al. 2024, scenario 3)
scheme:
  kind: reencode
  source: goppa(m=6, n=30, g=x+a^43)
  relay: goppa(m=6, n=42, g=x^3+a^56*x+a^53)
  select: all
modulation: 16qam
antennas: {transmit: 32, active: 1, receive: 7}
decoders: [direct, smart, joint]
channel:
  fading: slow
  snr_db: 2:2:10
  snr_is: esn0
  relay_gain_db: 2
  source_relay_db: inf
stop: {frame_errors: 200, max_frames: 1e5, max_air_seconds: 6}
seed: 1
