package mellon

import (
	"encoding/json"
	"errors"
	"net/http"
	"strings"
	"time"

	standardwebhooks "github.com/standard-webhooks/standard-webhooks/libraries/go"
)

// Event is a webhook's body.
type Event struct {
	Type      string          `json:"type"`
	Timestamp time.Time       `json:"timestamp"`
	Data      json.RawMessage `json:"data"`
}

// VerifyWebhook gives the event if Mellon signed this very body within five minutes.
func VerifyWebhook(body []byte, header http.Header, secret string) (Event, error) {
	var event Event
	if !strings.HasPrefix(secret, "whsec_") {
		return event, errors.New("mellon: a webhook's secret begins with whsec_")
	}
	webhook, err := standardwebhooks.NewWebhook(secret)
	if err != nil {
		return event, err
	}
	if err := webhook.Verify(body, header); err != nil {
		return event, err
	}
	err = unmarshalExact(body, &event)
	return event, err
}
