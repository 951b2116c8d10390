"""From the shim to a service and back: decoding, calling, steps and the trace."""
