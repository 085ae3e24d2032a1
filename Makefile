LINTER_VERSION := 2.12.2
LINTER ?= go run github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v$(LINTER_VERSION)
DRIVING := library_schemas/driving/hedwiki/HED_driving
VERSION ?= $(or $(patsubst v%,%,$(shell git describe --tags --dirty 2>/dev/null)),0.1.0-dev)
TARGETS ?= $(foreach os,linux darwin windows,$(os)/amd64 $(os)/arm64)
PORT ?= 8000
export CGO_ENABLED := 0

.PHONY: build test lint demo docs images bench dist site site-serve site-test site-bench vscode vscode-test windows-smoke clean

# The tag leaves out a Markdown engine that is unused, yet slows every start.
build:
	go build -trimpath -tags urfave_cli_no_docs -o bin/ ./cmd/...

test:
	go test ./...

lint:
	go vet ./...
	$(LINTER) run --allow-serial-runners ./...

demo: build
	@mkdir -p out
	bin/hedschema validate library_schemas
	bin/hedschema merge $(DRIVING)_1.1.0.mediawiki -o out/HED_driving_1.1.0.xml
	bin/hedschema diff $(DRIVING)_1.0.0.mediawiki $(DRIVING)_1.1.0.mediawiki --library-only --check
	bin/hedschema annotations validate examples/driving-study --schema-dir library_schemas
	bin/hedschema render $(DRIVING)_1.1.0.mediawiki --library-only -o out/driving.svg
	bin/hedschema render $(DRIVING)_1.1.0.mediawiki --since $(DRIVING)_1.0.0.mediawiki -o out/driving.html
	@echo "Release 1.1.0 moves a tag that the example study uses, so impact finds an error:"
	bin/hedschema impact $(DRIVING)_1.0.0.mediawiki $(DRIVING)_1.1.0.mediawiki examples/driving-study || test $$? = 1
	@echo; echo "The results are in out/:"; ls out

docs:
	UPDATE_GOLDEN=1 go test ./cmd/hedschema -run TestTheDiagnosticsPageIsCurrent

bench: build
	go run ./tools/bench

dist:
	go run ./tools/dist $(VERSION) $(TARGETS)

windows-smoke: build
	GOOS=windows GOARCH=amd64 go build -trimpath -tags urfave_cli_no_docs -o dist/windows/ ./cmd/...
	bin/hedschema schemas fetch 8.4.0
	.ci/check-windows dist/windows

# Only the site and the extension need npm.
%/node_modules/.package-lock.json: %/package-lock.json
	cd $* && npm ci --no-audit --no-fund

site: site/node_modules/.package-lock.json
	go run ./tools/site build dist/site

site-serve: site
	go run ./tools/site serve dist/site $(PORT)

site-test: site
	cd site && npm run lint
	HEDSCHEMA_TEST_SITE=$(CURDIR)/dist/site go test -count=1 ./tools/site

site-bench: site
	HEDSCHEMA_TEST_SITE=$(CURDIR)/dist/site go test ./tools/site -run '^$$' -bench . -benchtime 1x

vscode: editors/vscode/node_modules/.package-lock.json
	@mkdir -p dist
	cp LICENSE editors/vscode/
	cd editors/vscode && npx vsce package --out ../../dist/hedschema.vsix

vscode-test: vscode
	cd editors/vscode && npm run lint && npm test

# These are PNGs, since the tooltips of an SVG would quote the standard schema.
images: build
	bin/hedschema render $(DRIVING)_1.1.0.mediawiki --library-only -o docs/images/driving.png
	bin/hedschema render $(DRIVING)_1.1.0.mediawiki --library-only --since $(DRIVING)_1.0.0.mediawiki -o docs/images/driving-changes.png

clean:
	rm -rf bin dist out
