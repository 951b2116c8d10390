"""The buffers that item lists and exit-handler blocks lead to."""
