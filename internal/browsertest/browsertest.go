// Package browsertest drives a page in headless Chromium, as a reader would.
package browsertest

import (
	"context"
	"os"
	"os/exec"
	"strconv"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
)

// patience bounds each wait. It is long, since only a failing test sits it out.
const patience = 30 * time.Second

// A Page is one tab. Its methods end the test if they fail.
type Page struct {
	t   testing.TB
	ctx context.Context
}

// Open starts a browser at url. It skips the test if HEDSCHEMA_TEST_BROWSER names
// no browser and there is none on PATH.
func Open(t testing.TB, url string) *Page {
	t.Helper()
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(findBrowser(t)), chromedp.WindowSize(1280, 800),
		chromedp.DisableGPU, chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		// The pages under test need no network, and this proves it.
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox) // Chromium will not start as root otherwise
	}
	allocator, stop := chromedp.NewExecAllocator(context.Background(), options...)
	t.Cleanup(stop)
	ctx, closeTab := chromedp.NewContext(allocator)
	t.Cleanup(closeTab)
	// The browser lives as long as the context of the first step.
	if err := chromedp.Do(ctx, chromedp.Navigate(url)); err != nil {
		t.Fatal(err)
	}
	return &Page{t, ctx}
}

func findBrowser(t testing.TB) string {
	t.Helper()
	if name := os.Getenv("HEDSCHEMA_TEST_BROWSER"); name != "" {
		return name
	}
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	t.Skip("there is no Chromium on PATH, and HEDSCHEMA_TEST_BROWSER is not set")
	return ""
}

func (p *Page) do(step chromedp.Action[chromedp.Void]) {
	p.t.Helper()
	ctx, cancel := context.WithTimeout(p.ctx, patience)
	defer cancel()
	if err := chromedp.Do(ctx, step); err != nil {
		p.t.Fatal(err)
	}
}

// Click clicks the middle of the first element that a CSS selector matches.
func (p *Page) Click(selector string) {
	p.t.Helper()
	element := "document.querySelector(" + strconv.Quote(selector) + ")"
	p.Expect(element+"?.checkVisibility()", "true")
	// Rows are drawn anew at any time, so the click goes to a place, not to a node.
	at, err := chromedp.Run(p.ctx, chromedp.Evaluate[[2]float64](
		"((e) => { e.scrollIntoView({block: 'nearest'}); const r = e.getBoundingClientRect(); return [r.x + r.width / 2, r.y + r.height / 2] })("+element+")"))
	if err != nil {
		p.t.Fatal(err)
	}
	p.do(chromedp.MouseClickXY(at[0], at[1]))
}

// Type presses keys.
func (p *Page) Type(keys string) {
	p.t.Helper()
	p.do(chromedp.KeyEvent(keys))
}

// Resize sets the size of the window.
func (p *Page) Resize(width, height int64) {
	p.t.Helper()
	p.do(chromedp.EmulateViewport(width, height))
}

// Eval returns the value of a JavaScript expression as a string.
func (p *Page) Eval(expression string) string {
	p.t.Helper()
	value, err := p.eval(expression)
	if err != nil {
		p.t.Fatalf("%s: %v", expression, err)
	}
	return value
}

func (p *Page) eval(expression string) (string, error) {
	return chromedp.Run(p.ctx, chromedp.Evaluate[string]("String("+expression+")"))
}

// Numbers returns the values of some JavaScript expressions, with commas between them.
func (p *Page) Numbers(expressions string) []float64 {
	p.t.Helper()
	values, err := chromedp.Run(p.ctx, chromedp.Evaluate[[]float64]("["+expressions+"]"))
	if err != nil {
		p.t.Fatalf("%s: %v", expressions, err)
	}
	return values
}

// Expect waits until a JavaScript expression has a value.
func (p *Page) Expect(expression, want string) {
	p.t.Helper()
	for deadline := time.Now().Add(patience); ; time.Sleep(20 * time.Millisecond) {
		// A page that is being reloaded cannot answer, so an error is waited out too.
		got, err := p.eval(expression)
		if err == nil && got == want {
			return
		}
		if time.Now().After(deadline) {
			p.t.Fatalf("%s is %q (error: %v), want %q", expression, got, err, want)
		}
	}
}

// ExpectText waits until the elements that a CSS selector matches have these
// texts, joined by "|".
func (p *Page) ExpectText(selector, want string) {
	p.t.Helper()
	p.Expect("[...document.querySelectorAll("+strconv.Quote(selector)+")].map((e) => e.textContent).join('|')", want)
}
