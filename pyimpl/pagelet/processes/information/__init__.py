"""The items of $GETJPI and $GETSYI. Importing their tables needs no shim, so commands can."""
