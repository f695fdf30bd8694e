import { Certifier } from "../../../src/certify/certifier.ts";
import { Clock } from "../../../src/certify/common/clock.ts";
import { finish } from "../../support/tasks.ts";

/** Runs the stages after the search on this thread, one round at each call. */
export function roundsOf(subject, board) {
  const certifier = new Certifier(subject, board, new Clock(() => {}));
  return async (round) => {
    const work = await certifier.begin(round);
    finish(certifier.minimize(work));
    finish(certifier.proveObligations(work));
    while ((await certifier.write(work)) && !(await certifier.check(work)));
    return certifier.conclude(work);
  };
}
