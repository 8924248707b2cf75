description: Three N210s with SBX boards, each on a host of its own. Not tried on physical radios.
driver: uhd
streaming: timed
frequency: 2450 MHz
sample_rate: 2 MS/s  # 100 MHz / 50
lead_time: 30 ms
limits:
  min_frequency: 2400 MHz
  max_frequency: 2483.5 MHz
  max_tx_gain_db: 20
  max_rx_gain_db: 31.5
  max_amplitude: 0.35
defaults:
  device: addr=192.168.10.2  # each host has its own link to its radio
  tx_gain_db: 5
  rx_gain_db: 15
  tx_antenna: TX/RX
  rx_antenna: RX2
  clock_source: internal
  lo_offset: 2 MHz
nodes:  # A node on another host is started there, with 'baton node'.
  source: {host: lab-source}
  relay: {host: lab-relay}
  destination:
    host: localhost
    endpoints:  # between a node and its flowgraph; these are the defaults
      rx: tcp://127.0.0.1:5551
      rx_commands: tcp://127.0.0.1:5553
