package main

import (
	"context"
	"net/http"
	"os"
	"slices"
	"strings"

	"github.com/coreos/go-oidc/v3/oidc"
)

func behindGoOIDC() http.HandlerFunc {
	provider := must(oidc.NewProvider(context.Background(), os.Getenv("MELLON_ISSUER")))
	verifier := provider.Verifier(&oidc.Config{ClientID: os.Getenv("MELLON_AUDIENCE")})
	return func(w http.ResponseWriter, r *http.Request) {
		var claims struct{ Roles []string }
		token, err := verifier.Verify(r.Context(), strings.TrimPrefix(r.Header.Get("Authorization"), "Bearer "))
		switch {
		case err != nil || token.Claims(&claims) != nil:
			w.WriteHeader(http.StatusUnauthorized)
		case !slices.Contains(claims.Roles, "admin"):
			w.WriteHeader(http.StatusForbidden)
		default:
			send(w, map[string]string{"sub": token.Subject})
		}
	}
}
