description: "Study: coded cooperation under Nakagami fading and through a reflecting surface"
scheme:
  kind: split
  source: conv(k=128, g=[133,171,165,117])
  forward: crc
  crc_bits: 16
decoders: joint
channel: {fading: slow, snr_db: 0:1:7, snr_is: ebn0, source_relay_gain_db: 10}
stop: {frame_errors: 200, max_frames: 1e5, max_air_seconds: 6}
vary:
  channel.distribution: [rayleigh, nakagami(m=2), nakagami(m=4), ris(elements=16)]
