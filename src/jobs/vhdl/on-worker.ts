// Work beside the comparison, which a time limit or Ctrl-C may cut short.
import { callOnThread } from "../../runtime/threads/pool.ts";

/** There is no result if `seconds` pass first, or the signal aborts. */
export async function onWorker<Program extends (...args: never) => unknown>(
  name: string,
  args: Parameters<Program>,
  seconds: number,
  signal?: AbortSignal,
): Promise<Awaited<ReturnType<Program>> | undefined> {
  const timer = seconds < 1e6 && AbortSignal.timeout(Math.ceil(1000 * seconds));
  const stop = AbortSignal.any([signal, timer].flatMap((each) => each || []));
  try {
    return await callOnThread<Program>(name, args, stop);
  } catch (error) {
    if (stop.aborted && error === stop.reason) return undefined;
    throw error;
  }
}
