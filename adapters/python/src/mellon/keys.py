import logging
import math
import threading
import time

import httpx
import jwt

from .errors import AuthError
from .settings import TIMEOUT_SECONDS

_COOLDOWN_SECONDS = 5


class KeyCache:
    """Unlike PyJWKClient, this keeps its keys while Mellon is down, and bounds failed fetches too."""

    def __init__(self, url: str, max_age: float) -> None:
        self._url = url
        self._max_age = max_age
        self._keys: dict[str | None, jwt.PyJWK] = {}
        self._fetched_at = self._tried_at = -math.inf
        self._lock = threading.Lock()

    def get(self, kid: str | None) -> jwt.PyJWK:
        if kid not in self._keys:
            self._refresh()
        elif (
            time.monotonic() - self._fetched_at > self._max_age and self._is_due() and not self._lock.locked()
        ):
            threading.Thread(target=self._refresh, daemon=True).start()

        if key := self._keys.get(kid):
            return key
        if not self._keys:
            raise AuthError("temporarily_unavailable", "Mellon's keys cannot be read.")
        raise jwt.InvalidTokenError("The key is not one of Mellon's.")

    def _is_due(self) -> bool:
        return time.monotonic() - self._tried_at >= _COOLDOWN_SECONDS

    def _refresh(self) -> None:
        # While Mellon hangs, tokens of unknown keys must not tie up the server's threads for long.
        if not self._lock.acquire(timeout=2 if self._keys else -1):
            return
        try:
            if self._is_due():
                self._load()
                self._tried_at = time.monotonic()
        finally:
            self._lock.release()

    def _load(self) -> None:
        try:
            response = httpx.get(self._url, timeout=TIMEOUT_SECONDS).raise_for_status()
            self._keys = {key.key_id: key for key in jwt.PyJWKSet.from_json(response.text).keys}
            self._fetched_at = time.monotonic()
        except (httpx.HTTPError, jwt.PyJWTError, ValueError) as error:
            logging.getLogger("mellon").warning("The keys at %s cannot be read: %s", self._url, error)
