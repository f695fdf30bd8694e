// Designs as engineers write them, and the emitted text as they would review it.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import {
  fixture,
  folderWith,
  kcert,
  kcertCheck,
  proveJson,
  verdictsOf,
} from "../../support/command.ts";
import { corpus, needs } from "../../support/outside.ts";
import { emit } from "./lustre.ts";
import { complaints, ghdl } from "./simulate.ts";

const textOf = (name: string) => readFileSync(fixture(`hardware/${name}`), "utf8");
const RESETS = {
  uart_tx: ["--reset", "async", "--reset-name", "rst_n", "--reset-low"],
  debouncer: ["--reset-name", "reset"],
  fifo_ctrl: [],
};

async function compared(design: string, text: string) {
  const cwd = folderWith({ "d.vhd": text });
  const model = fixture(`hardware/${design}.lus`);
  const { code } = await kcert(cwd, "equiv", "d.vhd", model, "--out", "c", ...RESETS[design]);
  const checked = await kcertCheck(cwd, "c", "--source", "d.vhd", "--source", model, "--json");
  return { code, checked: JSON.parse(checked.stdout) };
}

describe("a hand-written design", { timeout: 120_000 }, () => {
  test.for(Object.keys(RESETS))("%s is its model", async (design, context) => {
    const { code, checked } = await compared(design, textOf(`${design}.vhd`));
    expect([code, checked.accepted]).toEqual([0, true]);
    expect(checked.assumptions).toContainEqual(
      expect.stringMatching(/^the generic \w+ has its default value, \d+$/),
    );
    needs(context, "ghdl");
    expect(complaints(textOf(`${design}.vhd`), design)).toBe("");
  });

  test.for(JSON.parse(textOf("faults.json")))(
    "$design differs if $fault",
    async ({ design, from, to }) => {
      const { code, checked } = await compared(design, textOf(`${design}.vhd`).replace(from, to));
      expect([code, checked.accepted]).toEqual([1, true]);
    },
  );
});

describe("the reset", () => {
  const COUNTER =
    "node n (up : bool) returns (y : subrange [0, 3] of int); let y = 1 -> if up then (pre y + 1) mod 4 else pre y; tel";

  test.for([
    [
      ["--reset", "async", "--reset-name", "rst_n", "--reset-low"],
      "process (clk, rst_n)",
      "rst_n is '0'",
    ],
    [["--reset-name", "up"], "if up = '1' then", "up is '1'"],
  ] as const)(
    "%j is written, certified, and read by each command",
    async ([flags, line, assumed]) => {
      const cwd = folderWith({ "m.lus": COUNTER });
      expect((await kcert(cwd, "vhdl", "m.lus", ...flags)).code).toBe(0);
      expect(readFileSync(join(cwd, "n.vhd"), "utf8")).toContain(line);
      expect((await kcertCheck(cwd, "n.kcert")).stdout).toContain(`${assumed} at the last edge`);
      const { report } = await proveJson(
        cwd,
        "n.vhd",
        "--out",
        "p",
        "--property",
        "not first_step or y = 1",
        ...flags,
      );
      expect(Object.values(verdictsOf(report))).toEqual(["valid"]);
      const { stdout } = await kcert(cwd, "translate", "n.vhd", "--to", "vmt", ...flags);
      expect(stdout).not.toMatch(new RegExp(`declare-fun ${assumed.split(" ")[0]} `));
    },
  );

  test.for([
    [[], "give --reset-name rst_n"],
    [["--reset-name", "rst_n"], "give --reset-low"],
    [["--reset-name", "rst_n", "--reset-low", "--reset", "sync"], "has an asynchronous reset"],
    [["--reset-name", "clear"], "there is no std_logic input clear"],
    [["--reset-name", "a b"], "no name in VHDL"],
  ] as const)("%j is refused for the UART", async ([flags, cause]) => {
    const { code, stderr } = await kcert(
      folderWith(),
      "prove",
      fixture("hardware/uart_tx.vhd"),
      ...flags,
    );
    expect([code, stderr]).toEqual([2, expect.stringContaining(cause)]);
  });

  test.for([
    [{ resetName: "sclr" }, "give --reset-name sclr\n"],
    [{ resetLow: true }, "give --reset-name rst --reset-low"],
  ] as const)("%j gets a hint where it is not named", async ([options, hint]) => {
    const cwd = folderWith({ "m.lus": COUNTER, "d.vhd": emit(COUNTER, options).text });
    const { code, stdout, stderr } = await kcert(cwd, "equiv", "d.vhd", "m.lus", "--full");
    expect([code, stderr]).toEqual([1, expect.stringContaining(hint)]);
    expect(stdout).toMatch(/y in the VHDL.*y in the model/s);
    expect(stdout).not.toMatch(/\b[ab]\.|%init/);
  });
});

describe("the shared cases", () => {
  const path = (name: string) => join(corpus, "../cases/hardware", name);

  test.for([
    ["pwm_spare.vhd", [], 0, /^$/],
    ["pwm_reset.vhd", ["--reset-name", "reset"], 0, /^$/],
    ["pwm_reset.vhd", [], 1, /give --reset-name reset/],
  ] as const)("%s %j", async ([file, flags, code, warning], context) => {
    needs(context, "corpus");
    const ended = await kcert(folderWith(), "equiv", path(file), path("pwm.lus"), ...flags);
    expect([ended.code, ended.stderr]).toEqual([code, expect.stringMatching(warning)]);
  });

  async function synthesized(name: string, ...flags: string[]) {
    const cwd = folderWith();
    expect((await kcert(cwd, "vhdl", path(`${name}.lus`), ...flags)).code).toBe(0);
    const text = readFileSync(join(cwd, `${name}.vhd`), "utf8");
    const [{ stdout }] = ghdl({ "d.vhd": text }, ["--synth", "--out=raw", "d.vhd", "-e", name]);
    const widths = (cell: string) =>
      [...stdout.matchAll(new RegExp(`w(\\d+)} := \\$${cell}\\b`, "g"))].map(([, n]) => Number(n));
    return {
      text,
      dividers: widths("[us](?:div|mod|rem)"),
      flipFlops: widths("[ai]*dff").reduce((a, b) => a + b),
    };
  }

  test("pwm has 8 bits for the duty and the counter, and 10 flip-flops", async (context) => {
    needs(context, "corpus", "ghdl");
    const { text, flipFlops } = await synthesized("pwm", "--narrow-ports");
    expect(text).toMatch(
      /duty : in {2}unsigned\(7 downto 0\).*signal cnt : unsigned\(7 downto 0\)/s,
    );
    expect(flipFlops).toBe(10);
  });

  test("avg has one divider, and stores each sample once", async (context) => {
    needs(context, "corpus", "ghdl");
    const { dividers, flipFlops } = await synthesized("avg");
    expect([dividers.length, flipFlops]).toEqual([1, 4 * 12 + 2]);
  });
});

describe("a signal gets its narrowest type", () => {
  test.for([
    ["0 -> (pre x + 1) mod 256", "unsigned(7"],
    ["0 -> if pre x = 999 then 0 else pre x + 1", "unsigned(9"],
    ["0 -> if a and pre x >= 7 then 0 else if a then pre x + 1 else pre x", "unsigned(2"],
    [
      "0 -> if a and pre x < 3 then pre x + 1 else if pre x > -4 then pre x - 1 else pre x",
      "signed(2",
    ],
    ["i * i", "unsigned(13"],
    ["0 -> if a then 3 * i else pre x", "unsigned(8"],
    ["i div 8 - 1", "signed(4"],
  ])("x = %s", async ([definition, type]) => {
    const cwd = folderWith({
      "m.lus": `node n (a : bool; i : subrange [0, 100] of int) returns (y : bool); var x : int;
        let x = ${definition}; y = x = i; tel`,
    });
    expect((await kcert(cwd, "vhdl", "m.lus")).code).toBe(0);
    expect(readFileSync(join(cwd, "n.vhd"), "utf8")).toContain(`signal x : ${type} downto 0)`);
  });

  test("also where only a lemma about other streams shows it", async () => {
    const cwd = folderWith();
    expect((await kcert(cwd, "vhdl", fixture("controllers/thermostat.lus"))).code).toBe(0);
    expect(readFileSync(join(cwd, "thermostat.vhd"), "utf8")).toContain(
      "rested : unsigned(1 downto 0)",
    );
  });

  test("and two calls that store the same have one register", () => {
    const { text } =
      emit(`node seen (a : bool) returns (s : bool); let s = a or (false -> pre s); tel
      node n (a, b : bool) returns (y, z : bool); let y = seen(a); z = b and seen(a); tel`);
    expect(text.match(/signal \w+_pre/g)).toHaveLength(1);
  });
});
