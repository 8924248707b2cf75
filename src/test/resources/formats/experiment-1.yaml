version: 1
name: sample
scheme:
  kind: network-coded
  source: rs(15,3)
  relay: rs(15,2)
  coefficients: [a, a^2]
  forward: always
  relays: 1
  relay_choice: all
modulation: 16qam
antennas: {transmit: 1, active: 1, receive: 2, relay_receive: 1, table: first, power: equal}
decoders: [parallel, joint]
component_decoder: algebraic
relay_decoder: algebraic
channel:
  fading: fast
  rician_k_db: 3
  snr_db: [2, 4]
  snr_is: esn0
  relay_gain_db: 2
  source_relay_db: 12
stop: {frame_errors: 50, max_frames: 5000, max_air_seconds: inf}
link: {sample_rate: 2000000, relay_delay_rounds: 1, guard_symbols: 96, frames_per_burst: auto, window_rounds: auto}
emulator:
  carrier_hz: 915000000
  hold_bursts: 1
  source_destination: {delay_samples: 3.3, drift_ppm: 5}
  relay_destination: {delay_samples: 1.7, drift_ppm: -5}
  source_relay: {delay_samples: 2.4}
  front_end: {dc_offset_dbfs: -40, iq_gain_db: 0.3, iq_phase_degrees: 2, phase_noise_hz: 1, clip_dbfs: 0, adc_bits: 12, echo_db: -18, echo_samples: 2}
seed: 1
