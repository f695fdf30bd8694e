// The outline of a file. Concurrent assignments and the body of the process are only located here.
import type { Term } from "../../formulas.ts";
import { demand } from "../../refusal.ts";
import { declarations, names, objects } from "./declarations.ts";
import type { Cell, Run } from "./run.ts";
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
  const known = RegExp(`^(ieee\\.(std_logic_1164|numeric_std|math_real)|work\\.${own})\\.all$`);
  for (let word = text.accept("library", "use"); word; word = text.accept("library", "use")) {
    const name = text.list(".", ";", () => text.name().toLowerCase()).join(".");
    demand(word === "library" || known.test(name), outside(`the use of ${name}`));
  }
}

/** Reads `KEYWORD NAME`, then the words `after`, and gives the name. */
function open(text: Cursor, keyword: string, ...after: string[]): string {
  text.expect(keyword);
  const name = text.name();
  text.expect(...after);
  return name;
}

function close(text: Cursor, keyword: string, name: string): void {
  text.expect("end");
  text.accept(keyword);
  text.accept(name.toLowerCase());
  text.expect(";");
}

function process(run: Run, design: Design, label: string): void {
  const { text } = run;
  demand(!design.process, outside("a second process"));
  const clock = open(text, "(").toLowerCase();
  demand(text.accept(")"), outside("a process that is sensitive to more than its clock"));
  text.accept("is");
  design.cells.push(...declarations(run, "variable"));
  text.expect("begin", "if");
  const parenthesis = text.accept("(") ? [")"] : [];
  text.expect("rising_edge", "(", clock, ")", ...parenthesis, "then");
  design.process = { start: text.index, clock };
  while (text.peek(1) !== "process") text.next();
  close(text, "process", label);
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
  if (text.peek() === "package") {
    const own = open(text, "package", "is").toLowerCase();
    declarations(run);
    close(text, "package", own);
    libraryClauses(text, own);
  }
  const name = open(text, "entity", "is", "port", "(");
  const ports = text.list(";", ")", () => objects(run, "port")).flat();
  text.expect(";");
  close(text, "entity", name);
  const architecture = open(text, "architecture", "of", name.toLowerCase(), "is");
  const design = { name, cells: [...ports, ...declarations(run, "signal")], wires: new Map() };
  text.expect("begin");
  while (text.peek() !== "end") {
    const [label = ""] = text.peek(1) === ":" ? names(run, ":") : [];
    if (text.accept("process")) process(run, design, label);
    else wire(run, design);
  }
  close(text, "architecture", architecture);
  if (text.peek()) text.next(/^$/, "the end of the file");
  return design;
}
