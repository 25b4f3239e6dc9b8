package mellon

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"time"
)

// Error is a refusal as RFC 6750 has it, and RFC 9470 for a sign-in that is too weak or too old.
// It wraps its cause, so errors.Is(err, jwt.ErrTokenExpired) and the like work.
type Error struct {
	Status      int           `json:"-"`
	Code        string        `json:"error"`
	Description string        `json:"error_description"`
	MaxAge      time.Duration `json:"-"`
	cause       error
}

func (e *Error) Error() string { return "mellon: " + e.Description }

func (e *Error) Unwrap() error { return e.cause }

// Header is the one header that the answer must have.
func (e *Error) Header() (name, value string) {
	switch {
	case e.Status == http.StatusServiceUnavailable:
		return "Retry-After", "5"
	case e.Code == "missing_token":
		return "WWW-Authenticate", "Bearer"
	case e.MaxAge > 0:
		return "WWW-Authenticate", fmt.Sprintf(`Bearer error=%q, max_age="%.0f"`, e.Code, e.MaxAge.Seconds())
	}
	return "WWW-Authenticate", fmt.Sprintf("Bearer error=%q", e.Code)
}

// AsError gives the refusal that an error of this package is.
func AsError(err error) *Error {
	if refusal, ok := errors.AsType[*Error](err); ok {
		return refusal
	}
	return invalidToken("This is not a token for this API.", err)
}

func answer(w http.ResponseWriter, _ *http.Request, refusal *Error) {
	w.Header().Set(refusal.Header())
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(refusal.Status)
	_ = json.NewEncoder(w).Encode(refusal)
}

func invalidToken(description string, cause error) *Error {
	return &Error{Status: http.StatusUnauthorized, Code: "invalid_token", Description: description, cause: cause}
}

func forbidden(description string) *Error {
	return &Error{Status: http.StatusForbidden, Code: "insufficient_scope", Description: description}
}

func sessionEnded() error { return invalidToken("The session has ended.", nil) }

func unavailable(description string, cause error) *Error {
	return &Error{Status: http.StatusServiceUnavailable, Code: "temporarily_unavailable", Description: description, cause: cause}
}
