// Names and counts, as text for people and for file systems.

/** A name from a model must not be able to move the cursor, or to draw a line of the report. */
export function printable(text: string): string {
  return text.replace(/[^\t -~]/gu, (character) =>
    /[\p{Cc}\p{Cf}]/u.test(character) ? "\uFFFD" : character,
  );
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`;
}

/** Decimal digits, with commas between the thousands. */
export function grouped(digits: string): string {
  return digits.replace(/\B(?=(\d{3})+$)/g, ",");
}

/** A name that every file system and archive keeps as it is. */
export function portable(name: string): string {
  const plain = name
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "")
    .replace(/[^\w.+-]|\.$/g, "_");
  return plain.slice(-100).replace(/^(?=\.|(con|prn|aux|nul|com\d|lpt\d)(\.|$))/i, "_");
}
