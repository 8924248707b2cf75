description: The two-way relay in three slots, the last with the XOR of both messages (Katti et al. 2008)
scheme:
  kind: network
  code: bch(15,7)
  flows: {ab: [a, b], ba: [b, a]}
  slots:
    - {from: a, send: ab}
    - {from: b, send: ba}
    - {from: r, send: ab + ba}
modulation: qpsk
decoders: joint
component_decoder: soft-ml
channel:
  fading: none
  snr_db: 0:1:5
  links: {a-r: 2, b-r: 0}
stop: {frame_errors: 1000, max_frames: 1e6, max_air_seconds: 10}
