// fSMV: a model, and after it features that change it. They are composed in their order into one SMV
// model, which has a frozen variable for each. What a feature introduces stays on its lines, as a
// module that the changed one includes with ISA.
import { refuse, type Token } from "../../../trusted/smv-tokens.ts";
import { guard, impose, treat } from "./changes.ts";
import { Edits } from "./edits.ts";
import {
  keyOf,
  type ModuleOutline,
  modulesOf,
  type Section,
  type Span,
  splitBefore,
  statementsOf,
  tokensOf,
} from "./outline.ts";
import { beginsFeature, type Change, type FeatureSyntax, parseFeature } from "./parse.ts";

const MAIN = "main";
/** Stands between a feature's name and a module's, in the name of what the one adds to the other. */
const ADDS_TO = "#";

class Composition {
  readonly edits: Edits;
  private readonly modules: ReadonlyMap<string, ModuleOutline>;
  private readonly feature: string;
  /** The modules that need to see the feature's variable. */
  private readonly seeing = new Set([MAIN]);

  constructor(
    text: string,
    base: Span,
    private readonly syntax: FeatureSyntax,
  ) {
    this.edits = new Edits(text);
    this.modules = new Map(modulesOf(base).map((module) => [module.name.text, module]));
    this.feature = syntax.name.text;
  }

  private moduleNamed(name: string, at: Token): ModuleOutline {
    return this.modules.get(name) ?? refuse(at, `there is no module ${name} before this feature`);
  }

  /** With what earlier features have added to it. */
  private sectionsOf(name: string, at: Token): Section[] {
    const added = [...this.modules].filter(([other]) => other.endsWith(ADDS_TO + name));
    return [this.moduleNamed(name, at), ...added.map(([, module]) => module)].flatMap(
      ({ sections }) => sections,
    );
  }

  private addTo(name: string, at: Token, text: string): void {
    this.edits.append(this.moduleNamed(name, at).last, ` ${text}`);
  }

  demandRequired(): void {
    const namesIn = (sections: readonly Section[]): Span[] =>
      [
        ...statementsOf(sections, ["VAR", "IVAR", "FROZENVAR"], ":"),
        ...statementsOf(sections, ["DEFINE"], ":="),
      ].map(([name]) => name);
    for (const { module, at, sections } of this.syntax.required) {
      const known = new Set(namesIn(this.sectionsOf(module, at)).map(keyOf));
      const parameters = this.moduleNamed(module, at).header.map(({ text }) => text);
      for (const name of namesIn(sections)) {
        if (known.has(keyOf(name)) || parameters.includes(name[0].text)) continue;
        refuse(
          name[0],
          `${this.feature} requires ${keyOf(name)}, which ${module} does not declare`,
        );
      }
    }
  }

  /** Returns the tokens that stay where they are. */
  introduce(): Set<Token> {
    const { edits, feature, syntax } = this;
    const kept: Token[] = [];
    const extended = new Set<string>();
    for (const { module, at, header, sections } of syntax.introduced) {
      for (const { head, body } of sections) kept.push(head, ...body);
      if (!this.modules.has(module) && module !== MAIN) {
        kept.push(...header);
        continue;
      }
      if (extended.has(module))
        refuse(at, `${feature} has already introduced something in ${module}`);
      if (sections.length === 0) continue;
      extended.add(module);
      this.seeing.add(module);
      guard(edits, feature, sections);
      edits.wrap([sections[0].head], `MODULE ${feature}${ADDS_TO}${module} `, "");
      this.addTo(module, at, `ISA ${feature}${ADDS_TO}${module}`);
    }
    return new Set(kept);
  }

  change(): void {
    const { edits, feature, syntax } = this;
    const imposed = new Map<string, Change[]>();
    for (const change of syntax.changes) {
      const { module, verb, target } = change;
      this.seeing.add(module);
      const key = `${module} ${keyOf(target)}`;
      if (verb.text === "TREAT") treat(edits, feature, change, this.sectionsOf(module, verb));
      else imposed.set(key, [...(imposed.get(key) ?? []), change]);
    }
    for (const changes of imposed.values()) {
      const [{ module, verb }] = changes;
      const assignment = impose(edits, feature, changes, this.sectionsOf(module, verb));
      if (assignment) this.addTo(module, verb, assignment);
    }
  }

  /** `main` declares the variable, and each module on the way to one that needs it passes it on. */
  declare(): void {
    const { edits, feature, seeing, syntax } = this;
    this.addTo(MAIN, syntax.name, `FROZENVAR ${feature} : boolean;`);
    const extend = (list: Span): void => {
      const last = list[list.length - 1];
      if (last.text !== ")") edits.wrap([last], "", `(${feature})`);
      else edits.replace([last], `${list.at(-2)?.text === "(" ? "" : ", "}${feature})`);
    };
    for (const name of seeing) {
      if (name === MAIN) continue;
      extend(this.moduleNamed(name, syntax.name).header);
      for (const [owner, { sections }] of this.modules) {
        for (const [, type] of statementsOf(sections, ["VAR"], ":")) {
          if (type[type[0].text === "process" ? 1 : 0]?.text !== name) continue;
          extend(type);
          seeing.add(owner.slice(owner.lastIndexOf(ADDS_TO) + 1));
        }
      }
    }
  }
}

/** The text with its first feature composed, or nothing if it has none. */
function withFirstFeature(file: string, text: string): string | undefined {
  const tokens = tokensOf(file, text);
  const [base, span] = splitBefore(tokens, (_, at) => beginsFeature(tokens, at));
  if (!span) return undefined;
  const syntax = parseFeature(span);
  const composition = new Composition(text, base, syntax);
  composition.demandRequired();
  const kept = composition.introduce();
  composition.change();
  composition.declare();
  composition.edits.replace(
    span.filter((token) => !kept.has(token)),
    "",
  );
  return composition.edits.result();
}

/** A text with no feature is returned as it is. */
export function composeFeatures(file: string, text: string): string {
  if (!/\b(REQUIRE|INTRODUCE|CHANGE)\b/.test(text)) return text;
  for (let composed = text; ; ) {
    const next = withFirstFeature(file, composed);
    if (next === undefined) return composed;
    composed = next;
  }
}
