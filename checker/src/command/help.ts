import { CLAIMS } from "../claims/names.ts";

export { VERSION } from "../version.ts";

export const HELP = `Usage: kcert-check CERT... [options]

Re-checks certificates, with no solver. A CERT that is a folder of certificates stands for all
that are under it. Exits 0 if all are accepted, 1 if not, 2 on bad usage.

  --source FILE   reject unless the certificate is about exactly this file (repeatable)
  --expect valid  reject unless every property that the report lists is valid, of the source
  --strict        reject unless all are valid, none is unchecked, and runs go on for ever
  --claim KIND    reject unless the verdicts are of this kind: ${CLAIMS.join(", ")}
  --main NODE     the main node that the certificate must be about
  --show          print what was proved, as it was read
  --json          print one JSON object for each certificate
  --version, --help

Example: kcert-check add_two.kcert --source add_two.lus --expect valid`;
