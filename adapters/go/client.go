package mellon

import (
	"cmp"
	"context"
	"errors"
	"net/http"
	"os"
	"time"

	"golang.org/x/oauth2"
	"golang.org/x/oauth2/clientcredentials"
)

// ClientConfig is all optional where the environment has MELLON_ISSUER, MELLON_CLIENT_ID and MELLON_CLIENT_SECRET.
type ClientConfig struct {
	Issuer, ClientID, ClientSecret string
	// Scopes are all of the client's by default.
	Scopes []string
}

// ClientCredentials gives the tokens with which one service calls another, and keeps each until it is about to expire.
func ClientCredentials(config ClientConfig) (oauth2.TokenSource, error) {
	issuer, err := issuerFrom(config.Issuer)
	if err != nil {
		return nil, err
	}
	client := clientcredentials.Config{
		ClientID:     cmp.Or(config.ClientID, os.Getenv("MELLON_CLIENT_ID")),
		ClientSecret: cmp.Or(config.ClientSecret, os.Getenv("MELLON_CLIENT_SECRET")),
		TokenURL:     issuer.String() + "/token",
		Scopes:       config.Scopes,
		AuthStyle:    oauth2.AuthStyleInHeader,
	}
	if client.ClientID == "" || client.ClientSecret == "" {
		return nil, errors.New("mellon: give a client's id and secret, or set MELLON_CLIENT_ID and MELLON_CLIENT_SECRET")
	}
	return client.TokenSource(context.WithValue(context.Background(), oauth2.HTTPClient, &http.Client{Timeout: 5 * time.Second})), nil
}
