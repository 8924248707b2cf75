description: The papers' best short scheme against LDPC, polar, turbo and convolutional cooperation, all (42,14)
scheme: {kind: split, source: "ldpc(n=42, k=14)"}
modulation: bpsk
decoders: [joint]
channel:
  fading: fast
  snr_db: -4:1:2
  snr_is: esn0
  relay_gain_db: 2
  source_relay_db: inf
stop: {frame_errors: 200, max_frames: 2e6, max_air_seconds: 6}
seed: 1
# At 14 message bits joint is exact ML for all five, so the curves compare the codes and not their decoders.
vary:
  case:
    - {name: tdcg, scheme: {kind: reencode, source: "tdcg(21,14)", relay: "tdcg(21,11)", select: linear}}
    - {name: ldpc, scheme: {kind: split, source: "ldpc(n=42, k=14)", relay_share: 0.5}}
    - {name: polar, scheme: {kind: split, source: "polar(42,14)", relay_share: 0.5}}
    - {name: turbo, scheme: {kind: split, source: "turbo(k=14, n=42)", relay_share: 0.5}}
    - {name: conv, scheme: {kind: split, source: "conv(k=14, g=[133,171,165], tail_biting=true)", relay_share: 0.5}}
