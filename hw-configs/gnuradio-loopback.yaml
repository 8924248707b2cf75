description: No radios. Baton starts one GNU Radio process whose stock blocks are the channel.
driver: loopback
frequency: 915 MHz  # only scales the carrier offsets
sample_rate: 2 MS/s
lead_time: 30 ms
limits:
  max_amplitude: 0.35
