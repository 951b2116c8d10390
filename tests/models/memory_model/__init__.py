"""A page-by-page model of the memory services, and a state machine that holds Pagelet to it.

The model shares only constants with the product. `space`, `pages` and `sections` are the model,
`puppet` is the real process, and the `*_steps` modules give each call to both.
"""
