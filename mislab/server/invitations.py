"""The addresses at which phones can join a room, each with its QR code."""

import ipaddress
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any
from urllib.parse import urlsplit

from mislab.server import hosting

_MOST_ADDRESSES = 4


@dataclass(frozen=True)
class Site:
    """Where the server is."""

    scheme: str
    #: The address and the port that it listens on.
    host: str
    port: int
    #: A path such as `/mislab`, or nothing.
    base: str = ""
    #: The origin at which a proxy offers it, such as `https://example.edu`.
    public: str | None = None
    network_addresses: Callable[[], list[str]] = hosting.network_addresses

    def invitations(self, code: str, page_origin: str) -> list[dict[str, Any]]:
        """The likeliest comes first. `page_origin` is where the lecturer has opened the app."""
        origins = [self.public or page_origin]
        if not self.public and self.host == "0.0.0.0" and _is_loopback(page_origin):
            addresses = self.network_addresses()[:_MOST_ADDRESSES]
            origins = [f"{self.scheme}://{x}:{self.port}" for x in addresses] or origins
        return [_invitation(f"{origin}{self.base}/vote/{code}") for origin in origins]


def _invitation(link: str) -> dict[str, Any]:
    import segno

    rows = segno.make_qr(link, error="m").matrix
    return {
        "link": link,
        "isLoopback": _is_loopback(link),
        "qr": ["".join(map(str, row)) for row in rows],
    }


def _is_loopback(url: str) -> bool:
    """Whether this address leads every device to itself."""
    host = urlsplit(url).hostname or ""
    try:
        address = ipaddress.ip_address(host)
    except ValueError:
        return f".{host}".endswith(".localhost")
    return address.is_loopback or address.is_unspecified
