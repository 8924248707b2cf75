description: Two users, each of which sends the other's parity if it decoded, and else its own (Hunter and Nosratinia 2006)
scheme:
  kind: network
  code: conv(k=64, g=[23,35,27,33])
  flows: {x: [a, d], y: [b, d]}
  # The four cases are the outcomes of the two CRCs: both hold, neither does, or one does.
  slots:
    - {from: a, send: x, part: 1}
    - {from: b, send: y, part: 1}
    - {from: a, send: y, part: 2, otherwise: x}
    - {from: b, send: x, part: 2, otherwise: y}
  forward: crc
decoders: [direct, joint]
channel:
  fading: slow
  snr_db: 0:3:12
  links: {a-d: 0, b-d: 0, a-b: 0}
stop: {frame_errors: 200, max_frames: 4e4, max_air_seconds: 6}
