import type { LoadedModel } from "../../languages/common/source.ts";
import { neverReached } from "../../languages/llfsm/reachability.ts";
import { loadMachine } from "../../languages/llfsm/read.ts";
import type { Finding, Report } from "../../results/report.ts";

/** The states that only dead transitions enter. The checks have the transitions in the machine's order. */
export function unreachedStates(model: LoadedModel, { properties }: Report): Finding[] {
  const { states, initialState } = loadMachine(model).machine;
  const checks = properties.filter(({ check }) => check === "transition");
  const targets = states.flatMap(({ transitions }) => transitions.map(({ target }) => target));
  return states.flatMap(({ name }) => {
    const entries = checks.filter((_, i) => targets[i] === name);
    if (name === initialState || entries.some(({ verdict }) => verdict !== "falsified")) return [];
    return { message: neverReached(name), certified: entries.every(({ certified }) => certified) };
  });
}
