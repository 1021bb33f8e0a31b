"""What stands between the datapath and a system: video framing, the bus and its registers."""
