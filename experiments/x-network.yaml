description: Two flows that cross at a relay; each end overhears the other flow, and takes it out of the XOR (Katti et al. 2008)
scheme:
  kind: network
  code: bch(15,7)
  flows: {x: [a, c], y: [b, d]}
  slots:
    - {from: a, send: x}
    - {from: b, send: y}
    - {from: r, send: x + y}
modulation: qpsk
decoders: joint
component_decoder: soft-ml
channel:
  fading: fast
  snr_db: 0:2:10
  links: {a-r: 3, b-r: 3, r-c: 3, r-d: 3, a-d: 0, b-c: 0}
stop: {frame_errors: 500, max_frames: 5e5, max_air_seconds: 6}
