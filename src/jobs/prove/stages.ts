// From a model to a checked certificate. Each thread of a job runs this: all of them read and
// search, and one at a time is given the verdicts so far to certify.
import { Certifier } from "../../certify/certifier.ts";
import type { Subject } from "../../certify/common/subject.ts";
import { searchesFor } from "./searches.ts";
import type { ProvingThread } from "./threads/proving-thread.ts";

export async function runStages(
  read: () => Promise<Subject>,
  thread: ProvingThread,
): Promise<never> {
  const subject = await read();
  const board = await thread.boardOf(subject);
  const { share } = thread;
  if (share) thread.inBackground((await searchesFor(subject, share))(board));

  const certifier = new Certifier(subject, board, thread.clock);
  for (;;) {
    const work = await certifier.begin(await thread.nextRound());
    await thread.run(certifier.minimize(work));
    await thread.run(certifier.proveObligations(work));
    // A claim that the checker rejects is taken out, so that the others keep their certificate.
    while (await certifier.write(work)) {
      if (await certifier.check(work)) break;
    }
    thread.report(await certifier.conclude(work));
  }
}
