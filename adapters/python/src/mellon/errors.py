_STATUSES = {
    "missing_token": 401,
    "invalid_token": 401,
    "insufficient_user_authentication": 401,
    "insufficient_scope": 403,
    "temporarily_unavailable": 503,
}


class AuthError(Exception):
    """A refusal as RFC 6750 has it, and RFC 9470 for a sign-in that is too weak or too old."""

    def __init__(self, code: str, message: str, max_age: int | None = None) -> None:
        super().__init__(message)
        self.code = code
        self.status = _STATUSES[code]
        self.body = {"error": code, "error_description": message}
        challenge = "Bearer" if code == "missing_token" else f'Bearer error="{code}"'
        if max_age is not None:
            challenge += f', max_age="{max_age}"'
        self.headers = {"Retry-After": "5"} if self.status == 503 else {"WWW-Authenticate": challenge}


class TokenExpiredError(AuthError):
    def __init__(self) -> None:
        super().__init__("invalid_token", "The token has expired.")


def session_ended() -> AuthError:
    return AuthError("invalid_token", "The session has ended.")
