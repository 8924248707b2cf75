description: Distributed Goppa codes [63,51] and [63,21] with 16-QAM (Feng et al. 2023)
# The paper's x^2+x+1 has roots among the locators, so the source has another polynomial, and the selection is searched anew.
scheme:
  kind: reencode
  source: goppa(m=6, n=63, g=x^2+x+a^5)
  relay: goppa(m=6, n=63, g=x^7+x+1)
  select: local
modulation: 16qam
decoders: [direct, naive, smart, joint]
channel:
  fading: fast
  snr_db: 10:2:24
  snr_is: esn0
  relay_gain_db: 2
  source_relay_db: inf
stop: {frame_errors: 200, max_frames: 1e6, max_air_seconds: 6}
seed: 1
