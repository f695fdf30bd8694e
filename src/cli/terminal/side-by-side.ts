// Several inputs share the cores. Their reports are printed in their order, whichever ends first.
import { availableParallelism } from "node:os";
import { stopLending } from "../../runtime/threads/pool.ts";

export interface Turn {
  /** The most threads that this input may search with. */
  readonly jobs: number | undefined;
  /** Call when its work is over. It resolves once all the inputs before it are printed. */
  readonly toPrint: () => Promise<void>;
  /** Whether all the inputs before it are printed. */
  readonly isFirst: () => boolean;
}

/** An input starts when a core is free. Fewer inputs than cores divide those among them. */
export async function sideBySide<T>(
  inputs: readonly T[],
  jobs: number | undefined,
  run: (input: T, turn: Turn) => Promise<void>,
): Promise<void> {
  const cores = Math.min(jobs ?? Number.POSITIVE_INFINITY, availableParallelism());
  const lanes = Math.min(cores, inputs.length);
  if (lanes > 1) stopLending();
  // A second thread starts only for a hard input, and can then use a core that another has left.
  const threads = Math.max(Math.floor(cores / lanes), jobs === undefined ? 2 : 1);
  const ends: Promise<void>[] = [];
  let printed = 0;
  async function lane(): Promise<void> {
    while (ends.length < inputs.length) {
      const place = ends.length;
      await new Promise<void>((free) => {
        const toPrint = async (): Promise<void> => {
          free();
          await ends[place - 1];
        };
        const turn = {
          jobs: lanes > 1 ? threads : jobs,
          toPrint,
          isFirst: () => printed === place,
        };
        ends.push(
          run(inputs[place], turn).finally(() => {
            printed++;
            free();
          }),
        );
      });
    }
  }
  await Promise.all(Array.from({ length: lanes }, lane));
  await Promise.all(ends);
}
