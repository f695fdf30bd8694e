import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { demandOneReading } from "../../checker/src/certificate/line-ends.ts";
import { needs } from "../support/outside.ts";

function read(language: string, text: string, ...includes: string[]) {
  const others = includes.map((text) => ({ file: "included", text }));
  demandOneReading(language, { file: "main", text }, others);
}

const AXIOM = "fof(h, axiom, $false).";
const NODE = "node n() returns (ok: bool); let ok = true; tel";

test.for([
  ["tptp", `% a\r${AXIOM}\nfof(c, conjecture, p).`],
  ["tptp", `\n% a\r\r % b\r${AXIOM}`],
  ["tptp", `fof(c, conjecture, p).\r% a\r${AXIOM}\r`],
  ["tptp", `\nfof('/*', axiom, "/*" = a). % a\r${AXIOM} % */`],
  ["vmt", "\n; a\r(assert false)"],
  ["vmt", `\n(set-info :a |"|) (set-info :b "|") ; a\r(assert false)`],
  ["vmt", "(define-fun p () Bool (! x :invar-property 0))\r; a\r(assert false)"],
  ["jkind", "\n; a\r(assert false)"],
  ["smv", "MODULE main\n-- a\rINVAR FALSE"],
  ["smv", "MODULE main\nVAR a/--b : boolean; --/ -- a\rINVAR FALSE"],
  ["smv", "MODULE main INVARSPEC FALSE -- a\rINVAR FALSE\r"],
  ["lustre", "\n-- a\rassert false;"],
  ["lustre", "\n// a\rassert false;"],
  ["lustre", "\n--\r--%PROPERTY ok;"],
  ["lustre", "\n(*@contract -- a\rassume false;\n*)"],
  ["lustre", `\n--%PROPERTY "(*" ok; -- a\rassert false;`],
  ["lustre", `${NODE} -- a\r${NODE}`],
])("in %s, a lone CR cannot hide code: %j", ([language, text]) => {
  expect(() => read(language, text)).toThrow("a lone CR ends this comment");
});

test.for([
  ["tptp", `% a.\r${AXIOM}\r% b\r${AXIOM}\r`],
  ["tptp", `% a\r${AXIOM}\r\n`],
  ["tptp", `% a\r\n${AXIOM}\r${AXIOM} % b\r\r\n% c\r % d\n${AXIOM}`],
  ["tptp", `\n/* % a\rb */ fof('%', axiom,\r"%" = a).\r${AXIOM}`],
  ["vmt", "(declare-fun x () Int) ; a\r(assert x)\r"],
  ["vmt", `\n(assert (= |;\rb| |;\rb|)) (set-info :a ";\rb")`],
  ["lustre", "node n() -- a\rreturns (ok: bool); -- b\rlet ok = true; tel\r"],
  ["lustre", "\n--%PROPERTY ok;\rtel (* -- a\rb *) /* -- a\rb */ -- c\r// d\n"],
  ["lustre", "\n/*@contract *//* a */\rlet"],
  ["smv", "MODULE main\nVAR a--b\r: boolean; /-- c\rd --/ -- e\r-- f\n"],
  ["smv", "MODULE main -- a\rINVARSPEC TRUE\r"],
  ["vhdl", "\n-- a\rx <= y;"],
  ["llfsm", '\n{"a": "--",\r"b": 1}'],
])("in %s, a CR that changes no meaning is a line end: %j", ([language, text]) => {
  expect(() => read(language, text)).not.toThrow();
});

test("an included file may have CR line ends and comments only if the tool never gets to it", () => {
  const axioms = `% a\r${AXIOM}\r`;
  expect(() => read("tptp", "include('a').\n", axioms)).toThrow("a lone CR");
  expect(() => read("tptp", "include('a').\r", axioms)).toThrow("a lone CR");
  expect(() => read("tptp", "% b\rinclude('a').\r", axioms)).not.toThrow();
  const nodes = `-- a\r${NODE}\r`;
  expect(() => read("lustre", `${NODE}\ninclude "a"`, nodes)).toThrow("a lone CR");
  expect(() => read("lustre", `${NODE}\rinclude "a"`, nodes)).not.toThrow();
});

test("names that decoding would merge, or change, are refused", () => {
  for (const end of ["\r", "\r\n"]) {
    const text = `(let ((|a${end}b| true)) |a\nb|)`;
    expect(() => read("vmt", text)).toThrow("differs from another only in its line ends");
  }
  expect(() => read("lustre", 'include "a\rb.lus"')).toThrow("this file name holds a CR");
});

const OTHER_ENDS = ["\r", "\v", "\f", "\u0085", "\u2028", "\u2029"];

test("E and z3 end a comment at no other character than LF", (context) => {
  needs(context, "eprover", "z3");
  const run = (program: string, flag: string, input: string) =>
    spawnSync(program, [flag], { input, encoding: "utf8" }).stdout;
  for (const end of ["\n", ...OTHER_ENDS]) {
    const problem = `% a${end}${AXIOM}\nfof(c, conjecture, p).`;
    expect(run("eprover", "-s", problem).includes("CounterSatisfiable")).toBe(end !== "\n");
    const script = `; a${end}(assert false)\n(check-sat)`;
    expect(run("z3", "-in", script).trim()).toBe(end === "\n" ? "unsat" : "sat");
  }
});
