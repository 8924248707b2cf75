description: Three B210s on one machine, named for the two-way relay. Not tried on physical radios.
driver: uhd
streaming: timed
frequency: 915 MHz
sample_rate: 1 MS/s
lead_time: 50 ms
limits:  # Baton steers the transmit gain up to these, and never past them. Put in what your licence and your attenuators allow.
  min_frequency: 902 MHz
  max_frequency: 928 MHz
  max_tx_gain_db: 60
  max_rx_gain_db: 60
  max_amplitude: 0.35
defaults:
  tx_gain_db: 45
  rx_gain_db: 35
  lo_offset: 2 MHz
nodes:  # Put in your radios' serial numbers.
  a: {device: "type=b200,serial=0000001"}
  r: {device: "type=b200,serial=0000002"}
  b: {device: "type=b200,serial=0000003"}
