// From a model to a checked certificate. Each thread of a job runs this: all of them read and
// search, and one at a time is given the verdicts so far to certify.
import { Certifier } from "../../certify/certifier.ts";
import type { Subject } from "../../certify/common/subject.ts";
import type { Recalled } from "../../search/common/engine.ts";
import { searchesFor } from "./searches.ts";
import type { ProvingThread } from "./threads/proving-thread.ts";

/** It never returns if the certificate there settles the subject as it is. */
async function startFrom(
  directory: string,
  subject: Subject,
  thread: ProvingThread,
): Promise<Recalled | undefined> {
  const { openEarlier, recall, recheck } = await import("./earlier.ts");
  const certificate = openEarlier(directory);
  const conclusion = certificate && (await recheck(directory, certificate, subject, thread.clock));
  if (conclusion) return thread.leaveUnchanged(subject, conclusion);
  // A user who names the engines asks what those can do alone.
  return certificate && !thread.share?.engines ? recall(certificate, subject) : undefined;
}

export async function runStages(
  read: () => Promise<Subject>,
  thread: ProvingThread,
): Promise<never> {
  const subject = await read();
  const recalled =
    thread.earlier === undefined ? undefined : await startFrom(thread.earlier, subject, thread);
  const board = await thread.boardOf(subject);
  board.recalled = recalled;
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
