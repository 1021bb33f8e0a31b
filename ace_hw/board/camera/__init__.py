"""The design that inspects by itself: an OV7670 in, a monitor out. See `docs/camera.md`."""
