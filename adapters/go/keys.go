package mellon

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"sync"
	"sync/atomic"
	"time"

	"github.com/go-jose/go-jose/v4"
	"github.com/golang-jwt/jwt/v5"
)

const cooldown = 5 * time.Second

type fetchedKeys struct {
	jose.JSONWebKeySet
	at time.Time
}

// keyCache keeps its keys while Mellon is down, and fetches at a bounded rate. A known key never waits for a fetch.
type keyCache struct {
	url    string
	maxAge time.Duration
	client *http.Client
	keys   atomic.Pointer[fetchedKeys]

	fetching sync.Mutex
	triedAt  time.Time
	failure  error
}

func (c *keyCache) keyFor(token *jwt.Token) (any, error) {
	kid, _ := token.Header["kid"].(string)
	if keys := c.keys.Load(); keys != nil && len(keys.Key(kid)) > 0 {
		if time.Since(keys.at) > c.maxAge && c.fetching.TryLock() {
			go func() {
				defer c.fetching.Unlock()
				c.refresh()
			}()
		}
		return keys.Key(kid)[0].Key, nil
	}

	c.fetching.Lock()
	defer c.fetching.Unlock()
	c.refresh()
	keys := c.keys.Load()
	if keys == nil {
		return nil, unavailable("Mellon's keys cannot be read.", c.failure)
	}
	if found := keys.Key(kid); len(found) > 0 {
		return found[0].Key, nil
	}
	return nil, errors.New("the key is not one of Mellon's")
}

func (c *keyCache) refresh() {
	if time.Since(c.triedAt) >= cooldown {
		c.failure = c.load()
		c.triedAt = time.Now()
	}
}

func (c *keyCache) load() error {
	response, err := c.client.Get(c.url)
	if err != nil {
		return err
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		return fmt.Errorf("%s answered %s", c.url, response.Status)
	}
	keys := fetchedKeys{at: time.Now()}
	if err := json.NewDecoder(response.Body).Decode(&keys.JSONWebKeySet); err != nil {
		return err
	}
	if len(keys.Keys) == 0 {
		return fmt.Errorf("%s holds no keys", c.url)
	}
	c.keys.Store(&keys)
	return nil
}
