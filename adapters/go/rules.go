package mellon

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"time"
)

// A Rule is something that a guard asks beside a good token.
type Rule struct {
	check            func(*Claims) *Error
	forRequest       func(request any) Rule
	online, optional bool
}

// Online asks Mellon whether the token still stands.
func Online() Rule { return Rule{online: true} }

// Optional lets in a request without a token, but not one with a bad token. It counts only as the sole rule.
func Optional() Rule { return Rule{optional: true} }

// Roles demands all of these.
func Roles(names ...string) Rule { return holding("role", rolesOf, names, false) }

// AnyRole demands one of these.
func AnyRole(names ...string) Rule { return holding("role", rolesOf, names, true) }

// Scopes demands all of these.
func Scopes(names ...string) Rule { return holding("scope", (*Claims).scopes, names, false) }

// AnyScope demands one of these.
func AnyScope(names ...string) Rule { return holding("scope", (*Claims).scopes, names, true) }

// Permissions demands all of these.
func Permissions(names ...string) Rule { return holding("permission", permissionsOf, names, false) }

// AnyPermission demands one of these.
func AnyPermission(names ...string) Rule { return holding("permission", permissionsOf, names, true) }

// AMR demands that the user signed in by this method, such as "mfa" or "passkey".
func AMR(method string) Rule {
	return Rule{check: func(c *Claims) *Error {
		if slices.Contains(c.AMR, method) {
			return nil
		}
		return stepUp("with "+method, 0)
	}}
}

// MaxAge demands that the user signed in no longer ago than this. A token with an Actor never meets it.
func MaxAge(age time.Duration) Rule {
	return Rule{check: func(c *Claims) *Error {
		if c.Actor == nil && time.Since(time.Unix(c.AuthTime, 0)) <= age {
			return nil
		}
		return stepUp(fmt.Sprintf("in the last %.0f seconds", age.Seconds()), age)
	}}
}

func rolesOf(c *Claims) []string { return c.Roles }

func permissionsOf(c *Claims) []string { return c.Permissions }

func holding(kind string, held func(*Claims) []string, names []string, oneIsEnough bool) Rule {
	if len(names) == 0 {
		panic("mellon: a rule needs at least one " + kind)
	}
	return Rule{check: func(c *Claims) *Error {
		missing := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return slices.Contains(held(c), name) })
		isMet, joint := len(missing) == 0, " and "
		if oneIsEnough {
			isMet, joint = len(missing) < len(names), " or "
		}
		if isMet {
			return nil
		}
		return forbidden(fmt.Sprintf("This needs the %s %s.", kind, strings.Join(missing, joint)))
	}}
}

func stepUp(how string, age time.Duration) *Error {
	description := "This needs a sign-in " + how + "."
	return &Error{Status: http.StatusUnauthorized, Code: "insufficient_user_authentication", Description: description, MaxAge: age}
}
