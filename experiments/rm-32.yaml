description: Reed-Muller codes RM(2,5) and RM(1,5) by Plotkin's construction (Ejaz et al. 2015, case II)
scheme:
  kind: plotkin
  source: rm(2,5)
  relay: rm(1,5)
  select: worst-case
modulation: bpsk
decoders: [direct, majority, joint]
channel:
  fading: slow
  snr_db: 0:3:24
  snr_is: esn0
  relay_gain_db: 0
  source_relay_db: inf
stop: {frame_errors: 200, max_frames: 2e6, max_air_seconds: 6}
seed: 1
