description: Three X310s with two UBX boards each, on a shared 10 MHz and PPS. Not tried on physical radios.
driver: uhd
streaming: timed
frequency: 2450 MHz
sample_rate: 2 MS/s  # 200 MHz / 100
lead_time: 30 ms
limits:
  min_frequency: 2400 MHz
  max_frequency: 2483.5 MHz
  max_tx_gain_db: 20
  max_rx_gain_db: 31.5
  max_amplitude: 0.35
defaults:
  channels: 2
  tx_gain_db: 5
  rx_gain_db: 15
  tx_antenna: TX/RX
  rx_antenna: RX2
  clock_source: external
  time_source: external
  lo_offset: 2 MHz
nodes:
  source: {device: addr=192.168.40.2}
  relay: {device: addr=192.168.41.2}
  destination: {device: addr=192.168.42.2}
