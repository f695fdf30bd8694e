// The claims of a refinement, honest and forged. The forger has the best proofs that there are.
import { expect, test } from "vitest";
import { openCertificate } from "../../checker/src/certificate/files.ts";
import { check } from "../../checker/src/check.ts";
import { follow, readChoices, sidesOf } from "../../checker/src/claims/refinement/follower.ts";
import { inclusionOf } from "../../checker/src/claims/refinement/inclusions.ts";
import { pairStreams } from "../../checker/src/claims/refinement/pairing.ts";
import { matchOf, observationsOf } from "../../checker/src/claims/refinement/unmatched.ts";
import { parseTrace } from "../../checker/src/methods/replay.ts";
import { equiv } from "../../src/index.ts";
import { refined, smv } from "../jobs/refines/support.ts";
import {
  type Draft,
  induction,
  type Outline,
  outcome,
  read,
  traceText,
  vmt,
  withTexts,
  write,
} from "./certificates.ts";
import { prove } from "./prover.ts";

const FILES = ["source/a/impl.vmt", "source/b/spec.vmt"];
const OPEN = /ends with a branch still open/;

function about(impl: Outline, spec: Outline) {
  const sources = [vmt(impl), vmt(spec)];
  const systems = sources.map(read);
  const { links } = pairStreams(systems, ["vmt", "vmt"], []);
  const draft = (entry: object, texts: Draft["texts"]): Draft => ({
    models: FILES.map((file) => ({ language: "vmt", file })),
    claims: { refinement: { pairs: [] }, inclusions: [{ model: 0, ...entry }] },
    texts: { [FILES[0]]: sources[0], [FILES[1]]: sources[1], ...texts },
  });
  return { inclusion: inclusionOf(systems, links, 0), draft };
}

function following(impl: Outline, spec: Outline, strategy: string, lemmas: string[] = []): Draft {
  const { inclusion, draft } = about(impl, spec);
  const sides = sidesOf(inclusion);
  const system = follow(sides, readChoices(sides, strategy, "s.smt2"));
  const { claim, texts } = induction(system, system.properties[0].term, ["%property0", ...lemmas]);
  return draft({ strategy: "s.smt2", induction: claim }, { "s.smt2": strategy, ...texts });
}

function unmatched(impl: Outline, spec: Outline, run: object): Draft {
  const { inclusion, draft } = about(impl, spec);
  const text = traceText(run);
  const proof = prove(matchOf(inclusion, observationsOf(inclusion, parseTrace(text, "t.json"))));
  return draft(
    { unmatched: { trace: "t.json", proof: "p.tesc" } },
    { "t.json": text, "p.tesc": proof },
  );
}

const verdict = (draft: Draft): Promise<string> => outcome(write(draft, { format: 2 }));
const withClaims = (draft: Draft, claims: Draft["claims"]): Draft => ({
  ...draft,
  claims: { ...draft.claims, ...claims },
});

const TOGGLE = { state: "o", init: "(not o)", trans: "(= o+ (not o))" };
const ANY = { state: "o", init: "(not o)" };
const COPY = "(first spec.o impl.o) (choose spec.o+ impl.o+)";
const STAYS_LOW = { steps: 2, first: { o: "false" }, inputs: { "o+": ["false", "false"] } };

test("both answers are accepted, with what was compared", async () => {
  const report = await check(write(following(TOGGLE, ANY, COPY), { format: 2 }));
  expect(report).toMatchObject({
    accepted: true,
    claim: "refinement",
    scope: "source",
    properties: [{ name: "refines", verdict: "valid" }],
    pairing: { inputs: [], observed: [["o", "o"]], hidden: [] },
    runs: "unknown",
  });
  expect(await check(write(unmatched(ANY, TOGGLE, STAYS_LOW), { format: 2 }))).toMatchObject({
    properties: [{ name: "refines", verdict: "falsified" }],
    runs: { atLeast: 2 },
  });
  expect(await outcome(following(TOGGLE, ANY, COPY))).toMatch(/unknown in format 1/);
});

test.for<[string, Outline, string]>([
  ["transition relation", TOGGLE, COPY],
  ["initial condition", { state: "o", init: "o" }, COPY],
  ["a relation with no move at all", { state: "o", trans: "false" }, COPY],
  ["a relation with no first state", { state: "o", init: "false" }, COPY],
  ["observed value", ANY, "(first spec.o false) (choose spec.o+ false)"],
  ["first value, where the strategy leaves it open", { state: "o" }, "(choose spec.o+ impl.o+)"],
])("nothing is assumed of the specification: %s", async ([, spec, strategy]) => {
  expect(await verdict(following(ANY, spec, strategy))).toMatch(OPEN);
});

test("an input that is chosen anew for the move must still show the same", async () => {
  const impl = { state: "o", inputs: "i", init: "(not o)", trans: "(= o+ (not i))" };
  const spec = { ...impl, trans: "(= o+ i)" };
  const strategy = "(first spec.o false) (choose spec.i impl.i) (choose spec.o+ impl.o+)";
  for (const move of ["", "(choose %move.spec.i (not impl.i))"]) {
    expect(await verdict(following(impl, spec, strategy + move))).toMatch(OPEN);
  }
});

test("a move counts only where the implementation makes it, and may see the next input", async () => {
  const stuck = { state: "o", init: "(not o)", trans: "false" };
  expect(await verdict(following(stuck, stuck, COPY))).toBe("accepted");
  const strategy = "(first spec.o impl.o) (choose spec.o+ %next.impl.o)";
  expect(await verdict(following({ inputs: "o" }, { state: "o" }, strategy))).toBe("accepted");
});

test.for<[string, RegExp]>([
  [`(choose impl.o+ false) ${COPY}`, /only the specification's choices/],
  [`(choose impl.i false) ${COPY}`, /only the specification's choices/],
  [`(choose %start false) ${COPY}`, /only the specification's choices/],
  [
    `(first impl.o false) (choose spec.o+ false)`,
    /impl\.o is no free first value of the specification/,
  ],
  ["(first spec.o (not spec.o)) (choose spec.o+ false)", /a first value cannot mention spec\.o/],
  ["(first spec.o impl.o+) (choose spec.o+ false)", /a first value cannot mention impl\.o\+/],
  ["(choose spec.o+ (not spec.o+))", /the choice of a move cannot mention spec\.o\+/],
  ["(choose spec.o+ spec.u)", /the choice of a move cannot mention spec\.u/],
  ["(first spec.o false)", /does not choose spec\.o\+/],
  ["(choose spec.o+ 1)", /another sort/],
  [`(declare-const m Bool) (next m m) ${COPY}`, /no register of its own/],
])("the strategy %s is refused", async ([strategy, reason]) => {
  const honest = following(
    { ...TOGGLE, inputs: "i" },
    { ...ANY, inputs: "u" },
    `(choose spec.u true) ${COPY}`,
  );
  expect(await verdict(honest)).toBe("accepted");
  expect(
    await verdict(withTexts(honest, { "s.smt2": `(choose spec.u true) ${strategy}` })),
  ).toMatch(reason);
});

test.for(["impl.o+", "%next.impl.i"])(
  "what a step shows cannot depend on %s, which a last step lacks",
  async (term) => {
    const honest = following(
      { ...TOGGLE, inputs: "i" },
      { ...ANY, inputs: "u" },
      `(choose spec.u true) ${COPY}`,
    );
    const forged = withTexts(honest, { "s.smt2": `(choose spec.u ${term}) ${COPY}` });
    expect(await verdict(forged)).toMatch(/the choice of an input cannot mention/);
  },
);

test("a run that the specification matches in any way is no refutation", async () => {
  const hidden = { state: "o h", init: "(not o)", trans: "(= o+ h)" };
  expect(await verdict(unmatched(ANY, hidden, STAYS_LOW))).toMatch(OPEN);
  // Its last step needs no successor.
  const short = { state: "o h", init: "(and (not o) h)", trans: "(and h (not h+))" };
  expect(await verdict(unmatched(ANY, short, STAYS_LOW))).toMatch(OPEN);
  const longer = { steps: 3, first: { o: "false" }, inputs: { "o+": ["false", "false", "false"] } };
  expect(await verdict(unmatched(ANY, short, longer))).toBe("accepted");
});

test("the trace must be a run of the implementation", async () => {
  const forged = withTexts(unmatched(ANY, TOGGLE, STAYS_LOW), { [FILES[0]]: vmt(TOGGLE) });
  expect(await verdict(forged)).toMatch(/t\.json: step 0: the transition relation is false/);
});

test("the models cannot change places, and the claims must fit together", async () => {
  const honest = following(TOGGLE, ANY, COPY);
  const [entry] = honest.claims.inclusions as object[];
  const refutation = { unmatched: { trace: "s.smt2", proof: "s.smt2" } };
  const forgeries: [Draft, RegExp][] = [
    [{ ...honest, models: honest.models.toReversed() }, /\.tesc/],
    [
      withClaims(honest, { inclusions: [{ ...entry, model: 1 }] }),
      /about the runs of the first model/,
    ],
    [withClaims(honest, { inclusions: [entry, entry] }), /occurs twice/],
    [withClaims(honest, { inclusions: [] }), /claims nothing/],
    [withClaims(honest, { inclusions: [{ model: 0 }] }), /either a strategy or an unmatched run/],
    [
      withClaims(honest, { inclusions: [{ ...entry, induction: undefined }] }),
      /either an induction or sets/,
    ],
    [withClaims(honest, { inclusions: [{ ...entry, ...refutation }] }), /two answers/],
    [
      withClaims(honest, { traces: [{ property: "refines", file: "s.smt2" }] }),
      /traces cannot stand beside/,
    ],
    [
      withClaims(honest, { premises: [{ property: "refines", trace: "s.smt2" }] }),
      /no premise refines/,
    ],
    [
      withClaims(honest, { refinement: { pairs: [["o", "p"]] } }),
      /the specification has no stream p/,
    ],
    [
      { ...honest, models: [honest.models[0]], claims: { inclusions: [entry] } },
      /only a refinement or an equivalence/,
    ],
  ];
  for (const [draft, reason] of forgeries) expect(await verdict(draft)).toMatch(reason);
});

/** A certificate that kcert wrote, as a draft. */
function draftOf(directory: string): Draft {
  const { manifest, read } = openCertificate(directory);
  const texts = Object.fromEntries([...manifest.files.keys()].map((file) => [file, read(file)]));
  return { models: manifest.models, claims: { ...manifest.claims }, texts };
}

test("the premise of each model must be proved", async () => {
  const model = smv(
    "VAR n : 0..1; m : 0..1;",
    "ASSIGN init(n) := 0; init(m) := 0; next(m) := 1 - m; next(n) := m = 0 ? n + 1 : 0;",
  );
  const honest = draftOf((await refined({ "a.smv": model, "b.smv": model })).out);
  expect(await verdict(honest)).toBe("accepted");
  const [one] = honest.claims.premises as object[];
  expect(await verdict(withClaims(honest, { premises: [one] }))).toMatch(/no other verdict stands/);
  expect(await verdict(withClaims(honest, { premises: [one, one] }))).toMatch(/occurs twice/);
});

test("sets must answer, and are about this specification", async () => {
  const files = { "a.vmt": vmt(TOGGLE), "b.vmt": vmt(ANY) };
  const honest = draftOf((await refined(files, { engines: ["bdd"] })).out);
  expect(await verdict(honest)).toBe("accepted");
  const other = vmt({ ...ANY, trans: "(= o+ o)" });
  expect(await verdict(withTexts(honest, { "source/b/b.vmt": other }))).toMatch(/proof\.tesc/);
  const silent = { ...JSON.parse(honest.texts["refines/derivation.json"]), answers: [null] };
  expect(
    await verdict(withTexts(honest, { "refines/derivation.json": JSON.stringify(silent) })),
  ).not.toBe("accepted");
});

test("an equivalence has the scope `source` only with both inclusions", async () => {
  const { folder, impl, spec } = await refined({ "a.vmt": vmt(TOGGLE), "b.vmt": vmt(TOGGLE) });
  await equiv(impl, spec, { out: `${folder}/both`, jobs: 1 });
  const honest = draftOf(`${folder}/both`);
  const [first, second] = honest.claims.inclusions as object[];
  const scopeWith = (inclusions: object[]) =>
    check(write(withClaims(honest, { inclusions }), { format: 2 }));
  expect(await scopeWith([first, second])).toMatchObject({ scope: "source" });
  expect(await scopeWith([second])).toMatchObject({ scope: "common-runs" });
  for (const forged of [
    [first, first],
    [first, { ...second, model: 2 }],
  ]) {
    expect(await scopeWith(forged)).toMatchObject({
      accepted: false,
      reason: expect.stringContaining("there is no model"),
    });
  }
});
