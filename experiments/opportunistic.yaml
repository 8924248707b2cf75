description: Three relays, of which the best in each fade repeats the source's codeword (Bletsas et al. 2006)
scheme:
  kind: repeat
  source: conv(k=64, g=[133,171])
  forward: crc
  relays: 3
  relay_choice: opportunistic
decoders: [direct, joint]
channel: {fading: slow, snr_db: 0:1.5:6, relay_gain_db: -3, source_relay_gain_db: 0}
# Live, the choice comes a window late, so the fades must last.
link: {frames_per_burst: 4, window_rounds: 4}
emulator: {hold_bursts: 24}
stop: {frame_errors: 200, max_frames: 1e5, max_air_seconds: 6}
