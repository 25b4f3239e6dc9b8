import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, TypedDict
from uuid import UUID

from .caller import Caller
from .errors import AuthError


@dataclass(frozen=True)
class Wanted:
    names: tuple[str, ...]
    one_is_enough: bool

    def __post_init__(self) -> None:
        if not self.names:
            raise ValueError("A requirement needs at least one name.")


def all_of(*names: str) -> Wanted:
    return Wanted(names, one_is_enough=False)


def any_of(*names: str) -> Wanted:
    return Wanted(names, one_is_enough=True)


class Requirement(TypedDict, total=False):
    # True for any, an id or a slug, or a function that finds one in the framework's request.
    company: Literal[True] | str | Callable[..., object]
    roles: str | Wanted
    scopes: str | Wanted
    permissions: str | Wanted
    amr: str | Wanted
    max_age: int
    online: bool


def for_request(requirement: Requirement, request: object) -> Requirement:
    """Puts the company that a function finds in its place."""
    find = requirement.get("company")
    if not callable(find):
        return requirement
    # A route may have parsed an id. Anything else names no company, so that a request cannot say "any".
    named = find(request)
    return {**requirement, "company": str(named) if isinstance(named, str | UUID) else ""}


def _check_company(caller: Caller, wanted: object) -> None:
    if wanted is not True and not isinstance(wanted, str):
        raise TypeError("Give True, or the id or slug of a company. Only a guard takes a function too.")
    if caller.company is None:
        raise AuthError("insufficient_scope", "This needs a sign-in to a company.")
    if isinstance(wanted, str) and not caller.is_in_company(wanted):
        raise AuthError("insufficient_scope", "This needs a sign-in to another company.")


def _lacking(held: list[str], wanted: str | Wanted | None) -> str | None:
    if wanted is None:
        return None
    if isinstance(wanted, str):
        wanted = all_of(wanted)
    if wanted.one_is_enough:
        return None if any(name in held for name in wanted.names) else " or ".join(wanted.names)
    return next((name for name in wanted.names if name not in held), None)


def check(caller: Caller, requirement: Requirement) -> None:
    # A misspelt demand must not let everybody in.
    if unknown := requirement.keys() - Requirement.__optional_keys__:
        raise TypeError(f"A requirement has no {', '.join(unknown)}.")

    if None in requirement.values():
        raise TypeError("No part of a requirement may be None.")

    if "company" in requirement:
        _check_company(caller, requirement["company"])
    for kind, missing in (
        ("role", _lacking(caller.roles, requirement.get("roles"))),
        ("scope", _lacking(caller.scopes, requirement.get("scopes"))),
        ("permission", _lacking(caller.permissions, requirement.get("permissions"))),
    ):
        if missing is not None:
            raise AuthError("insufficient_scope", f"This needs the {kind} {missing}.")
    if (method := _lacking(caller.amr, requirement.get("amr"))) is not None:
        raise AuthError("insufficient_user_authentication", f"This needs a sign-in with {method}.")
    max_age = requirement.get("max_age")
    signed_in_at = caller.auth_time if caller.actor is None else None
    if max_age is not None and (signed_in_at is None or time.time() - signed_in_at > max_age):
        message = f"This needs a sign-in in the last {max_age} seconds."
        raise AuthError("insufficient_user_authentication", message, max_age)
