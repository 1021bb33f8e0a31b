"""Block RAM, and the queues, delays and tables that are made of it."""
