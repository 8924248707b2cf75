description: Reed-Solomon codes (15,5) and (15,3) with 16-QAM
scheme:
  kind: reencode
  source: rs(15,5)
  relay: rs(15,3)
  select: exhaustive
modulation: 16qam
decoders: [direct, naive, smart, joint]
channel:
  fading: fast
  snr_db: 2:2:16
  snr_is: esn0
  relay_gain_db: 2
  source_relay_db: inf
stop: {frame_errors: 200, max_frames: 2e6, max_air_seconds: 6}
seed: 1
