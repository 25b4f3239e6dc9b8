#!/usr/bin/env bash
# Lints and type-checks the adapters, installs each from its folder, and builds the servers that use them.
# It needs Python 3.11, Go 1.26, Java 17 and Maven.
set -euo pipefail
cd "$(dirname "$0")"
adapters=../../adapters
export PATH="$PWD/build/venv/bin:$PATH"

[ -d build/venv ] || python3 -m venv build/venv
pip install --quiet --requirement python/requirements.txt
pip install --quiet --no-deps --force-reinstall "$adapters/python"
ruff check --config "$adapters/python/pyproject.toml" "$adapters/python" python
ruff format --check --config "$adapters/python/pyproject.toml" "$adapters/python/src" python
(cd "$adapters/python" && mypy src)

for module in "$adapters/go" go; do
  gofmt -d "$module" | (! grep .)
  go -C "$module" vet ./...
done
go -C go build -o ../build/go-server .

mvn --batch-mode --quiet --file spring/pom.xml verify
