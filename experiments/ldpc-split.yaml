description: An LDPC word of rate 1/4, half from the source and half from a relay that checks a CRC, on slow fading
scheme:
  kind: split
  source: ldpc(n=512, k=128)
  forward: crc
modulation: bpsk
decoders: [direct, joint]
channel:
  fading: slow
  snr_db: 0:3:21
  snr_is: esn0
  relay_gain_db: 0
  source_relay_db: inf
stop: {frame_errors: 200, max_frames: 2e6, max_air_seconds: 6}
seed: 1
