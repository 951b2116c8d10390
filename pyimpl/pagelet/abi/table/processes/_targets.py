"""What the services that act on a process have in common."""

from pagelet.abi import kinds as k

PROCESS = dict(pidadr=k.PIDADR, prcnam=k.optional(k.TEXT_UNREAD))
TARGET = "NORMAL ACCVIO IVLOGNAM NONEXPR NOPRIV NOSLOT NOSUCHNODE"
