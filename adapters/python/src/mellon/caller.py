from collections.abc import Mapping
from dataclasses import dataclass
from typing import Self


def _text(value: object) -> str | None:
    return value if isinstance(value, str) else None


def _texts(value: object) -> list[str]:
    return [str(each) for each in value] if isinstance(value, list) else []


@dataclass(frozen=True)
class Company:
    """Keep your data under its id, since a slug can be taken again."""

    id: str
    slug: str


@dataclass(frozen=True)
class Caller:
    """Whoever a verified token stands for: a user, or a client that acts for itself."""

    sub: str
    external_user_id: str | None
    org_id: str
    app_id: str
    email: str | None
    name: str | None
    roles: list[str]
    permissions: list[str]
    scopes: list[str]
    amr: list[str]
    auth_time: int | None
    custom: Mapping[str, object]
    claims: Mapping[str, object]

    @property
    def actor(self) -> Mapping[str, object] | None:
        """Who acts for the subject, if the token comes from an exchange or an impersonation."""
        act = self.claims.get("act")
        return act if isinstance(act, dict) else None

    @property
    def company(self) -> Company | None:
        """The company that the token is for. The roles and permissions then include those in it."""
        match self.claims.get("company"):
            case {"id": str(company_id), "slug": str(slug)}:
                return Company(company_id, slug)
        return None

    @property
    def groups(self) -> list[str]:
        """An access token has them only with the scope groups."""
        return _texts(self.claims.get("groups"))

    @classmethod
    def of(cls, claims: Mapping[str, object], namespace: str) -> Self:
        by_application, auth_time = claims.get("custom_claims"), claims.get("auth_time")
        custom = claims.get(namespace)
        if claims["token_use"] == "access" and isinstance(by_application, dict):
            custom = next(iter(by_application.values()), None)
        return cls(
            sub=str(claims["sub"]),
            external_user_id=_text(claims.get("external_user_id")),
            org_id=str(claims["org_id"]),
            app_id=str(claims["app_id"]),
            email=_text(claims.get("email")),
            name=_text(claims.get("name")),
            roles=_texts(claims.get("roles")),
            permissions=_texts(claims.get("permissions")),
            scopes=(_text(claims.get("scope")) or "").split(),
            amr=_texts(claims.get("amr")),
            auth_time=auth_time if isinstance(auth_time, int) else None,
            custom=custom if isinstance(custom, dict) else {},
            claims=claims,
        )

    def is_in_company(self, id_or_slug: str) -> bool:
        company = self.company
        return company is not None and id_or_slug in (company.id, company.slug)

    def has_role(self, role: str) -> bool:
        return role in self.roles

    def has_any_role(self, *roles: str) -> bool:
        return any(map(self.has_role, roles))

    def has_scope(self, scope: str) -> bool:
        return scope in self.scopes

    def has_all_scopes(self, *scopes: str) -> bool:
        return all(map(self.has_scope, scopes))
