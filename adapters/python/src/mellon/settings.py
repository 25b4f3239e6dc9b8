import os

TIMEOUT_SECONDS = 5


def required(option: str, variable: str, given: str | None) -> str:
    """An option, or else its environment variable. Without either, nothing starts."""
    value = (os.environ.get(variable, "") if given is None else given).strip()
    if not value:
        raise ValueError(f"Mellon needs {option}. Give it, or set {variable}.")
    return value


def required_issuer(given: str | None) -> str:
    issuer = required("issuer", "MELLON_ISSUER", given).rstrip("/")
    if not issuer.startswith(("https://", "http://")):
        raise ValueError("MELLON_ISSUER must be a URL such as https://auth.example.com/acme.")
    return issuer


def revocation_mode(given: str | None) -> str:
    mode = given or os.environ.get("MELLON_REVOCATIONS") or "follow"
    if mode not in ("follow", "require", "off"):
        raise ValueError("MELLON_REVOCATIONS, or its option, must be one of follow, require, off.")
    return mode
