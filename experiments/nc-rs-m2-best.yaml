description: nc-rs-m2 with searched coefficients and soft decoding, on fast fading
scheme:
  kind: network-coded
  source: rs(31,11)
  relay: rs(31,8)
  coefficients: exhaustive
modulation: 32qam
antennas: {receive: 4}
decoders: [parallel, joint]
channel:
  fading: fast
  snr_db: 3:1:10
  snr_is: esn0
  relay_gain_db: 2
  source_relay_db: inf
stop: {frame_errors: 200, max_frames: 2e5, max_air_seconds: 6}
seed: 1
