// How the checker reads texts and the files of a certificate.
export { charactersOf, decode } from "../../checker/src/certificate/decoding.ts";
export {
  accessing,
  type Certificate,
  openCertificate,
  sha256,
} from "../../checker/src/certificate/files.ts";
export { demandOneReading } from "../../checker/src/certificate/line-ends.ts";
export type { Claims, Manifest } from "../../checker/src/certificate/manifest.ts";
export { FORMAT, parseManifest } from "../../checker/src/certificate/manifest.ts";
export type { Pair } from "../../checker/src/certificate/pairs.ts";
export { certificatesUnder, type Tree, walk } from "../../checker/src/certificate/tree.ts";
export { VERSION } from "../../checker/src/version.ts";
