description: rm-16 with a linear map and an adaptive relay
scheme:
  kind: plotkin
  source: rm(2,4)
  relay: rm(1,4)
  select: linear
  forward: adaptive
modulation: bpsk
decoders: [direct, joint]
channel:
  fading: fast
  snr_db: -4:1:5
  snr_is: esn0
  relay_gain_db: 0
  source_relay_db: inf
stop: {frame_errors: 200, max_frames: 2e6, max_air_seconds: 6}
seed: 1
