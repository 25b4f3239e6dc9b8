package mellon

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"log/slog"
	"net/http"
	"net/url"
	"sync"
	"time"
)

const (
	pollAfter   = 2 * time.Second
	retryAfter  = time.Second
	staleAfter  = 4 * time.Second
	pollTimeout = 2 * time.Second
	// Access can be given back, so a refusal is not kept for good.
	refusalKept  = 30 * time.Second
	mostVerdicts = 100_000
)

type verdict struct {
	stands  bool
	version int
	at      time.Time
}

// revocationFeed follows Mellon's feed of revocations. Requests drive the polls, so there is nothing to close.
type revocationFeed struct {
	url        string
	isRequired bool
	askMellon  func(ctx context.Context, token string) (bool, error)

	mutex                       sync.Mutex
	rules                       revocationRules
	verdicts                    map[string]verdict
	polling                     chan struct{}
	triedAt, syncedAt, failedAt time.Time
}

// ageOf goes by the wall clock, since the monotonic one may stand still while a serverless process is frozen.
func ageOf(moment time.Time) time.Duration { return time.Since(moment.Round(0)).Abs() }

// check gives an error if the token has ended.
func (f *revocationFeed) check(token string, claims *Claims) error {
	f.catchUp()
	keys, id, issuedAt := keysOf(claims), cmp.Or(claims.ID, token), int64(0)
	if claims.IssuedAt != nil {
		issuedAt = claims.IssuedAt.Unix()
	}
	f.mutex.Lock()
	refused, doubtedAt := f.rules.judge(keys, issuedAt)
	known, isKnown := f.verdicts[id]
	isStale, version := ageOf(f.syncedAt) > staleAfter, f.rules.version
	f.mutex.Unlock()

	switch {
	case refused:
		return sessionEnded()
	case isStale && f.isRequired:
		return unavailable("Mellon's revocations cannot be read.", nil)
	case doubtedAt == 0, isStale && !isKnown:
		return nil
	case isStale, known.version >= doubtedAt && (known.stands || ageOf(known.at) < refusalKept):
		return errorUnless(known.stands)
	}
	stands, err := f.askMellon(context.Background(), token)
	if err != nil {
		return err
	}
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if f.verdicts == nil || len(f.verdicts) >= mostVerdicts {
		f.verdicts = map[string]verdict{}
	}
	f.verdicts[id] = verdict{stands, version, time.Now()}
	return errorUnless(stands)
}

func errorUnless(stands bool) error {
	if stands {
		return nil
	}
	return sessionEnded()
}

// catchUp waits for a poll only if the feed is stale, and Mellon was not found to be down a moment ago.
func (f *revocationFeed) catchUp() {
	// Twice, since a poll that is under way may date from before the process was frozen.
	for range 2 {
		f.mutex.Lock()
		if f.polling == nil && ageOf(f.syncedAt) > pollAfter && ageOf(f.triedAt) > retryAfter {
			f.polling, f.triedAt = make(chan struct{}), time.Now()
			go f.poll(f.rules.cursor, f.triedAt)
		}
		polling, mustWait := f.polling, min(ageOf(f.syncedAt), ageOf(f.failedAt)) > staleAfter
		f.mutex.Unlock()
		if polling == nil || !mustWait {
			return
		}
		<-polling
	}
}

func (f *revocationFeed) poll(cursor string, startedAt time.Time) {
	answer, err := f.fetch(cursor)
	f.mutex.Lock()
	defer f.mutex.Unlock()
	close(f.polling)
	f.polling = nil
	if err == nil {
		f.rules.add(answer)
		f.syncedAt = startedAt
		return
	}
	// Once for each outage.
	if !f.failedAt.After(f.syncedAt) {
		slog.Warn("mellon: the revocations cannot be read", "url", f.url, "error", err)
	}
	f.failedAt = startedAt.Add(min(ageOf(startedAt), pollTimeout))
}

func (f *revocationFeed) fetch(cursor string) (feedAnswer, error) {
	address := f.url
	if cursor != "" {
		address += "&cursor=" + url.QueryEscape(cursor)
	}
	response, err := (&http.Client{Timeout: pollTimeout}).Get(address)
	if err != nil {
		return feedAnswer{}, err
	}
	defer response.Body.Close()
	var body struct{ Data feedAnswer }
	if response.StatusCode != http.StatusOK {
		return body.Data, errors.New(response.Status)
	}
	if err = json.NewDecoder(response.Body).Decode(&body); err == nil && body.Data.Cursor == "" {
		err = errors.New("the answer is not a feed")
	}
	return body.Data, err
}
