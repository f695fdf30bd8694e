import { numeral, Refusal, rational, type Term } from "../../../trusted/terms.ts";
import { LUSTRE_LIMITS } from "./limits.ts";

const DECIMAL = /^(\d*)(?:\.(\d*))?(?:[eE](.+))?$/;
const HEXADECIMAL = /^0x([\da-fA-F]*)(?:\.([\da-fA-F]*))?(?:p(.+))?$/;

/** The exact value of a number token. It is real if it has a point or an exponent. */
export function readNumber(text: string): Term {
  const hexadecimal = HEXADECIMAL.exec(text);
  const [, whole, fraction, exponent] = hexadecimal ?? (DECIMAL.exec(text) as RegExpExecArray);
  const power = Number(exponent ?? 0);
  if (Math.abs(power) > LUSTRE_LIMITS.exponent) {
    throw new Refusal(`this exponent is over the limit of ${LUSTRE_LIMITS.exponent}`);
  }
  if (text.length > LUSTRE_LIMITS.digits) {
    throw new Refusal(`this number is longer than the limit of ${LUSTRE_LIMITS.digits} digits`);
  }
  const digits = BigInt(`${hexadecimal ? "0x" : ""}${whole}${fraction ?? ""}`);
  if (fraction === undefined && exponent === undefined) return numeral(rational(digits), "Int");
  const shift = power - (fraction ?? "").length * (hexadecimal ? 4 : 1);
  const factor = (hexadecimal ? 2n : 10n) ** BigInt(Math.abs(shift));
  return numeral(shift < 0 ? rational(digits, factor) : rational(digits * factor), "Real");
}
