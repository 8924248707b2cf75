description: Reed-Muller codes RM(2,4) and RM(1,4) by Plotkin's construction (Ejaz et al. 2015, case I)
scheme:
  kind: plotkin
  source: rm(2,4)
  relay: rm(1,4)
  select: worst-case
modulation: bpsk
decoders: [direct, majority, joint]
channel:
  fading: fast
  snr_db: -4:2:12
  snr_is: esn0
  relay_gain_db: 0
  source_relay_db: inf
stop: {frame_errors: 200, max_frames: 2e6, max_air_seconds: 6}
seed: 1
