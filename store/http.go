package store

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"strings"
	"time"

	"github.com/hashicorp/go-retryablehttp"

	"github.com/hedschema/hedschema/internal/limit"
)

const githubBase = "https://raw.githubusercontent.com/hed-standard/hed-schemas/main"

// A patience says how long a request is worth waiting for.
type patience struct {
	answer time.Duration // for the server's first word
	pause  time.Duration // between tries, whatever Retry-After asks
}

// needed is for a file without which the run fails.
func (s *Store) needed() patience { return patience{s.timeout(), 10 * time.Second} }

// optional is for a file without which the run goes on.
func (s *Store) optional() patience {
	return patience{min(s.timeout(), 3*time.Second), 2 * time.Second}
}

func (s *Store) timeout() time.Duration { return cmp.Or(s.config.Timeout, time.Minute) }

var errTimeout = errors.New("the download timed out")

// get downloads a file of hed-schemas, and tries a busy server again.
func (s *Store) get(ctx context.Context, file string, p patience) (data []byte, err error) {
	ctx, cancel := context.WithTimeoutCause(ctx, s.timeout(), errTimeout)
	defer cancel()
	ctx, giveUp := context.WithCancelCause(ctx)
	defer giveUp(nil)
	silence := time.AfterFunc(p.answer, func() { giveUp(errTimeout) })
	defer silence.Stop()

	client := retryingClient(p.pause)
	client.ResponseLogHook = func(retryablehttp.Logger, *http.Response) { silence.Stop() }
	data, err = read(ctx, client, strings.TrimSuffix(cmp.Or(s.config.Mirror, githubBase), "/")+"/"+file)
	if err != nil && errors.Is(context.Cause(ctx), errTimeout) {
		return nil, errTimeout
	}
	return data, err
}

func retryingClient(longestPause time.Duration) *retryablehttp.Client {
	return &retryablehttp.Client{
		HTTPClient: http.DefaultClient,
		RetryMax:   3, RetryWaitMin: 200 * time.Millisecond, RetryWaitMax: longestPause,
		CheckRetry: func(ctx context.Context, response *http.Response, err error) (bool, error) {
			// A host that cannot be reached is not busy, and the next source may answer.
			if failed, ok := errors.AsType[*net.OpError](err); ok && (failed.Op == "dial" || failed.Op == "proxyconnect") {
				return false, nil
			}
			return retryablehttp.DefaultRetryPolicy(ctx, response, err)
		},
		Backoff: func(least, most time.Duration, try int, response *http.Response) time.Duration {
			return min(retryablehttp.DefaultBackoff(least, most, try, response), most)
		},
		ErrorHandler: retryablehttp.PassthroughErrorHandler,
	}
}

func read(ctx context.Context, client *retryablehttp.Client, url string) ([]byte, error) {
	request, err := retryablehttp.NewRequestWithContext(ctx, http.MethodGet, url, nil)
	if err != nil {
		return nil, err
	}
	response, err := client.Do(request)
	if response != nil {
		defer response.Body.Close() //nolint:errcheck // only read from
	}
	if err != nil {
		return nil, err
	}
	if response.StatusCode != http.StatusOK {
		return nil, fmt.Errorf("%s: %s", url, response.Status)
	}
	return readBounded(url, response.Body)
}

// readBounded reads a download or a member of an archive.
func readBounded(name string, r io.Reader) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, limit.FileBytes+1))
	switch {
	case errors.Is(err, io.ErrUnexpectedEOF):
		return nil, fmt.Errorf("%s was cut short after %d bytes", name, len(data))
	case err != nil:
		return nil, fmt.Errorf("%s: %w", name, err)
	case len(data) > limit.FileBytes:
		return nil, fmt.Errorf("%s exceeds the limit of 64 MiB", name)
	}
	return data, nil
}
