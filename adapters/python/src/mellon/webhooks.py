import json
from collections.abc import Iterable
from typing import Protocol, TypedDict

from standardwebhooks import Webhook, WebhookVerificationError


class WebhookError(Exception):
    """The request is not a webhook from Mellon, or not a recent one. Answer it with a 400."""


class WebhookEvent(TypedDict):
    type: str
    timestamp: str
    data: dict[str, object]


class Headers(Protocol):
    def items(self) -> Iterable[tuple[str, str]]: ...


def verify_webhook(body: bytes, headers: Headers, secret: str) -> WebhookEvent:
    """Gives the event if Mellon signed this very body within five minutes."""
    webhook = Webhook(secret)
    try:
        webhook.verify(body, dict(headers.items()))
    except (WebhookVerificationError, ValueError) as error:
        raise WebhookError(str(error)) from error
    event: WebhookEvent = json.loads(body)
    return event
