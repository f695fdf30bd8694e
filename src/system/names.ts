// SMT-LIB's symbols: which names may be declared, and how they are written.

function words(text: string): ReadonlySet<string> {
  return new Set(text.trim().split(/\s+/));
}

/** These may be a symbol only between bars. */
const KEYWORDS = words(`
  BINARY DECIMAL HEXADECIMAL NUMERAL STRING exists forall lambda match par assert echo exit pop push
  reset include simplify is update char const`);

/** These have a meaning in every logic with arithmetic, and bars do not take it away. */
const STANDARD = words(`
  ! _ as let true false not and or xor => = distinct ite + - * / ^ < <= > >= div mod abs divisible
  to_real to_int is_int`);

/** What z3 and cvc5 predefine where all their theories are on. */
const PREDEFINED = words(`
  select store eqrange concat extract repeat rotate_left rotate_right zero_extend sign_extend int2bv
  exp sqrt sin cos tan csc sec cot arcsin arccos arctan arccsc arcsec arccot asin acos atan sinh cosh
  tanh asinh acosh atanh pi euler rem div0 mod0 iand implies iff if equals equiv bag tuple pto sep
  wand fp to_fp to_fp_unsigned NaN +oo -oo +zero -zero RNE RNA RTP RTN RTZ roundNearestTiesToEven
  roundNearestTiesToAway roundTowardPositive roundTowardNegative roundTowardZero nil cons head tail
  insert union intersection setminus complement subset default map`);

const PREDEFINED_FAMILIES = /^(bv[a-z2]+$|(bag|fp|int|re|real|rel|sep|seq|set|str|table|tuple)\.)/;
const SIMPLE = /^(?!-\.?\d)[A-Za-z~!$%^&*_+=<>?/-][\w~!@$%^&*+=<>.?/-]*$/;
const COMMAND = /^(check|declare|define|get|set|reset|block)-/;
const UNWRITABLE = /[|\\\p{Cc}]/gu;

export function isPredefined(name: string): boolean {
  return PREDEFINED.has(name) || PREDEFINED_FAMILIES.test(name);
}

/** Whether a script whose logic has only arithmetic and functions may declare this name. */
function isDeclarable(name: string): boolean {
  return /^[^.@]/.test(name) && !STANDARD.has(name) && name.search(UNWRITABLE) < 0;
}

export function quote(name: string): string {
  return SIMPLE.test(name) && !KEYWORDS.has(name) && !COMMAND.test(name) ? name : `|${name}|`;
}

/** Gives out the distinct names of one script. */
export class Names {
  private readonly taken: Set<string>;
  /** For each stem the last suffix tried, so that many equal wishes take linear time. */
  private readonly suffixes = new Map<string, number>();

  constructor(taken: Iterable<string> = []) {
    this.taken = new Set(taken);
  }

  /** Takes exactly this name, if it is free and the standard allows it. */
  take(name: string): boolean {
    if (!isDeclarable(name) || this.taken.has(name)) return false;
    this.taken.add(name);
    return true;
  }

  /** A name that no solver reserves: `wish` where that is one, else one like it. */
  like(wish: string): string {
    if (!isPredefined(wish) && this.take(wish)) return wish;
    const plain = wish.replace(UNWRITABLE, "_");
    return this.numbered(`${/^[.@]/.test(plain) || isPredefined(`${plain}~`) ? "_" : ""}${plain}~`);
  }

  numbered(stem: string): string {
    let suffix = this.suffixes.get(stem) ?? 0;
    do suffix++;
    while (!this.take(`${stem}${suffix}`));
    this.suffixes.set(stem, suffix);
    return `${stem}${suffix}`;
  }

  /** A name for each wish. Those that can be granted are, before any other name is made up. */
  all(wishes: readonly string[]): string[] {
    const granted = wishes.map((wish) => !isPredefined(wish) && this.take(wish));
    return wishes.map((wish, i) => (granted[i] ? wish : this.like(wish)));
  }
}
