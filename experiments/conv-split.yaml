description: A rate-1/4 convolutional code, two of whose outputs the relay sends if its CRC holds, on slow fading
scheme:
  kind: split
  source: conv(k=128, g=[23,35,27,33])
  forward: crc
modulation: qpsk
decoders: [direct, joint]
component_decoder: viterbi
channel:
  fading: slow
  snr_db: 0:4:20
  snr_is: esn0
  relay_gain_db: 0
  source_relay_db: 20
stop: {frame_errors: 200, max_frames: 2e5, max_air_seconds: 6}
seed: 1
