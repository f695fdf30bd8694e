#!/bin/sh
# Installs the last commit as a user would, outside the checkout, and runs both commands: from
# `npm pack`, from a git URL, and the checker's package alone. It needs the npm registry.
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

git clone -q "$root" "$work/clone"
cd "$work/clone"
npm ci --no-audit --no-fund
kcert=$work/$(npm pack --silent --pack-destination "$work" | tail -n 1)
checker=$work/$(cd checker && npm pack --silent --pack-destination "$work" | tail -n 1)

install() {
  mkdir "$work/$1"
  cd "$work/$1"
  echo '{}' > package.json
  npm install --no-audit --no-fund "$2"
}

prove() {
  npx --no kcert prove node_modules/kcert/fixtures/add_two.lus
  npx --no kcert-check add_two.kcert
}

install packed "$kcert"
prove
install cloned "git+file://$work/clone"
prove
install checker "$checker"
npx --no kcert-check ../packed/add_two.kcert
