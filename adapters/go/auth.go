// Package mellon protects an HTTP API with Mellon's session tokens and OIDC access tokens.
package mellon

import (
	"cmp"
	"context"
	"errors"
	"net/http"
	"net/url"
	"os"
	"strings"
	"time"

	"github.com/golang-jwt/jwt/v5"
)

// Config is all optional where the environment has MELLON_ISSUER and MELLON_AUDIENCE.
type Config struct {
	// Issuer is the organization's, such as https://auth.example.com/acme.
	Issuer string
	// DomainIssuer, or MELLON_DOMAIN_ISSUER, is its issuer on its own domain, whose access tokens then pass too.
	DomainIssuer string
	// Audience is the application's publishable key.
	Audience string
	// InternalURL, or MELLON_INTERNAL_URL, is where this process reaches Mellon if not at the issuer's host.
	InternalURL string
	// ClaimsNamespace, or MELLON_CLAIMS_NAMESPACE, is the application's if it has changed it.
	ClaimsNamespace string
	// ClockTolerance is 5 seconds by default, and KeysMaxAge 10 minutes.
	ClockTolerance, KeysMaxAge time.Duration
	RequiredClaims             []string
	// Revocations, or MELLON_REVOCATIONS, says whether to "follow" the feed of revocations, which is the default,
	// to "require" it to be fresh too, or to leave it "off".
	Revocations string
	// OnRefusal answers in place of the default, for net/http and gin.
	OnRefusal func(http.ResponseWriter, *http.Request, *Error)
}

// Auth verifies one application's tokens. Its errors about a token are of the type *Error.
type Auth struct {
	config Config
	origin string
	client *http.Client
	keys   *keyCache
	query  string
	feed   *revocationFeed
}

// New fails without an issuer or an audience. It does not need Mellon to be up.
func New(config Config) (*Auth, error) {
	issuer, err := issuerFrom(config.Issuer)
	if err != nil {
		return nil, err
	}
	if config.Audience = cmp.Or(config.Audience, os.Getenv("MELLON_AUDIENCE")); config.Audience == "" {
		return nil, errors.New("mellon: give an audience, or set MELLON_AUDIENCE")
	}
	origin := issuer.Scheme + "://" + issuer.Host
	config.Issuer = issuer.String()
	config.DomainIssuer = strings.TrimRight(cmp.Or(config.DomainIssuer, os.Getenv("MELLON_DOMAIN_ISSUER"), config.Issuer), "/")
	config.InternalURL = strings.TrimRight(cmp.Or(config.InternalURL, os.Getenv("MELLON_INTERNAL_URL"), origin), "/")
	config.ClaimsNamespace = cmp.Or(config.ClaimsNamespace, os.Getenv("MELLON_CLAIMS_NAMESPACE"), "https://trymellon.dev/claims")
	config.ClockTolerance = cmp.Or(config.ClockTolerance, 5*time.Second)
	if config.OnRefusal == nil {
		config.OnRefusal = answer
	}
	client := &http.Client{Timeout: 5 * time.Second}
	keys := &keyCache{url: config.InternalURL + "/.well-known/jwks.json", maxAge: cmp.Or(config.KeysMaxAge, 10*time.Minute), client: client}
	query := url.Values{"issuer": {config.Issuer}, "audience": {config.Audience}}.Encode()
	auth := &Auth{config: config, origin: origin, client: client, keys: keys, query: query}
	switch mode := cmp.Or(config.Revocations, os.Getenv("MELLON_REVOCATIONS"), "follow"); mode {
	case "follow", "require":
		auth.feed = &revocationFeed{url: config.InternalURL + "/v1/revocations?" + query, isRequired: mode == "require", askMellon: auth.stands}
	case "off":
	default:
		return nil, errors.New("mellon: MELLON_REVOCATIONS, or its option, must be one of follow, require, off")
	}
	return auth, nil
}

func issuerFrom(given string) (*url.URL, error) {
	issuer, err := url.Parse(strings.TrimRight(cmp.Or(given, os.Getenv("MELLON_ISSUER")), "/"))
	if err != nil || issuer.Host == "" {
		return nil, errors.New("mellon: give an issuer such as https://auth.example.com/acme, or set MELLON_ISSUER")
	}
	return issuer, nil
}

// Verify checks a token against Mellon's keys and its feed of revocations.
func (a *Auth) Verify(token string) (*Claims, error) {
	claims, err := a.read(token)
	if err == nil && a.feed != nil {
		err = a.feed.check(token, claims)
	}
	if err != nil {
		return nil, err
	}
	return claims, nil
}

// Validate asks Mellon whether the token still stands.
func (a *Auth) Validate(ctx context.Context, token string) (*Claims, error) {
	claims, err := a.read(token)
	if err != nil {
		return nil, err
	}
	if stands, err := a.stands(ctx, token); !stands {
		return nil, cmp.Or(err, sessionEnded())
	}
	return claims, nil
}

func (a *Auth) read(token string) (*Claims, error) {
	claims := &Claims{namespace: a.config.ClaimsNamespace}
	parsed, err := a.parse(token, a.config.Audience, claims)
	if err != nil {
		return nil, err
	}
	claims.kid, _ = parsed.Header["kid"].(string)
	issuer, known := map[string]string{"session": a.origin, "access": a.config.Issuer}[claims.TokenUse]
	isFromDomain := claims.TokenUse == "access" && claims.Issuer == a.config.DomainIssuer
	if !known || (claims.Issuer != issuer && !isFromDomain) {
		return nil, invalidToken("This is not a session token or an access token of this issuer.", nil)
	}
	if claims.Raw["cnf"] != nil {
		return nil, invalidToken("The token is bound to a key, and this API takes no proofs.", nil)
	}
	for _, name := range a.config.RequiredClaims {
		if claims.Raw[name] == nil {
			return nil, invalidToken("The token lacks "+name+".", jwt.ErrTokenRequiredClaimMissing)
		}
	}
	return claims, nil
}

// stands asks Mellon whether a token is still good.
func (a *Auth) stands(ctx context.Context, token string) (bool, error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, a.config.InternalURL+"/v1/tokens/validate?"+a.query, nil)
	if err != nil {
		return false, unavailable("Mellon cannot be asked.", err)
	}
	request.Header.Set("Authorization", "Bearer "+token)
	response, err := a.client.Do(request)
	if err != nil {
		return false, unavailable("Mellon cannot be asked.", err)
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK && response.StatusCode != http.StatusUnauthorized {
		return false, unavailable("Mellon cannot be asked.", errors.New(response.Status))
	}
	return response.StatusCode == http.StatusOK, nil
}

func (a *Auth) parse(token, audience string, claims jwt.Claims) (*jwt.Token, error) {
	parsed, err := jwt.ParseWithClaims(token, claims, a.keys.keyFor, jwt.WithValidMethods([]string{"RS256", "ES256"}),
		jwt.WithAudience(audience), jwt.WithExpirationRequired(), jwt.WithLeeway(a.config.ClockTolerance))
	switch {
	case err == nil:
		return parsed, nil
	case errors.Is(err, jwt.ErrTokenExpired):
		return nil, invalidToken("The token has expired.", err)
	}
	return nil, AsError(err)
}
