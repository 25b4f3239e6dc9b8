package mellon

import (
	"crypto/sha256"
	"fmt"

	"github.com/golang-jwt/jwt/v5"
)

type actionClaims struct {
	jwt.RegisteredClaims
	TokenUse    string `json:"token_use"`
	ActionType  string `json:"action_type"`
	PayloadHash string `json:"payload_hash"`
}

func (c *actionClaims) UnmarshalJSON(data []byte) error {
	type plain actionClaims
	return unmarshalExact(data, (*plain)(c))
}

// VerifyAction checks that the caller's passkey approved this very payload, and gives the approval's id.
// Record that id under a unique index: the token can be shown again until it expires.
func (a *Auth) VerifyAction(token string, caller *Claims, actionType string, payload []byte) (string, error) {
	var claims actionClaims
	if _, err := a.parse(token, "urn:mellon:action:"+caller.AppID, &claims); err != nil {
		return "", err
	}
	if claims.Issuer != a.origin || claims.TokenUse != "action" || claims.Subject != caller.Subject ||
		claims.ActionType != actionType || claims.PayloadHash != fmt.Sprintf("%x", sha256.Sum256(payload)) {
		return "", invalidToken("The token approves another action, or is another user's.", nil)
	}
	return claims.ID, nil
}
