"""Dependencies for FastAPI. They are synchronous, so FastAPI runs them off its event loop."""

from collections.abc import Callable
from typing import Annotated, Unpack

from fastapi import Depends, FastAPI, Request
from fastapi.responses import JSONResponse
from fastapi.security import HTTPBearer

from .caller import Caller
from .errors import AuthError
from .requirement import Requirement, all_of, for_request
from .verifier import Verifier, bearer_in

# It gives the OpenAPI document its security scheme.
_Documented = Annotated[object, Depends(HTTPBearer(auto_error=False))]


def _answer(_: Request, error: Exception) -> JSONResponse:
    if not isinstance(error, AuthError):
        raise error
    return JSONResponse(error.body, error.status, error.headers)


class Mellon:
    """Your own handler for AuthError, added afterwards, replaces the answers to refusals."""

    def __init__(self, app: FastAPI, verifier: Verifier | None = None) -> None:
        self.verifier = verifier or Verifier()
        app.add_exception_handler(AuthError, _answer)

    def require_auth(self, request: Request, _: _Documented) -> Caller:
        return self.verifier.admit(request.headers.get("Authorization"))

    def optional_auth(self, request: Request, _: _Documented) -> Caller | None:
        """Lets in a request without a token, but not one with a bad token."""
        token = bearer_in(request.headers.get("Authorization"))
        return None if token is None else self.verifier.verify(token)

    def require(self, **requirement: Unpack[Requirement]) -> Callable[[Request, object], Caller]:
        def dependency(request: Request, _: _Documented) -> Caller:
            demands = for_request(requirement, request)
            return self.verifier.admit(request.headers.get("Authorization"), **demands)

        return dependency

    def require_roles(self, *roles: str) -> Callable[[Request, object], Caller]:
        return self.require(roles=all_of(*roles))

    def require_scopes(self, *scopes: str) -> Callable[[Request, object], Caller]:
        return self.require(scopes=all_of(*scopes))
