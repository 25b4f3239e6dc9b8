package mellon

import (
	"context"
	"encoding/json"
	"slices"
	"strings"

	"github.com/golang-jwt/jwt/v5"
)

// Claims say whom a verified token stands for: a user, or a client that acts for itself.
type Claims struct {
	jwt.RegisteredClaims
	TokenUse       string   `json:"token_use"`
	ExternalUserID string   `json:"external_user_id"`
	OrgID          string   `json:"org_id"`
	AppID          string   `json:"app_id"`
	Email          string   `json:"email"`
	Name           string   `json:"name"`
	Roles          []string `json:"roles"`
	Permissions    []string `json:"permissions"`
	Scope          string   `json:"scope"`
	AMR            []string `json:"amr"`
	AuthTime       int64    `json:"auth_time"`
	// Company is the one that the token is for, or nil. Roles and Permissions include those in it.
	Company *Company `json:"company"`
	// Groups are in an access token only with the scope "groups".
	Groups []string `json:"groups"`
	// Actor is who acts for the subject, if the token comes from an exchange or an impersonation.
	Actor *Actor `json:"act"`
	// Raw holds every claim.
	Raw map[string]json.RawMessage `json:"-"`

	namespace, kid string
}

// An Actor uses a token in its subject's name, as RFC 8693 has it. Its own Actor is whoever acted before.
type Actor struct {
	Subject string `json:"sub"`
	Actor   *Actor `json:"act"`
}

// UnmarshalJSON reads exact keys only.
func (a *Actor) UnmarshalJSON(data []byte) error {
	type plain Actor
	return unmarshalExact(data, (*plain)(a))
}

// UnmarshalJSON reads exact keys only, and fills Raw too.
func (c *Claims) UnmarshalJSON(data []byte) error {
	type plain Claims
	if err := unmarshalExact(data, (*plain)(c)); err != nil {
		return err
	}
	return json.Unmarshal(data, &c.Raw)
}

// Custom decodes the application's custom claims into target, which stays as it is if there are none.
func (c *Claims) Custom(target any) error {
	var byApplication map[string]json.RawMessage
	if c.TokenUse == "access" && json.Unmarshal(c.Raw["custom_claims"], &byApplication) == nil {
		for _, custom := range byApplication {
			return unmarshalExact(custom, target)
		}
	}
	if custom, ok := c.Raw[c.namespace]; ok {
		return unmarshalExact(custom, target)
	}
	return nil
}

// HasRole reports whether the caller has the role with this slug.
func (c *Claims) HasRole(role string) bool { return slices.Contains(c.Roles, role) }

// HasAnyRole reports whether the caller has one of the roles.
func (c *Claims) HasAnyRole(roles ...string) bool { return slices.ContainsFunc(roles, c.HasRole) }

// HasScope reports whether the token has the scope. A session token has none.
func (c *Claims) HasScope(scope string) bool { return c.HasAllScopes(scope) }

// HasAllScopes reports whether the token has every one of the scopes.
func (c *Claims) HasAllScopes(scopes ...string) bool {
	return len(scopes) == 0 || Scopes(scopes...).check(c) == nil
}

func (c *Claims) scopes() []string { return strings.Fields(c.Scope) }

type contextKey struct{}

// WithClaims gives a context that holds the claims, as the guards do and a test of a handler can.
func WithClaims(ctx context.Context, claims *Claims) context.Context {
	return context.WithValue(ctx, contextKey{}, claims)
}

// ClaimsFromContext gives the caller's claims, or nil if there is no caller.
func ClaimsFromContext(ctx context.Context) *Claims {
	claims, _ := ctx.Value(contextKey{}).(*Claims)
	return claims
}
