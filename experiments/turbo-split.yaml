description: A rate-1/3 turbo code, whose second parity the relay sends if its CRC holds, on slow fading
scheme:
  kind: split
  source: turbo(k=512, f1=31, f2=64)
  forward: crc
modulation: qpsk
decoders: [direct, joint]
component_decoder: turbo(iterations=6)
channel:
  fading: slow
  snr_db: 0:4:20
  snr_is: esn0
  relay_gain_db: 0
  source_relay_db: 20
stop: {frame_errors: 200, max_frames: 2e5, max_air_seconds: 6}
seed: 1
