description: goppa-15 with a linear map, an adaptive relay and soft decoding
scheme:
  kind: reencode
  source: goppa(m=4, n=15, g=x)
  relay: goppa(m=4, n=15, g=x^2+x+a^3)
  select: linear
  forward: adaptive
modulation: 16qam
decoders: [direct, joint]
channel:
  fading: fast
  snr_db: 0:2:16
  snr_is: esn0
  relay_gain_db: 2
  source_relay_db: inf
stop: {frame_errors: 200, max_frames: 2e6, max_air_seconds: 6}
seed: 1
