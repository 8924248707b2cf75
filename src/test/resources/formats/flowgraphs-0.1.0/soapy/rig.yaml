description: The flowgraphs beside this file were made from it by release 0.1.0, for the scheme direct.
driver: soapy
frequency: 915 MHz
sample_rate: 250 kS/s
lead_time: 400 ms
limits: {min_frequency: 902 MHz, max_frequency: 928 MHz, max_tx_gain_db: 60, max_rx_gain_db: 60}
defaults: {tx_gain_db: 45, rx_gain_db: 35, tx_antenna: TX/RX, rx_antenna: RX2}
nodes:
  source: {device: "driver=virtual,dc_removal=1,serial=s,ppm=1"}
  destination: {device: "driver=virtual,dc_removal=1,serial=d,loss_s=100"}
