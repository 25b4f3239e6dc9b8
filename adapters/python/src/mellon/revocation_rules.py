import base64
import hashlib
import math
from collections.abc import Iterator, Mapping
from typing import TypedDict


class FeedAnswer(TypedDict):
    """An answer of GET /v1/revocations."""

    cursor: str
    whole: bool
    paused: list[str]
    revoked: list[str]
    refuse_before: dict[str, int]
    check_before: dict[str, int]


def keys_of(claims: Mapping[str, object]) -> Iterator[str]:
    """The keys under which the feed can name a token: each claim's name, and a digest with its value."""
    # The feed knows a user by Mellon's own id, which is in user_id if sub is an external one.
    if "user_id" in claims:
        claims = {**claims, "sub": claims["user_id"]}
    for name in ("sid", "jti", "sub", "client_id", "act", "kid"):
        if name in claims:
            yield name
        if isinstance(value := claims.get(name), str):
            digest = hashlib.sha256(f"{name}:{value}".encode()).digest()
            yield base64.urlsafe_b64encode(digest).decode()[:12]


class RevocationRules:
    """What the feed has said so far. One thread adds to it, while any number read it without a lock."""

    def __init__(self) -> None:
        self.cursor: str | None = None
        # It counts the answers, so that a verdict can be told from the rules that came after it.
        self.version = 0
        self._paused: set[str] = set()
        self._refuse_before: dict[str, float] = {}
        self._checks: dict[str, tuple[float, int]] = {}

    def add(self, answer: FeedAnswer) -> None:
        version = self.version + 1
        refusals, checks = ({}, {}) if answer["whole"] else (self._refuse_before, self._checks)
        for key, before in answer["refuse_before"].items():
            refusals[key] = max(before, refusals.get(key, 0))
        refusals.update(dict.fromkeys(answer["revoked"], math.inf))
        for key, before in answer["check_before"].items():
            checks[key] = (max(before, checks.get(key, (0, 0))[0]), version)
        self._refuse_before, self._checks, self._paused = refusals, checks, set(answer["paused"])
        self.cursor, self.version = answer["cursor"], version

    def refuses(self, keys: list[str], issued_at: float) -> bool:
        return any(key in self._paused or issued_at < self._refuse_before.get(key, 0) for key in keys)

    def doubted_at(self, keys: list[str], issued_at: float) -> int:
        """The version that last called for a check of this token, or 0."""
        checks = (self._checks.get(key, (0, 0)) for key in keys)
        return max((version for before, version in checks if issued_at < before), default=0)
