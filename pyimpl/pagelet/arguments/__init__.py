"""Decoders: each turns an address and a layout word into what a service function takes."""
