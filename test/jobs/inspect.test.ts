import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { componentsModel } from "../../bench/families/components.ts";
import { inspected } from "../../src/jobs/inspect/subject.ts";
import { modelOfText } from "../../src/languages/load.ts";
import {
  expectSchema,
  fixture,
  folderWith,
  kcert,
  kcertCheck,
  reportsIn,
} from "../support/command.ts";
import { settleHere } from "../support/prove-here.ts";

const ACCOUNT = fixture("inspect/account.smv");

function faultsOf({ properties }): string[] {
  const faults = properties.filter(({ verdict, certified }) => verdict !== "valid" || !certified);
  return faults.map((p) => `${p.verdict} ${p.check} ${p.name}${p.line ? `:${p.line}` : ""}`);
}

async function inspectText(name: string, text: string) {
  return { properties: await settleHere(await inspected(modelOfText(name, text))) };
}

test("the account's faults are found, drawn and written, and the checker and the audit agree", async () => {
  const cwd = folderWith();
  const flags = ["--json", "--by", "node", "--svg", "a.svg", "--traces", "tests"];
  const { code, stdout } = await kcert(cwd, "inspect", ACCOUNT, ...flags);
  const [report] = reportsIn(stdout);
  expect(code).toBe(1);
  expect(faultsOf(report)).toEqual([
    "falsified start migrated:13",
    "falsified transition collect:24",
    "falsified effect effect of withdraw:18",
    "falsified deadlock no deadlock",
    "falsified livelock no livelock",
    "falsified determinism determinism",
  ]);
  expect(report.properties.at(-1).guards).toEqual(["freeze", "audit"]);
  expect(report.constraints).toEqual({
    opened: "balance >= 0",
    blocked: "balance >= 0",
    audited: "balance >= 1001",
    closed: "balance = 0",
  });
  expect(readFileSync(join(cwd, "a.svg"), "utf8")).toMatch(/fill="red">collect \(dead\)</);
  const live = report.properties.filter((p) => p.check === "transition" && p.verdict === "valid");
  const written = readdirSync(join(cwd, "tests"));
  for (const { name } of live) expect(written).toContain(`account.${name}.csv`);

  const checked = JSON.parse((await kcertCheck(cwd, "account.kcert", "--json")).stdout);
  expectSchema("check-report", checked);
  const brief = ({ name, check, line, verdict }) => ({ name, check, line, verdict });
  expect([checked.claim, checked.properties.map(brief)]).toEqual([
    "inspection",
    report.properties.map(brief),
  ]);
  const audit = await kcert(cwd, "audit", ".", "--html", "a.html", "--junit", "a.xml");
  expect([audit.code, audit.stdout]).toEqual([0, expect.stringContaining("(inspection)")]);
  expect(readFileSync(join(cwd, "a.xml"), "utf8")).toContain('name="collect is falsified"');
  expect(readFileSync(join(cwd, "a.html"), "utf8")).toContain(
    "every reachable state has a successor",
  );

  // The constraint of one value is not one of another.
  const path = join(cwd, "account.kcert/manifest.json");
  const manifest = JSON.parse(readFileSync(path, "utf8"));
  manifest.claims.constraints.values.reverse();
  writeFileSync(path, JSON.stringify(manifest));
  expect((await kcertCheck(cwd, "account.kcert")).stdout).toMatch(/REJECTED: constraints\//);
});

test("advice leaves the exit code, what is fine takes one line, and no property passes for proved", async () => {
  const cwd = folderWith({
    "m.smv": `MODULE main VAR x : boolean;
      ASSIGN init(x) := FALSE; next(x) := case x : TRUE; TRUE : {TRUE, FALSE}; esac;
      INVARSPEC x`,
    "ring.smv": "MODULE main VAR x : boolean; INIT x TRANS next(x) = !x INVARSPEC x",
  });
  const { code, stdout } = await kcert(cwd, "inspect", "m.smv", "ring.smv");
  expect(code).toBe(0);
  expect(stdout).toMatch(/advice +no livelock/);
  expect(stdout).toMatch(/valid +2 transitions, no deadlock +\(certified\)\n +unchecked +x/);
  const gate = ["ring.kcert", "--source", "ring.smv", "--expect", "valid"];
  expect((await kcertCheck(cwd, ...gate)).stdout).toContain("says nothing of the model's own");
  expect((await kcertCheck(cwd, ...gate, "--claim", "inspection")).code).toBe(0);
});

test.for([
  [["--by", "nod"], /no such variable.*node/],
  [["--svg", "a.svg"], /--svg needs --by/],
] as const)("%j is a usage error", async ([flags, message]) => {
  const { code, stderr } = await kcert(folderWith(), "inspect", ACCOUNT, ...flags);
  expect([code, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test("branches of init, of nested cases and of processes are transitions, by their text", async () => {
  const report = await inspectText(
    "m.smv",
    `MODULE main VAR n : 0..3; on : boolean; p : process other(n);
     ASSIGN init(on) := case n = 0 : TRUE; TRUE : FALSE; esac; init(n) := 0;
       next(on) := case (n > 0) & on : case n = 3 : FALSE; TRUE : on; esac; TRUE : on; esac;
     MODULE other(n) ASSIGN next(n) := case !running : 3; n < 2 : n + 1; TRUE : 0; esac;`,
  );
  expect(report.properties.map(({ name }) => name)).toContain("next(on): (n > 0) & on");
  expect(faultsOf(report)).toEqual([
    "falsified transition next(n): !running:4",
    "falsified transition init(on): TRUE:2",
    "falsified transition next(on): n = 3:3",
  ]);
});

test("a way home of any length is shown by a rank, and a counter that only grows is trapped", async () => {
  const text = (down: string) =>
    `MODULE main VAR n : integer; INIT n = 0 TRANS next(n) = n + 1 | n > 0 & next(n) = ${down}`;
  expect(faultsOf(await inspectText("m.smv", text("n - 1")))).toEqual([]);
  expect(faultsOf(await inspectText("m.smv", text("n")))).toEqual([
    "falsified livelock no livelock",
  ]);
});

test("a protocol over a function is inspected", async () => {
  const report = await inspectText(
    "m.smv",
    `MODULE main VAR busy : array integer of boolean; IVAR i : integer;
     INIT busy = CONSTARRAY(typeof(busy), FALSE)
     DEFINE take := i > 0 & !READ(busy, i) & next(busy) = WRITE(busy, i, TRUE);
       wait := next(busy) = busy;
       free := READ(busy, 0) & i = 0 & next(busy) = WRITE(busy, i, FALSE);
     TRANS take | wait | free`,
  );
  expect(faultsOf(report)).toEqual([
    "falsified transition free:5",
    "falsified livelock no livelock",
  ]);
});

test("the disjuncts of VMT have their names and lines, with bit-vectors too", async () => {
  const report = await inspectText(
    "m.vmt",
    `(declare-const x (_ BitVec 2)) (declare-const y (_ BitVec 2))
     (define-fun .x () (_ BitVec 2) (! x :next y))
     (define-fun .init () Bool (! (= x #b00) :init true))
     (define-fun up () Bool (and (bvult x #b10) (= y (bvadd x #b01))))
     (define-fun .trans () Bool (! (or up
       (and (= x #b11) (= y #b00))) :trans true))`,
  );
  expect(faultsOf(report)).toEqual([
    "falsified transition disjunct 2 of trans:6",
    "falsified deadlock no deadlock",
    "falsified livelock no livelock",
  ]);
});

test("an effect that is shown apart from the other components needs the entry for deadlock", async () => {
  const cwd = folderWith({ "m.smv": componentsModel(3) });
  const [report] = reportsIn((await kcert(cwd, "inspect", "m.smv", "--json")).stdout);
  const path = join(cwd, "m.kcert/manifest.json");
  expect(faultsOf(report).map((fault) => fault.replace(/:\d+/, ""))).toEqual([
    ...[0, 1, 2].map((i) => `falsified transition a${i}.collect`),
    "falsified livelock no livelock",
  ]);
  const manifest = JSON.parse(readFileSync(path, "utf8"));
  const { claims } = manifest;
  claims.inspection = claims.inspection.filter(({ property }) => property !== "no deadlock");
  writeFileSync(path, JSON.stringify(manifest));
  expect((await kcertCheck(cwd, "m.kcert")).stdout).toContain("rests on there being no deadlock");
});

test("Lustre's modes, branches and conditions are checked, and prove warns of those never reached", async () => {
  const cwd = folderWith();
  const model = fixture("inspect/cruise.lus");
  const [report] = reportsIn(
    (await kcert(cwd, "inspect", model, "--json", "--by", "engaged")).stdout,
  );
  expect(faultsOf(report)).toEqual([
    "falsified transition racing:6",
    "falsified transition then of if wish > 125:14",
    "falsified provided target > 120:16",
  ]);
  expect(report.constraints.false).toBe("target = 0");
  const { code, stderr } = await kcert(cwd, "prove", model);
  expect(code).toBe(0);
  expect(stderr).toMatch(/:6: warning: the mode racing is never active/);
  expect(stderr).toMatch(/:16: warning: the condition target > 120 is never met/);
});

test("a branch of Lustre is taken only where its value is used", async () => {
  const report = await inspectText(
    "m.lus",
    `node main(c : bool) returns (n, m : int); let
       n = 0 -> if pre n > 5 then 0 else if c then 1 else 0;
       if c then m = if not c then 1 else 2; else m = 0 -> pre (if c then 3 else 4); fi
     tel`,
  );
  expect(faultsOf(report).filter((fault) => !fault.includes("livelock"))).toEqual([
    "falsified transition then of if pre n > 5:2",
    "falsified transition then of if not c:3",
  ]);
});

test("a machine's dead transition and the state behind it are found", async () => {
  const { code, stdout } = await kcert(
    folderWith(),
    "inspect",
    fixture("Crossing.machine"),
    "--json",
  );
  const [report] = reportsIn(stdout);
  expect(code).toBe(1);
  expect(faultsOf(report)[0]).toBe("falsified transition Warning -> Overdue when waited = 3:129");
  expect(report.findings).toEqual([{ message: "state Overdue is never reached", certified: true }]);
});

test("a model that can go wrong gets no other verdict", async () => {
  const text = "MODULE main VAR n : 0..2; ASSIGN init(n) := 0; next(n) := case TRUE : n + 1; esac;";
  const { properties } = await inspectText("m.smv", text);
  expect(properties.map(({ verdict }) => verdict)).toEqual([
    "unknown",
    "unknown",
    "unknown",
    "falsified",
  ]);
});

test("a move that init rules out for the first step does not show that there is no deadlock", async () => {
  const text = (init: string) => `
    (declare-fun x () Bool) (declare-fun x.n () Bool) (declare-fun i () Bool) (declare-fun j () Bool)
    (define-fun .x () Bool (! x :next x.n))
    (define-fun .init () Bool (! (and (not x) (not ${init})) :init true))
    (define-fun .trans () Bool (! (and i (= x.n (not x))) :trans true))`;
  const deadlock = async (init: string) => {
    const { properties } = await inspectText("m.vmt", text(init));
    return properties.find(({ name }) => name === "no deadlock").verdict;
  };
  expect([await deadlock("i"), await deadlock("j")]).toEqual(["unknown", "valid"]);
});
