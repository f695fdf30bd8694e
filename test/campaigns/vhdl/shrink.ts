// Leaves parts out of a design for as long as it keeps its fault.
import type { Design, Statement } from "./design.ts";

/** To leave out a declaration, a statement or an arm; or to put an arm's body for its statement. */
type Cuts = ReadonlySet<object>;

function cutsIn(statements: readonly Statement[]): object[] {
  return statements.flatMap((statement) => {
    const arms = "arms" in statement ? statement.arms : [];
    return [statement, ...arms.flatMap((arm) => [arm, arm.body, ...cutsIn(arm.body)])];
  });
}

function cut(statements: readonly Statement[], cuts: Cuts): Statement[] {
  return statements.flatMap((statement) => {
    if (cuts.has(statement)) return [];
    if ("line" in statement) return [statement];
    const raised = statement.arms.find(({ body }) => cuts.has(body));
    if (raised) return cut(raised.body, cuts);
    const arms = statement.arms.filter((arm) => !cuts.has(arm));
    return [
      { ...statement, arms: arms.map(({ head, body }) => ({ head, body: cut(body, cuts) })) },
    ];
  });
}

function cutsOf({
  packaged,
  declarations,
  things,
  concurrent,
  process,
  processes = [],
}: Design): object[] {
  const inProcess = process ? [process, ...cutsIn([...process.body, ...process.declarations])] : [];
  const further = processes.flatMap(({ body }) => body);
  return [
    ...inProcess,
    ...processes,
    ...cutsIn([...further, ...concurrent, ...declarations, ...packaged]),
    ...things,
  ];
}

function without(design: Design, list: readonly object[]): Design {
  const cuts = new Set(list);
  const process = design.process && !cuts.has(design.process) ? design.process : undefined;
  return {
    ...design,
    packaged: cut(design.packaged, cuts),
    declarations: cut(design.declarations, cuts),
    things: design.things.filter(
      (thing) => !cuts.has(thing) && (process || thing.mode !== "variable"),
    ),
    concurrent: cut(design.concurrent, cuts),
    processes: design.processes
      ?.filter((each) => process && !cuts.has(each))
      .map((each) => ({ ...each, body: cut(each.body, cuts) })),
    process: process && {
      ...process,
      declarations: cut(process.declarations, cuts),
      body: cut(process.body, cuts),
    },
  };
}

/** `fail` judges many designs at once, as each call of GHDL has its price. */
export function shrink(design: Design, fail: (designs: Design[]) => boolean[]): Design {
  const plain = { ...design, style: 0 };
  let smallest = fail([plain])[0] ? plain : design;
  for (;;) {
    const all = cutsOf(smallest);
    const alone = fail(all.map((each) => without(smallest, [each])));
    const good = all.filter((_, i) => alone[i]);
    if (good.length === 0) return smallest;
    const together = good.map((_, i) => without(smallest, good.slice(0, i + 1)));
    smallest = together[Math.max(fail(together).lastIndexOf(true), 0)];
  }
}
