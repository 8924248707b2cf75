description: goppa-15 for two users, whose relay encodes selected bits of their XOR (after Feng et al. 2023)
scheme:
  kind: network
  code: goppa(m=4, n=15, g=x)
  flows: {x: [a, d], y: [b, d]}
  slots:
    - {from: a, send: x}
    - {from: b, send: y}
    - {from: r, send: x + y, code: "goppa(m=4, n=15, g=x^2+x+a^3)", select: [0, 2, 5, 6, 8, 9, 10]}
modulation: qpsk
decoders: [direct, joint]
channel:
  fading: fast
  snr_db: 0:3:15
  links: {a-d: 0, b-d: 0, r-d: 2, a-r: ideal, b-r: ideal}
stop: {frame_errors: 200, max_frames: 2e5, max_air_seconds: 6}
