// Warns of each mode of a contract that is never active, and each `provided` condition that is never
// met. It claims nothing, and has little time: `kcert inspect` settles and certifies the same.
import { readInspection } from "../../../languages/inspection.ts";
import type { Diagnostic } from "../../../results/report.ts";
import { during } from "../../../runtime/race.ts";
import { counted } from "../../../runtime/text.ts";
import { LocalBoard } from "../../../search/common/local-board.ts";
import { search } from "../../../search/search.ts";
import { slice } from "../../../system/slice.ts";
import { type Property, Refusal } from "../../../trusted/terms.ts";
import { type Claimant, type Context, holding } from "../../common/work.ts";

/** Milliseconds, and the share of the time that is left. */
const BUDGET = 1500;
const SHARE = 0.1;

function describe({ name, label }: Property): string {
  return label?.check === "provided"
    ? `the condition ${name} is never met, so its property holds for no good reason`
    : `the mode ${name} is never active, so what it ensures holds for no good reason`;
}

export async function warnOfVacuity({ subject, newSolver, clock }: Context): Promise<Claimant> {
  const [model] = subject.models;
  const { path: file } = model;
  const plain = { ...model, properties: [], ltl: undefined, ctl: undefined };
  const inspection = await readInspection(plain).catch((error) => {
    if (!(error instanceof Refusal)) throw error;
  });
  if (!inspection) return { *prove() {} };
  const properties = inspection.subject.properties.filter(
    ({ label }, i) => label?.check === "provided" || inspection.transitions.get(i)?.isMode,
  );
  const wanted = [...properties.keys()];
  const never: number[] = [];
  const board = new LocalBoard(slice({ ...inspection.subject, properties }), newSolver, [], {
    wanted: () => wanted,
    proved: (proved) => never.push(...proved),
    falsified() {},
  });
  let warnings: Diagnostic[] | undefined;

  return {
    *prove(work) {
      if (holding(work).length === 0) return;
      if (!warnings) {
        const time = Math.min(BUDGET, SHARE * work.round.remaining);
        const searching = search(board, { anyTrace: true, thread: 0, threads: 1 });
        yield* clock.task(
          "proof",
          during(searching, (used) => used < time),
        );
        warnings = never
          .sort((a, b) => a - b)
          .map((i) => ({
            message: describe(properties[i]),
            file,
            line: properties[i].label?.line,
          }));
        const open = board.open().length;
        const what = `${counted(open, "mode")} or provided condition${open === 1 ? "" : "s"}`;
        const message = `${what} may never be reached: kcert inspect looks longer`;
        if (open > 0) warnings.push({ message, file });
      }
      work.warnings.push(...warnings);
    },
  };
}
