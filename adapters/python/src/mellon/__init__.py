"""Verifies Mellon's tokens and webhooks. The guards are in mellon.fastapi and mellon.flask."""

from .caller import Caller, Company
from .client import ClientCredentials
from .errors import AuthError, TokenExpiredError
from .requirement import Requirement, all_of, any_of
from .verifier import Verifier
from .webhooks import WebhookError, verify_webhook

__all__ = [
    "AuthError",
    "Caller",
    "ClientCredentials",
    "Company",
    "Requirement",
    "TokenExpiredError",
    "Verifier",
    "WebhookError",
    "all_of",
    "any_of",
    "verify_webhook",
]
