package mellon

import (
	"context"
	"net/http"
	"slices"
	"strings"
)

// Admit judges a request by its Authorization header. Under Optional, both results can be nil.
func (a *Auth) Admit(ctx context.Context, authorization string, rules ...Rule) (*Claims, error) {
	return a.AdmitRequest(ctx, nil, authorization, rules...)
}

// AdmitRequest is Admit with the framework's own request, for the function of CompanyFrom.
func (a *Auth) AdmitRequest(ctx context.Context, request any, authorization string, rules ...Rule) (claims *Claims, err error) {
	scheme, token, _ := strings.Cut(authorization, " ")
	switch token = strings.TrimSpace(token); {
	case !strings.EqualFold(scheme, "Bearer") || token == "":
		if len(rules) == 1 && rules[0].optional {
			return nil, nil
		}
		err = &Error{Status: http.StatusUnauthorized, Code: "missing_token", Description: "This needs a bearer token."}
	case slices.ContainsFunc(rules, func(rule Rule) bool { return rule.online }):
		claims, err = a.Validate(ctx, token)
	default:
		claims, err = a.Verify(token)
	}
	if err != nil {
		return nil, err
	}
	for _, rule := range rules {
		if rule.forRequest != nil {
			rule = rule.forRequest(request)
		}
		if rule.check == nil {
			continue
		}
		if refusal := rule.check(claims); refusal != nil {
			return nil, refusal
		}
	}
	return claims, nil
}

// Refuse answers a request with an error of this package.
func (a *Auth) Refuse(w http.ResponseWriter, r *http.Request, err error) {
	a.config.OnRefusal(w, r, AsError(err))
}

// Require is middleware for net/http and chi, which demands a good token and whatever the rules add.
func (a *Auth) Require(rules ...Rule) func(http.Handler) http.Handler {
	return func(next http.Handler) http.Handler {
		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			claims, err := a.AdmitRequest(r.Context(), r, r.Header.Get("Authorization"), rules...)
			if err != nil {
				a.Refuse(w, r, err)
				return
			}
			next.ServeHTTP(w, r.WithContext(WithClaims(r.Context(), claims)))
		})
	}
}
