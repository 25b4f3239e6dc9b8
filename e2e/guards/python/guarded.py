"""What the FastAPI and the Flask server share."""

import os
from dataclasses import asdict

from mellon import Caller, ClientCredentials, Requirement, Verifier, all_of, any_of

ROUTES: dict[str, Requirement] = {
    "/both": {"roles": all_of("admin", "chief-editor")},
    "/either": {"roles": any_of("admin", "chief-editor")},
    "/read": {"permissions": "read"},
    "/strong": {"amr": "mfa", "max_age": 3600},
    "/recent": {"max_age": 1},
    "/online": {"online": True},
    "/company": {"company": True},
    "/globex": {"company": "globex", "roles": "admin"},
}

verifier = Verifier(keys_max_age=int(os.environ["KEYS_MAX_AGE"]))
client = ClientCredentials()


def describe(caller: Caller | None) -> dict[str, object]:
    if caller and caller.actor:
        return {"actor": caller.actor["sub"]}
    if not caller:
        return {}
    company = {"company": asdict(caller.company)} if caller.company else {}
    held = {"roles": caller.roles, "groups": caller.groups, "custom": caller.custom}
    return {"sub": caller.sub, **held, **company}
