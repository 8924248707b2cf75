description: ogcc-1 with a linear map, an adaptive relay and soft decoding
scheme:
  kind: reencode
  source: goppa(m=4, n=10, g=x)
  relay: goppa(m=4, n=14, g=x^2+a^6*x+a^9)
  select: linear
  forward: adaptive
modulation: bpsk
antennas: {transmit: 4, active: 2, receive: 4, table: optimal}
decoders: [direct, joint]
channel:
  fading: slow
  snr_db: -6:2:4
  snr_is: esn0
  relay_gain_db: 2
  source_relay_db: inf
stop: {frame_errors: 200, max_frames: 2e6, max_air_seconds: 6}
seed: 1
