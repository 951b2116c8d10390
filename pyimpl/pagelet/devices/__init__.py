"""Channels, and the devices that they lead to."""
