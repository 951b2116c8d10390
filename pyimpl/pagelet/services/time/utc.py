"""UTC times."""

from __future__ import annotations

from pagelet.abi.constants import ss
from pagelet.host import clock
from pagelet.rtl.time import text, utc
from pagelet.services.time import _strings

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.arguments.descriptors import TextOut
    from pagelet.arguments.times import Time, Words


def _or_now(data: bytes | None) -> utc.Utc:
    return utc.from_bytes(data) if data else utc.now()


def getutc(utcadr: Words) -> int:
    utcadr.write(utc.now().to_bytes())
    return ss.NORMAL


def binutc(timbuf: str, utcadr: Words) -> int:
    utcadr.write(utc.of_local(text.parse(timbuf, clock.now())).to_bytes())
    return ss.NORMAL


def ascutc(timlen: int | None, timbuf: TextOut, utcadr: bytes | None, cvtflg: int) -> int:
    return _strings.put_as_service(timlen, timbuf, _or_now(utcadr).local, cvtflg)


def numutc(timbuf: Words, utcadr: bytes | None) -> int:
    timbuf.put(_or_now(utcadr).to_words())
    return ss.NORMAL


def timcon(smnadr: Time, utcadr: Words, cvtflg: int) -> int:
    if cvtflg:
        utcadr.write(utc.of_local(smnadr.get()).to_bytes())
    else:
        smnadr.put(utc.from_bytes(utcadr.read()).local)
    return ss.NORMAL
