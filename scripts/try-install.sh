#!/bin/sh
# Installs the last commit as a user would, outside the checkout, and runs both commands: from
# `npm pack`, from a git URL, the checker's package alone, and both packages globally, under a
# temporary prefix. It needs the npm registry.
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

# docs/installing.md says why the second global install needs --force.
globally() {
  npm "$@" --global --prefix "$prefix" --no-audit --no-fund
}

clashes() {
  globally install "$1" 2>&1 | grep EEXIST
}

both_run() {
  "$prefix/bin/kcert" audit "$work/packed/add_two.kcert"
  "$prefix/bin/kcert-check" "$work/packed/add_two.kcert"
}

prefix=$work/kcert-first
globally install "$kcert"
both_run
clashes "$checker"
globally install --force "$checker"
both_run
globally uninstall kcert-check
globally rebuild kcert
both_run

prefix=$work/checker-first
globally install "$checker"
"$prefix/bin/kcert-check" "$work/packed/add_two.kcert"
clashes "$kcert"
globally install --force "$kcert"
both_run
globally uninstall kcert
globally rebuild kcert-check
"$prefix/bin/kcert-check" "$work/packed/add_two.kcert"

prefix=$work/together
globally install "$kcert" "$checker"
both_run
echo "Every way of installing works."
