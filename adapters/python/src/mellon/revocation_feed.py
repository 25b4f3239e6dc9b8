import logging
import math
import os
import threading
import time
from collections.abc import Callable, Mapping
from typing import NamedTuple

import httpx

from .errors import AuthError, session_ended
from .revocation_rules import RevocationRules, keys_of

_POLL_AFTER_SECONDS = 2
_RETRY_AFTER_SECONDS = 1
_STALE_AFTER_SECONDS = 4
_POLL_TIMEOUT_SECONDS = 2
# Access can be given back, so a refusal is not kept for good.
_REFUSAL_KEPT_SECONDS = 30
_MOST_VERDICTS = 100_000


class _Verdict(NamedTuple):
    stands: bool
    version: int
    at: float


def _age_of(moment: float) -> float:
    # By the wall clock, since the monotonic one may stand still while a serverless process is frozen.
    return abs(time.time() - moment)


class RevocationFeed:
    """Follows Mellon's feed of revocations. Requests drive the polls, so no thread outlives one."""

    def __init__(self, url: httpx.URL, is_required: bool, ask_mellon: Callable[[str], bool]) -> None:
        self._url = url
        self._is_required = is_required
        self._ask_mellon = ask_mellon
        self._rules = RevocationRules()
        self._verdicts: dict[str, _Verdict] = {}
        self._tried_at = self._synced_at = self._failed_at = -math.inf
        self._tls = httpx.create_ssl_context()
        self._locks: dict[int, threading.Lock] = {}
        self._polling: threading.Thread | None = None

    def check(self, token: str, claims: Mapping[str, object], kid: str | None) -> None:
        """Raises AuthError if the token has ended."""
        self._catch_up()
        keys, iat = list(keys_of({**claims, "kid": kid})), claims.get("iat")
        issued_at = iat if isinstance(iat, int) else 0
        if self._rules.refuses(keys, issued_at):
            raise session_ended()
        is_stale = _age_of(self._synced_at) > _STALE_AFTER_SECONDS
        if is_stale and self._is_required:
            raise AuthError("temporarily_unavailable", "Mellon's revocations cannot be read.")

        doubted_at = self._rules.doubted_at(keys, issued_at)
        if doubted_at and not self._stands(token, str(claims.get("jti", token)), doubted_at, is_stale):
            raise session_ended()

    def _stands(self, token: str, token_id: str, doubted_at: int, is_stale: bool) -> bool:
        known = self._verdicts.get(token_id)
        if is_stale:
            return known is None or known.stands
        if (
            known
            and known.version >= doubted_at
            and (known.stands or _age_of(known.at) < _REFUSAL_KEPT_SECONDS)
        ):
            return known.stands

        version = self._rules.version
        stands = self._ask_mellon(token)
        if len(self._verdicts) >= _MOST_VERDICTS:
            self._verdicts.clear()
        self._verdicts[token_id] = _Verdict(stands, version, time.time())
        return stands

    def _catch_up(self) -> None:
        """A request waits for a poll only if the feed is stale, and Mellon was not just found to be down."""
        # Twice, since a poll that is under way may date from before the process was frozen.
        for _ in range(2):
            if _age_of(self._synced_at) <= _POLL_AFTER_SECONDS:
                return
            polling = self._start_poll()
            if min(_age_of(self._synced_at), _age_of(self._failed_at)) <= _STALE_AFTER_SECONDS:
                return
            polling.join(_POLL_TIMEOUT_SECONDS + 0.5)
            # The poll's timeout covers neither DNS nor a slow body, and later requests must not wait too.
            if polling.is_alive():
                self._failed_at = time.time()

    def _start_poll(self) -> threading.Thread:
        # A forked worker has none of its parent's threads, so it must not wait for their lock or their poll.
        is_new_process = os.getpid() not in self._locks
        with self._locks.setdefault(os.getpid(), threading.Lock()):
            is_due = is_new_process or _age_of(self._tried_at) > _RETRY_AFTER_SECONDS
            if self._polling is None or (is_due and not self._polling.is_alive()):
                self._tried_at = time.time()
                polling = threading.Thread(target=self._poll, args=[self._tried_at], daemon=True)
                polling.start()
                self._polling = polling
            return self._polling

    def _poll(self, started_at: float) -> None:
        cursor = self._rules.cursor
        url = self._url.copy_add_param("cursor", cursor) if cursor else self._url
        try:
            response = httpx.get(url, timeout=_POLL_TIMEOUT_SECONDS, verify=self._tls).raise_for_status()
            self._rules.add(response.json()["data"])
            self._synced_at = started_at
        except (httpx.HTTPError, ValueError, KeyError, TypeError) as error:
            # Once for each outage.
            if self._failed_at <= self._synced_at:
                logging.getLogger("mellon").warning(
                    "The revocations at %s cannot be read: %s", self._url, error
                )
            self._failed_at = min(time.time(), started_at + _POLL_TIMEOUT_SECONDS)
