// From a model's names to VHDL identifiers, which ignore case and allow no punctuation.

/** The reserved words of VHDL-2008 and VHDL-2019, in lower case. */
export const RESERVED: ReadonlySet<string> = new Set(
  `abs access after alias all and architecture array assert assume assume_guarantee attribute begin
  block body buffer bus case component configuration constant context cover default disconnect
  downto else elsif end entity exit fairness file for force function generate generic group guarded
  if impure in inertial inherit inout is label library linkage literal loop map mod nand new next
  nor not null of on open or others out package parameter port postponed private procedure process
  property protected pure range record register reject release rem report restrict
  restrict_guarantee return rol ror select sequence severity shared signal sla sll sra srl strong
  subtype then to transport type unaffected units until use variable view vmode vpkg vprop vunit
  wait when while with xnor xor`.split(/\s+/),
);

/** What the emitted text itself mentions, or the checker's reader lets nothing hide. */
const PREDEFINED: ReadonlySet<string> = new Set(
  `boolean clk false ieee integer natural resize rising_edge rst rtl shift_right signed std
  std_logic std_logic_vector to_integer to_signed to_unsigned true unsigned work`.split(/\s+/),
);

/**
 * What a design that uses the package also sees of the standard packages. Two such names hide each
 * other, unless both are values of enumerations or functions.
 */
const STANDARD = new Set(
  `big_endian bit bit_vector boolean_vector character copyrightnotice delay_length file_open_kind
  file_open_status fs hr integer_vector min ms ns positive ps real real_vector sec severity_level
  std_ulogic std_ulogic_vector string time time_vector u_signed u_unsigned unresolved_signed
  unresolved_unsigned us ux01 ux01z x01 x01z`.split(/\s+/),
);

/** `counter~1.x~pre[2]` is `counter2_x_pre_2`. */
export function identifier(name: string): string {
  const words = name
    .replace(/~(\d+)(?=(\[\d+\])*\.[^\d])/g, (_, call) => (call === "0" ? "" : `${+call + 1}`))
    .split(/[^A-Za-z0-9]+/)
    .filter((word) => word !== "");
  return (/^[A-Za-z]/.test(words[0] ?? "") ? words : ["n", ...words]).join("_").slice(0, 200);
}

/** The identifiers of one declarative region. */
export class Names {
  readonly #taken: Set<string>;
  readonly #spokenFor: ReadonlySet<string>;

  /** `own` are the names that the model uses: nothing that is made up takes one of them. */
  constructor(own: readonly string[], taken: Iterable<string> = []) {
    this.#spokenFor = new Set(own.map((name) => name.toLowerCase()));
    this.#taken = new Set([...taken].map((name) => name.toLowerCase()));
  }

  #take(name: string): boolean {
    const key = name.toLowerCase();
    if (RESERVED.has(key) || PREDEFINED.has(key) || this.#taken.has(key)) return false;
    this.#taken.add(key);
    return true;
  }

  /** A name of the model: itself if VHDL allows that, and else one made from `otherwise`. */
  keep(name: string, otherwise = name): string {
    return identifier(name) === name && this.#take(name) ? name : this.invent(otherwise);
  }

  /** The same for a name that a package exports. */
  keepInPackage(name: string, otherwise: string): string {
    return STANDARD.has(name.toLowerCase()) ? this.invent(otherwise) : this.keep(name, otherwise);
  }

  /** A new name: `base`, or the first of `base_1`, `base_2`, … that is free. */
  invent(base: string, from = 0): string {
    const stem = identifier(base);
    for (let i = from; ; i++) {
      const name = i === 0 ? stem : `${stem}_${i}`;
      if (!this.#spokenFor.has(name.toLowerCase()) && this.#take(name)) return name;
    }
  }
}

export interface Flattened {
  /** The stream or register, with the prefix of its instance. */
  readonly whole: string;
  /** The scalar within it: a string for a field, and a number for an element. */
  readonly path: readonly (string | number)[];
}

/** Undoes the flattening of a record, a tuple or an array into scalars. */
export function unflatten(name: string): Flattened {
  const [whole] = /^(?:[^.%]+~\d+(?:\[\d+\])*\.)*(?:%ghost\.|%global\.)?[^.[]+/.exec(name) ?? [
    name,
  ];
  const steps = name.slice(whole.length).matchAll(/\.([^.[]+)|\[(\d+)\]/g);
  return { whole, path: [...steps].map(([, field, index]) => field ?? Number(index)) };
}
