"""Grades are private: who may ask, and what a page may load.

The token travels in every address, and there is no cookie: a browser would send one to every port of this computer,
and along with requests that other pages make.
"""

import secrets

from flask import Request, Response

HOSTS = ("127.0.0.1", "localhost")
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self'; "
    "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
}


def is_allowed(request: Request, token: str, port: int) -> bool:
    host = request.headers.get("Host", "").lower()
    if host not in [f"{name}:{port}" for name in HOSTS] and not (port == 80 and host in HOSTS):
        return False
    if request.headers.get("Origin", f"http://{host}") != f"http://{host}":
        return False
    from_elsewhere = request.headers.get("Sec-Fetch-Site") in ("cross-site", "same-site")
    if from_elsewhere and request.method not in ("GET", "HEAD"):
        return False
    return secrets.compare_digest(request.args.get("token", "").encode(errors="replace"), token.encode())


def protect(response: Response) -> Response:
    response.headers.update(_HEADERS)
    response.headers.setdefault("Cache-Control", "no-store")
    return response
