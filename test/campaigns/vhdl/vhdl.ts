// Random VHDL texts, each run by the reader and by GHDL.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Campaign, Random } from "../campaign.ts";
import type { Verdict } from "./compare.ts";
import { settingsOf, textOf } from "./design.ts";
import { withFlaw } from "./flaws.ts";
import { someDesign } from "./generate.ts";
import { judge, type Readers, type Text } from "./judge.ts";
import { someMachine } from "./machines.ts";
import { shrink } from "./shrink.ts";

export interface Options extends Readers {
  /** How many faults of each kind are shrunk. That takes seconds for each. */
  readonly shrunk?: number;
  /** A folder for the text of each fault, and for the first that is refused for each reason. */
  readonly save?: string;
}

function someText(random: Random): Text {
  const design = someDesign(random);
  return { design: random.oneIn(25) ? withFlaw(random, design) : design };
}

function smallest(text: Text, verdict: Verdict, readers: Readers): [Text, Verdict] {
  const design = shrink(text.design, (designs) => {
    const verdicts = judge(
      designs.map((design) => ({ design })),
      readers,
    );
    return verdicts.map(({ summary }) => summary === verdict.summary);
  });
  return [{ design }, judge([{ design }], readers)[0]];
}

function described({ design, machine }: Text, { summary, detail = "" }: Verdict): string {
  const ports = design.things.filter(({ mode }) => mode === "in");
  const inputs = ports.map(({ name }) => [
    name,
    design.cycles.map(({ inputs }) => inputs.get(name)?.join(",")),
  ]);
  if (design.hasReset)
    inputs.unshift(["the reset", design.cycles.map(({ reset }) => `${Number(reset)}`)]);
  const notes = [
    detail,
    `read with ${JSON.stringify(Object.fromEntries(settingsOf(design)))}`,
    ...inputs.map(([name, words]) => `${name}, by cycle: ${(words as string[]).join(" ")}`),
  ];
  const comments = notes.map((note) => `-- ${note.replaceAll("\n", " ")}\n`).join("");
  return `-- ${summary}\n${textOf(design, "d0")}${comments}${machine ? `-- ${JSON.stringify(JSON.parse(machine))}\n` : ""}`;
}

function againstGhdl(generate: (random: Random) => Text, options: Options): Campaign {
  return (cases, tally) => {
    const texts = cases.map((number) => generate(new Random(number)));
    for (const [i, verdict] of judge(texts, options).entries()) {
      const kind = `${verdict.kind}: ${verdict.summary}`;
      tally.count(verdict.kind);
      tally.count(kind);
      tally.count("values compared", verdict.compared ?? 0);
      const isFault = verdict.kind === "fault";
      const isExample = verdict.kind !== "agrees" && tally.of(kind) === 1;
      if (!isFault && !isExample) continue;
      const isShrunk = isFault && tally.of(kind) <= (options.shrunk ?? 0) && !texts[i].machine;
      const report = isShrunk
        ? described(...smallest(texts[i], verdict, options))
        : described(texts[i], verdict);
      if (options.save) {
        mkdirSync(options.save, { recursive: true });
        writeFileSync(join(options.save, `${verdict.kind}-${cases[i]}.vhd`), report);
      }
      const isShown = isShrunk || !options.save;
      const line = `${verdict.summary}: ${verdict.detail}`;
      if (isFault) tally.fault(cases[i], isShown ? `\n${report}` : line);
    }
  };
}

export function vhdl(options: Options): Campaign {
  return againstGhdl(someText, options);
}

export function machines(options: Options): Campaign {
  return againstGhdl(someMachine, options);
}
