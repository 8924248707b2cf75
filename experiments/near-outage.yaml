description: An LDPC word of rate 1/4 and 1,024 message bits, split with a noisy relay, within 1 dB of BPSK's outage limit
scheme:
  kind: split
  source: ldpc(n=4096, k=1024)
  forward: crc
  crc_bits: 16
modulation: bpsk
decoders: joint
channel: {fading: slow, snr_db: 12:2:16, snr_is: ebn0, source_relay_gain_db: 0}
link: {frames_per_burst: 1}  # live, each frame then meets fades of its own
stop: {frame_errors: 400, max_frames: 2e4}
