// Package mellonfiber protects the routes of Fiber 3.
package mellonfiber

import (
	"mellon"

	"github.com/gofiber/fiber/v3"
)

// Require demands a good token and whatever the rules add.
func Require(auth *mellon.Auth, rules ...mellon.Rule) fiber.Handler {
	return RequireOr(answer, auth, rules...)
}

// RequireOr is Require with your own answer to a refusal.
func RequireOr(onRefusal func(fiber.Ctx, *mellon.Error) error, auth *mellon.Auth, rules ...mellon.Rule) fiber.Handler {
	return func(c fiber.Ctx) error {
		claims, err := auth.AdmitRequest(c.Context(), c, c.Get("Authorization"), rules...)
		if err != nil {
			return onRefusal(c, mellon.AsError(err))
		}
		c.SetContext(mellon.WithClaims(c.Context(), claims))
		return c.Next()
	}
}

// Claims gives the caller's, or nil if there is no caller.
func Claims(c fiber.Ctx) *mellon.Claims { return mellon.ClaimsFromContext(c.Context()) }

func answer(c fiber.Ctx, refusal *mellon.Error) error {
	c.Set(refusal.Header())
	return c.Status(refusal.Status).JSON(refusal)
}
