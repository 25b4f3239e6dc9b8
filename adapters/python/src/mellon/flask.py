"""Decorators for Flask. Each goes below the route's own."""

from collections.abc import Callable
from functools import wraps
from typing import ParamSpec, TypeVar, Unpack

from flask import Flask, current_app, g, request

from .caller import Caller
from .errors import AuthError
from .requirement import Requirement, all_of, for_request
from .verifier import Verifier, bearer_in

_P = ParamSpec("_P")
_R = TypeVar("_R")


def init_app(app: Flask, verifier: Verifier | None = None) -> Verifier:
    """Your own handler for AuthError, added afterwards, replaces the answers to refusals."""
    verifier = verifier or Verifier(app.config.get("MELLON_ISSUER"), app.config.get("MELLON_AUDIENCE"))
    app.extensions["mellon"] = verifier
    app.register_error_handler(AuthError, lambda error: (error.body, error.status, error.headers))
    return verifier


def optional_caller() -> Caller | None:
    caller: Caller | None = g.get("mellon_caller")
    return caller


def current_caller() -> Caller:
    if caller := optional_caller():
        return caller
    raise AuthError("missing_token", "This needs a bearer token.")


def _guarded(view: Callable[_P, _R], requirement: Requirement | None) -> Callable[_P, _R]:
    @wraps(view)
    def guard(*args: _P.args, **kwargs: _P.kwargs) -> _R:
        authorization = request.headers.get("Authorization")
        if requirement is not None or bearer_in(authorization):
            demands = for_request(requirement or {}, request)
            g.mellon_caller = current_app.extensions["mellon"].admit(authorization, **demands)
        result: _R = current_app.ensure_sync(view)(*args, **kwargs)
        return result

    return guard


def require_auth(view: Callable[_P, _R]) -> Callable[_P, _R]:
    return _guarded(view, {})


def optional_auth(view: Callable[_P, _R]) -> Callable[_P, _R]:
    """Lets in a request without a token, but not one with a bad token."""
    return _guarded(view, None)


def require(**requirement: Unpack[Requirement]) -> Callable[[Callable[_P, _R]], Callable[_P, _R]]:
    return lambda view: _guarded(view, requirement)


def require_roles(*roles: str) -> Callable[[Callable[_P, _R]], Callable[_P, _R]]:
    return require(roles=all_of(*roles))


def require_scopes(*scopes: str) -> Callable[[Callable[_P, _R]], Callable[_P, _R]]:
    return require(scopes=all_of(*scopes))
