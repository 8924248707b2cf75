description: The papers' best short scheme against the codes of 5G NR and LTE, all (42,14)
scheme: {kind: split, source: "nr-ldpc(k=14, n=42)"}
modulation: bpsk
decoders: [joint]
channel:
  fading: fast
  snr_db: -4:1:3
  snr_is: esn0
  relay_gain_db: 2
  source_relay_db: inf
stop: {frame_errors: 200, max_frames: 2e6, max_air_seconds: 6}
seed: 1
# At 14 message bits joint is exact ML for all four, so the curves compare the codes and not their decoders.
vary:
  case:
    - {name: tdcg, scheme: {kind: reencode, source: "tdcg(21,14)", relay: "tdcg(21,11)", select: linear}}
    - {name: nr-ldpc, scheme: {kind: split, source: "nr-ldpc(k=14, n=42)", relay_share: 0.5}}
    - {name: lte-turbo, scheme: {kind: split, source: "lte-turbo(k=14, n=42)", relay_share: 0.5}}
    # The source needs 23 bits for the message, its CRC and its parity checks.
    - {name: nr-polar, scheme: {kind: split, source: "nr-polar(k=14, n=42, source_bits=23)"}}
