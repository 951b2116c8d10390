"""Conditions that the services which act on a process have in common."""

TARGET = "NORMAL ACCVIO IVLOGNAM NONEXPR NOPRIV NOSLOT NOSUCHNODE"
