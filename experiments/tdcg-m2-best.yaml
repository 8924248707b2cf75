description: tdcg-m2 with a linear map, an adaptive relay and soft decoding
scheme:
  kind: reencode
  source: tdcg(21,14)
  relay: tdcg(21,11)
  select: linear
  forward: adaptive
modulation: bpsk
decoders: [direct, joint]
channel:
  fading: fast
  snr_db: -4:1:3
  snr_is: esn0
  relay_gain_db: 2
  source_relay_db: inf
stop: {frame_errors: 200, max_frames: 2e6, max_air_seconds: 6}
seed: 1
