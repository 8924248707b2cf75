description: "Study: how well a receiver must know the channel, for three constellations"
scheme: {kind: repeat, source: uncoded(120)}
decoders: mrc
channel: {fading: fast, snr_db: 20, snr_is: ebn0}
stop: {frame_errors: 200, max_frames: 2e5}
vary:
  modulation: [qpsk, 16qam, 64qam]
  channel.estimation_error_db: -40:5:-10
