import time
from dataclasses import dataclass
from typing import TypedDict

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
    roles: str | Wanted
    scopes: str | Wanted
    permissions: str | Wanted
    amr: str | Wanted
    max_age: int
    online: bool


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
