package mellon

import (
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"math"
)

// feedAnswer is an answer of GET /v1/revocations.
type feedAnswer struct {
	Cursor       string           `json:"cursor"`
	Whole        bool             `json:"whole"`
	Paused       []string         `json:"paused"`
	Revoked      []string         `json:"revoked"`
	RefuseBefore map[string]int64 `json:"refuse_before"`
	CheckBefore  map[string]int64 `json:"check_before"`
}

// keysOf gives the keys under which the feed can name a token: each claim's bare name, and a digest of it with its value.
func keysOf(claims *Claims) []string {
	digest := func(name, value string) string {
		sum := sha256.Sum256([]byte(name + ":" + value))
		return base64.RawURLEncoding.EncodeToString(sum[:9])
	}
	keys := []string{"kid", digest("kid", claims.kid)}
	for _, name := range []string{"sid", "jti", "sub", "client_id", "act"} {
		if raw, has := claims.Raw[name]; has {
			keys = append(keys, name)
			if value := ""; json.Unmarshal(raw, &value) == nil {
				keys = append(keys, digest(name, value))
			}
		}
	}
	// The feed knows a user by Mellon's own id, which is in user_id if sub is an external one.
	if id := ""; json.Unmarshal(claims.Raw["user_id"], &id) == nil {
		keys = append(keys, digest("sub", id))
	}
	return keys
}

type doubt struct {
	before  int64
	version int
}

// revocationRules is what the feed has said so far.
type revocationRules struct {
	cursor string
	// version counts the answers, so that a verdict can be told from the rules that came after it.
	version      int
	paused       map[string]bool
	refuseBefore map[string]int64
	checks       map[string]doubt
}

func (r *revocationRules) add(answer feedAnswer) {
	if answer.Whole || r.version == 0 {
		r.refuseBefore, r.checks = map[string]int64{}, map[string]doubt{}
	}
	r.cursor, r.version, r.paused = answer.Cursor, r.version+1, map[string]bool{}
	for _, key := range answer.Paused {
		r.paused[key] = true
	}
	for _, key := range answer.Revoked {
		r.refuseBefore[key] = math.MaxInt64
	}
	for key, before := range answer.RefuseBefore {
		r.refuseBefore[key] = max(before, r.refuseBefore[key])
	}
	for key, before := range answer.CheckBefore {
		r.checks[key] = doubt{max(before, r.checks[key].before), r.version}
	}
}

// judge says whether a token is refused, and gives the version that last called for a check of it, or 0.
func (r *revocationRules) judge(keys []string, issuedAt int64) (refused bool, doubtedAt int) {
	for _, key := range keys {
		refused = refused || r.paused[key] || issuedAt < r.refuseBefore[key]
		if check := r.checks[key]; issuedAt < check.before {
			doubtedAt = max(doubtedAt, check.version)
		}
	}
	return refused, doubtedAt
}
