import hashlib
import os
from collections.abc import Mapping, Sequence
from typing import Literal, Unpack
from urllib.parse import urlsplit

import httpx
import jwt

from .caller import Caller
from .errors import AuthError, TokenExpiredError, session_ended
from .keys import KeyCache
from .requirement import Requirement, check
from .revocation_feed import RevocationFeed
from .settings import TIMEOUT_SECONDS, required, required_issuer, revocation_mode


def bearer_in(authorization: str | None) -> str | None:
    scheme, _, token = (authorization or "").partition(" ")
    return token.strip() or None if scheme.lower() == "bearer" else None


class Verifier:
    """Verifies an application's session tokens and OIDC access tokens. A refusal is an AuthError.

    Its methods can wait for the network, so in async code call them through asyncio.to_thread.
    """

    def __init__(
        self,
        issuer: str | None = None,
        audience: str | None = None,
        *,
        domain_issuer: str | None = None,
        internal_url: str | None = None,
        clock_tolerance: float = 5,
        keys_max_age: float = 600,
        required_claims: Sequence[str] = (),
        claims_namespace: str | None = None,
        revocations: Literal["follow", "require", "off"] | None = None,
    ) -> None:
        issuer = required_issuer(issuer)
        self._origin = urlsplit(issuer)._replace(path="").geturl()
        on_domain = (domain_issuer or os.environ.get("MELLON_DOMAIN_ISSUER") or issuer).rstrip("/")
        self._issuers = {"session": [self._origin], "access": [issuer, on_domain]}
        self._audience = required("audience", "MELLON_AUDIENCE", audience)
        self._url = (internal_url or os.environ.get("MELLON_INTERNAL_URL") or self._origin).rstrip("/")
        self._keys = KeyCache(f"{self._url}/.well-known/jwks.json", keys_max_age)
        self._clock_tolerance = clock_tolerance
        self._required_claims = required_claims
        self._namespace = (
            claims_namespace or os.environ.get("MELLON_CLAIMS_NAMESPACE") or "https://trymellon.dev/claims"
        )
        self._query = {"issuer": issuer, "audience": self._audience}
        mode = revocation_mode(revocations)
        feed_url = httpx.URL(f"{self._url}/v1/revocations", params=self._query)
        self._feed = None if mode == "off" else RevocationFeed(feed_url, mode == "require", self._stands)

    def verify(self, token: str) -> Caller:
        """Checks the token against Mellon's keys and its feed of revocations."""
        caller = self._read(token)
        if self._feed:
            self._feed.check(token, caller.claims, jwt.get_unverified_header(token).get("kid"))
        return caller

    def validate(self, token: str) -> Caller:
        """Asks Mellon whether the token still stands."""
        caller = self._read(token)
        if not self._stands(token):
            raise session_ended()
        return caller

    def admit(self, authorization: str | None, **requirement: Unpack[Requirement]) -> Caller:
        """Judges a request by its Authorization header."""
        token = bearer_in(authorization)
        if token is None:
            raise AuthError("missing_token", "This needs a bearer token.")
        caller = self.validate(token) if requirement.get("online") else self.verify(token)
        check(caller, requirement)
        return caller

    def verify_action(self, token: str, caller: Caller, action_type: str, payload: bytes) -> str:
        """Checks that the caller's passkey approved this very payload, and gives the approval's id.

        Record that id under a unique index: the token can be shown again until it expires.
        """
        claims = self._decode(token, f"urn:mellon:action:{caller.app_id}", ["jti"])
        expected = {
            "iss": self._origin,
            "token_use": "action",
            "sub": caller.sub,
            "action_type": action_type,
            "payload_hash": hashlib.sha256(payload).hexdigest(),
        }
        if any(claims.get(name) != value for name, value in expected.items()):
            raise AuthError("invalid_token", "The token approves another action, or is another user's.")
        return str(claims["jti"])

    def _read(self, token: str) -> Caller:
        claims = self._decode(token, self._audience, self._required_claims)
        if claims["iss"] not in self._issuers.get(str(claims["token_use"]), []):
            raise AuthError("invalid_token", "This is not a session token or an access token of this issuer.")
        if "cnf" in claims:
            raise AuthError("invalid_token", "The token is bound to a key, and this API takes no proofs.")
        return Caller.of(claims, self._namespace)

    def _stands(self, token: str) -> bool:
        try:
            status = httpx.get(
                f"{self._url}/v1/tokens/validate",
                params=self._query,
                headers={"Authorization": f"Bearer {token}"},
                timeout=TIMEOUT_SECONDS,
            ).status_code
        except httpx.HTTPError:
            status = 503
        if status not in (200, 401):
            raise AuthError("temporarily_unavailable", "Mellon cannot be asked.")
        return status == 200

    def _decode(self, token: str, audience: str, required_claims: Sequence[str]) -> Mapping[str, object]:
        try:
            return jwt.decode(
                token,
                self._keys.get(jwt.get_unverified_header(token).get("kid")),
                algorithms=["RS256", "ES256"],
                audience=audience,
                leeway=self._clock_tolerance,
                options={"require": ["iss", "sub", "exp", "token_use", "org_id", "app_id", *required_claims]},
            )
        except jwt.ExpiredSignatureError as error:
            raise TokenExpiredError() from error
        except jwt.PyJWTError as error:
            raise AuthError("invalid_token", "This is not a token for this API.") from error
