import { openCertificate } from "./certificate/files.ts";
import { prepareExamination } from "./claims/examine.ts";
import { describeRefusal, Refusal } from "./refusal.ts";
import { conclude } from "./report/conclude.ts";
import type { CheckOptions, CheckReport, Conclusion } from "./report/report.ts";

async function load(directory: string, options: CheckOptions): Promise<() => Conclusion> {
  const certificate = openCertificate(directory);
  const { sources, expect, strict, main, claim } = options;
  const demanding = sources?.length || expect || strict || (main ?? claim) !== undefined;
  const expectations = demanding ? await import("./report/expectations.ts") : undefined;
  const show = options.show ? (await import("./report/show.ts")).show : undefined;
  const examine = await prepareExamination(certificate);
  return () =>
    examine((findings) => {
      const conclusion = conclude(findings);
      expectations?.demandExpected(certificate, findings, conclusion, options);
      return { ...conclusion, shown: show?.(findings) };
    });
}

/** @internal Loads the files and the code that a check needs, and returns the check itself. */
export async function prepareCheck(
  directory: string,
  options: CheckOptions = {},
): Promise<() => CheckReport> {
  const start = performance.now();
  const seconds = (): number => Math.round(performance.now() - start) / 1000;
  const run = await load(directory, options).catch((error) => (): Conclusion => {
    throw error;
  });
  return () => {
    try {
      return { certificate: directory, accepted: true, ...run(), seconds: seconds() };
    } catch (error) {
      const reason = error instanceof Refusal ? describeRefusal(error) : `checker fault: ${error}`;
      return { certificate: directory, accepted: false, reason, seconds: seconds() };
    }
  };
}

/** Checks the certificate in a directory. It never throws: a bad one gives a report with the reason. */
export async function check(directory: string, options: CheckOptions = {}): Promise<CheckReport> {
  return (await prepareCheck(directory, options))();
}
