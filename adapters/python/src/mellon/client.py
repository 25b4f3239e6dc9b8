import threading
import time

import httpx

from .settings import TIMEOUT_SECONDS, required, required_issuer


class ClientCredentials:
    """Access tokens with which one service calls another. Each is kept for most of its life."""

    def __init__(
        self, issuer: str | None = None, client_id: str | None = None, client_secret: str | None = None
    ) -> None:
        self._url = f"{required_issuer(issuer)}/token"
        self._form = {
            "grant_type": "client_credentials",
            "client_id": required("client_id", "MELLON_CLIENT_ID", client_id),
            "client_secret": required("client_secret", "MELLON_CLIENT_SECRET", client_secret),
        }
        self._kept: dict[str, tuple[str, float]] = {}
        self._lock = threading.Lock()

    def token(self, *scopes: str) -> str:
        """Without scopes, the token has all of the client's. A refusal is an httpx.HTTPStatusError."""
        scope = " ".join(sorted(scopes))
        with self._lock:
            token, until = self._kept.get(scope, ("", 0.0))
            if time.time() >= until:
                form = {**self._form, "scope": scope} if scope else self._form
                answer = httpx.post(self._url, data=form, timeout=TIMEOUT_SECONDS).raise_for_status().json()
                token = answer["access_token"]
                self._kept[scope] = (token, time.time() + 0.8 * answer["expires_in"])
            return token
