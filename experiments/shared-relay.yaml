description: Two users, and one relay that sends the XOR of their messages (Chen, Kishore and Li 2006)
scheme:
  kind: network
  code: conv(k=64, g=[133,171])
  flows: {x: [a, d], y: [b, d]}
  slots:
    - {from: a, send: x}
    - {from: b, send: y}
    - {from: r, send: x + y}
  forward: crc
decoders: [direct, joint]
channel:
  fading: slow
  snr_db: 0:3:12
  links: {a-d: 0, b-d: 0, a-r: 10, b-r: 10, r-d: 0}
stop: {frame_errors: 200, max_frames: 3e4, max_air_seconds: 6}
