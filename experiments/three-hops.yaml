description: A chain of three hops, whose relays decode and forward (Hasna and Alouini 2003)
scheme:
  kind: network
  code: conv(k=64, g=[133,171])
  flows: {m: [s, d]}
  slots:
    - {from: s, send: m}
    - {from: r1, send: m}
    - {from: r2, send: m}
  forward: crc
decoders: joint
channel:
  fading: slow
  snr_db: 4:4:24
  links: {s-r1: 0, r1-r2: 0, r2-d: 0}
stop: {frame_errors: 500, max_frames: 1e5, max_air_seconds: 6}
