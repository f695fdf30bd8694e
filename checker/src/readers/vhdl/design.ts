// The outline of a file. Concurrent assignments and the body of the process are only located here.
import type { Term } from "../../formulas.ts";
import { demand } from "../../refusal.ts";
import { type Cell, declarations, objects } from "./declarations.ts";
import type { Run } from "./run.ts";
import type { Value } from "./scalars.ts";
import { target } from "./statements.ts";
import { type Cursor, outside } from "./tokens.ts";

export interface Design {
  readonly name: string;
  readonly cells: Cell[];
  /** For each cell with a concurrent assignment: where its value starts, and the whole target. */
  readonly wires: Map<Term, readonly [number, Value]>;
  process?: { readonly start: number; readonly clock: string };
}

/** Other packages are refused, since they may give the operators other meanings. */
function libraryClauses(text: Cursor, own = ""): void {
  const known = ["ieee.std_logic_1164", "ieee.numeric_std", "ieee.math_real", `work.${own}`];
  for (let word = text.accept("library", "use"); word; word = text.accept("library", "use")) {
    const name = text.list(".", () => text.name().toLowerCase()).join(".");
    demand(word === "library" || known.some((each) => name === `${each}.all`), outside(name));
    text.expect(";");
  }
}

function end(text: Cursor, keyword: string, name: string): void {
  text.expect("end");
  text.accept(keyword);
  text.accept(name.toLowerCase());
  text.expect(";");
}

function process(run: Run, design: Design): void {
  const { text } = run;
  demand(!design.process, outside("a second process"));
  text.expect("(");
  const clock = text.name().toLowerCase();
  demand(text.accept(")"), outside("a process that is sensitive to more than its clock"));
  text.accept("is");
  design.cells.push(...declarations(run, "variable"));
  text.expect("begin", "if");
  const close = text.accept("(") ? [")"] : [];
  text.expect("rising_edge", "(", clock, ")", ...close, "then");
  design.process = { start: text.index, clock };
  while (text.peek(1) !== "process") text.next();
}

function wire(run: Run, { wires }: Design): void {
  const cells = target(run);
  for (const { term } of cells) {
    demand(!wires.has(term), outside(`a second driver of ${term.name}`));
    wires.set(term, [run.text.index, cells]);
  }
  while (!run.text.accept(";")) run.text.next();
}

export function outline(run: Run): Design {
  const { text } = run;
  libraryClauses(text);
  if (text.accept("package")) {
    const own = text.name().toLowerCase();
    text.expect("is");
    declarations(run);
    end(text, "package", own);
    libraryClauses(text, own);
  }
  text.expect("entity");
  const name = text.name();
  text.expect("is", "port", "(");
  const ports = text.list(";", () => objects(run, "port")).flat();
  text.expect(")", ";");
  end(text, "entity", name);
  text.expect("architecture");
  const architecture = text.name();
  text.expect("of", name.toLowerCase(), "is");
  const design = { name, cells: [...ports, ...declarations(run, "signal")], wires: new Map() };
  text.expect("begin");
  while (text.peek() !== "end") {
    const label = text.peek(1) === ":" ? text.name() : "";
    if (label) text.expect(":");
    if (text.accept("process")) {
      process(run, design);
      end(text, "process", label);
    } else wire(run, design);
  }
  end(text, "architecture", architecture);
  return design;
}
