// What `--expect`, `--claim` and `--strict` ask of one certificate that the checker has accepted.
import { posix } from "node:path";
import {
  type Conclusion,
  demandExpected,
  type Findings,
  loadReader,
  metered,
} from "../../../trusted/checker.ts";
import type { Certificate } from "../../../trusted/files.ts";
import { demand, describeRefusal, Refusal } from "../../../trusted/terms.ts";
import type { Demands } from "./report.ts";

/** Their texts cannot state a property, so `--property` is the only way to give one. */
const WITHOUT_PROPERTIES = new Set(["llfsm", "vhdl"]);

/** Gives the reason why the certificate falls short, if it does. */
type Judge = (findings: Findings, conclusion: Conclusion) => string | undefined;

/**
 * The checker's `--strict` is about one certificate, which may add properties. An audit lets
 * the certificate stand for a file, so it must be about that file as `kcert prove FILE` reads it.
 */
async function prepareWholeModel({ manifest, read }: Certificate, index: number) {
  const {
    language,
    file,
    main,
    includes,
    properties = [],
    ltl = [],
    ctl = [],
  } = manifest.models[index];
  if (language === "tptp") return (): void => {};
  const reader = await loadReader(language);
  return ({ claim }: Findings): void => {
    const needsOwn = claim === "properties" && !WITHOUT_PROPERTIES.has(language);
    const unused = new Set(includes?.keys());
    if (unused.size === 0 && !(needsOwn && properties.length + ltl.length + ctl.length > 0)) return;
    const include = (path: string): string => {
      unused.delete(path);
      return read(includes?.get(path) ?? path);
    };
    const source = { name: posix.basename(file), text: read(file), include, main, properties: [] };
    const own = metered(() => reader(source), source.text.length).properties;
    demand(!needsOwn || own.length > 0, "the model states no property: all were added to it");
    demand(unused.size === 0, `the model does not include ${[...unused].join(", ")}`);
  };
}

/** Loads the readers first, since the terms of a check last only through one synchronous call. */
export async function loadJudge(certificate: Certificate, demands: Demands): Promise<Judge> {
  const models = demands.strict ? certificate.manifest.models : [];
  const wholes = await Promise.all(models.map((_, i) => prepareWholeModel(certificate, i)));
  return (findings, conclusion) => {
    try {
      demandExpected(certificate, findings, conclusion, demands);
      for (const demandWhole of wholes) demandWhole(findings);
      return undefined;
    } catch (error) {
      if (error instanceof Refusal) return describeRefusal(error);
      throw error;
    }
  };
}
