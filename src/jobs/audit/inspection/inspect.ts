// The work on one certificate, which runs on a worker thread.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { ValidateFunction } from "ajv";
import { readText } from "../../../languages/common/source.ts";
import { packageFile } from "../../../runtime/package-file.ts";
import { type CheckReport, conclude, examine } from "../../../trusted/checker.ts";
import { openCertificate } from "../../../trusted/files.ts";
import { describeRefusal, Refusal } from "../../../trusted/terms.ts";
import { loadJudge } from "./demands.ts";
import type { Evidence } from "./evidence.ts";
import type { AuditedModel, Demands } from "./report.ts";
import type { Script } from "./scripts.ts";
import { type ProofTask, withTasks } from "./tasks.ts";

export interface Inspection {
  readonly report: CheckReport;
  readonly models?: readonly AuditedModel[];
  /** Why a certificate that the checker accepts does not meet the demands. */
  readonly unmet?: string;
  readonly evidence?: Evidence;
  readonly scripts?: readonly Script[];
  readonly tasks?: readonly ProofTask[];
}

export interface Wanted {
  readonly evidence: boolean;
  readonly scripts: boolean;
  readonly tasks: boolean;
  readonly demands: Demands;
}

let validate: ValidateFunction | undefined;

async function demandSchema(directory: string): Promise<void> {
  if (!validate) {
    const { Ajv } = await import("ajv");
    const schema = readFileSync(packageFile("certificates/manifest.schema.json"), "utf8");
    validate = new Ajv({ validateSchema: false }).compile(JSON.parse(schema));
  }
  if (validate(JSON.parse(readText(join(directory, "manifest.json"))))) return;
  const [{ instancePath, message }] = validate.errors ?? [];
  throw new Refusal(`against the schema: ${instancePath} ${message}`, { file: "manifest.json" });
}

/** The verdicts are the checker's own. What else is wanted is made from the terms that it checked. */
export async function inspect(directory: string, wanted: Wanted): Promise<Inspection> {
  const gather = wanted.evidence ? await (await import("./evidence.ts")).loadGatherer() : undefined;
  const rebuild = wanted.scripts ? (await import("./scripts.ts")).scriptsOf : undefined;
  const start = performance.now();
  const seconds = (): number => Math.round(performance.now() - start) / 1000;
  try {
    const certificate = openCertificate(directory);
    const { files } = certificate.manifest;
    await demandSchema(directory);
    const judge = await loadJudge(certificate, wanted.demands);
    const check = (tasks?: readonly ProofTask[]): Promise<Inspection> =>
      examine(certificate, (findings) => {
        const conclusion = conclude(findings);
        return {
          report: { certificate: directory, accepted: true, ...conclusion, seconds: seconds() },
          models: conclusion.models.map((model) => ({
            ...model,
            sha256: files.get(model.file) as string,
          })),
          unmet: judge(findings, conclusion),
          evidence: gather?.(certificate, findings),
          scripts: rebuild?.(certificate, findings),
          tasks,
        };
      });
    return await (wanted.tasks ? withTasks(certificate.manifest.format, check) : check());
  } catch (error) {
    const reason = error instanceof Refusal ? describeRefusal(error) : `checker fault: ${error}`;
    return { report: { certificate: directory, accepted: false, reason, seconds: seconds() } };
  }
}
