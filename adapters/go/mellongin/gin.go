// Package mellongin protects gin's routes.
package mellongin

import (
	"mellon"

	"github.com/gin-gonic/gin"
)

// Require demands a good token and whatever the rules add.
func Require(auth *mellon.Auth, rules ...mellon.Rule) gin.HandlerFunc {
	return func(c *gin.Context) {
		claims, err := auth.AdmitRequest(c.Request.Context(), c, c.GetHeader("Authorization"), rules...)
		if err != nil {
			c.Abort()
			auth.Refuse(c.Writer, c.Request, err)
			return
		}
		c.Request = c.Request.WithContext(mellon.WithClaims(c.Request.Context(), claims))
	}
}

// Claims gives the caller's, or nil if there is no caller.
func Claims(c *gin.Context) *mellon.Claims { return mellon.ClaimsFromContext(c.Request.Context()) }
