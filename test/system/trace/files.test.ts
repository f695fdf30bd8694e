import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { printCsv } from "../../../src/system/trace/csv.ts";
import { asDecimal } from "../../../src/system/trace/decimal.ts";
import { printVcd } from "../../../src/system/trace/vcd.ts";
import { folderWith, proveJson } from "../../support/command.ts";
import { needs } from "../../support/outside.ts";

/** The type and the changes of each variable, as GTKWave has understood them. */
function throughGtkwave(vcd: string) {
  const cwd = folderWith({ "in.vcd": vcd });
  execFileSync("vcd2fst", ["in.vcd", "out.fst"], { cwd });
  const text = execFileSync("fst2vcd", ["out.fst"], { cwd, encoding: "utf8" });
  const [head, body] = text.split("$enddefinitions");
  const changes = [...body.matchAll(/^(?:([brs]\S*) |([01xzuwlh-]))(\S+)$/gim)];
  const variables = [...head.matchAll(/\$var (\w+) \d+ (\S+) (.*) \$end/g)];
  return Object.fromEntries(
    variables.map(([, type, code, name]) => {
      const values = changes.filter((m) => m[3] === code).map((m) => m[1] ?? m[2]);
      const number = (v) => (v.includes("x") ? "x" : BigInt.asIntN(v.length - 1, BigInt(`0${v}`)));
      return [name, [type, ...(type === "integer" ? values.map(number) : values)].join(" ")];
    }),
  );
}

function tableOf(...rows) {
  const streams = rows.map(([name, sort, values, labels]) => {
    return { name, role: "local" as const, relevant: true, sort, values, labels };
  });
  return { streams, first: [], calls: [] };
}

test("a waveform has the model's types, whatever the values look like", async (context) => {
  needs(context, "vcd2fst");
  const cwd = folderWith({
    "m.lus": `type mode = enum { Off, On };
node m() returns (whole, part : real; n : int; e : mode; ok : bool);
let
  whole = 2.0 -> 3.0; part = -0.25 -> 1.0 / 3.0; n = -1 -> 7; e = Off -> On; ok = true -> false;
  --%PROPERTY ok;
tel`,
  });
  const { report } = await proveJson(cwd, "m.lus", "--traces", ".");
  expect(report.properties[0].trace.streams).toMatchObject([
    { sort: "Real", values: ["2", "3"] },
    { sort: "Real", values: ["-1/4", "1/3"] },
    { sort: "Int" },
    { sort: "Int", labels: ["Off", "On"] },
    { sort: "Bool" },
  ]);
  expect(throughGtkwave(readFileSync(join(cwd, "m.ok.vcd"), "utf8"))).toEqual({
    whole: "real r2 r3",
    part: "real r-0.25 r0.3333333333333333",
    n: "integer -1 7",
    e: "string sOff sOn",
    ok: "wire 1 0",
  });
  expect(readFileSync(join(cwd, "m.ok.csv"), "utf8").split("\r\n").slice(1)).toEqual([
    "0,2.0,-0.25,-1,Off,true",
    "1,3.0,1/3,7,On,false",
    "",
  ]);
});

test("GTKWave reads huge and unknown values, logic levels, and awkward names", (context) => {
  needs(context, "vcd2fst");
  const table = tableOf(
    ["big", "Int", [`${-(2n ** 31n)}`, `${2n ** 63n}`, "?"]],
    ["far", "Real", [`${3n * 2n ** 2000n + 1n}/${2n ** 2001n}`, "?", "0"]],
    ["flag", "Bool", ["true", "?", "false"]],
    ["pin", "Int", ["U", "1", "Z"], [..."UX01ZWLH-"]],
    ["a b", "Int", ["true", "false", "a $end"], ["true", "false", "a $end"]],
    ["a_b", "Bool", ["true", "true", "true"]],
  );
  expect(throughGtkwave(printVcd(table, "the $end"))).toEqual({
    big: `integer ${-(2n ** 31n)} ${2n ** 63n} x`,
    far: "real r1.5 rnan r0",
    flag: "wire 1 x 0",
    pin: "wire u 1 z",
    a_b_2: "string strue sfalse sa\\040$end",
    a_b: "wire 1",
  });
});

test("a spreadsheet gets a negative decimal as a number, and a formula as text", () => {
  expect(printCsv(tableOf(["=x", "Real", ["-5/4"]]))).toBe("step,'=x\r\n0,-1.25\r\n");
});

test("a decimal is shown only where it is exact", () => {
  const values = ["5/4", "-1/100", "1/3", "7", "Red", `1/${2n ** 64n}`];
  expect(values.map(asDecimal)).toEqual(["1.25", "-0.01", ...values.slice(2)]);
  const exact = fc.property(fc.bigInt(), fc.nat(30), fc.nat(30), (n, twos, fives) => {
    const d = 2n ** BigInt(twos) * 5n ** BigInt(fives);
    const [whole, places] = asDecimal(`${n}/${d}`).split(".");
    return BigInt(whole + places) * d === n * 10n ** BigInt(places.length);
  });
  fc.assert(exact, { seed: 1 });
});
