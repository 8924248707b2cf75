description: A user walks out of the source's reach and back, and the controller picks a mode for every round
modes:
  - name: fast
    scheme: {kind: direct, source: "conv(k=256, g=[133,171])"}
    modulation: 16qam
  - name: robust
    scheme: {kind: direct, source: "conv(k=256, g=[133,171])"}
    modulation: bpsk
  - name: relayed
    scheme: {kind: repeat, source: "conv(k=256, g=[133,171])"}
    modulation: 16qam
policy: goodput
decoders: joint
channel:
  fading: none
  snr_db: 14
  source_relay_db: 20
  relay_gain_db: -12
  # The user leaves the source behind, and comes near the relay only later.
  script:
    - {at: 1, link: source-destination, gain_db: -30, ramp: 6}
    - {at: 3, link: relay-destination, gain_db: 12, ramp: 3}
    - {at: 9, link: relay-destination, gain_db: 0, ramp: 3}
    - {at: 8, link: source-destination, gain_db: 0, ramp: 6}
stop: {frame_errors: 1e9, max_air_seconds: 15}
