// What the checker uses of node:buffer.
export class Bytes extends Uint8Array {
  override toString(encoding: "utf8" | "latin1" | "hex" = "utf8"): string {
    if (encoding === "utf8") return new TextDecoder("utf-8", { ignoreBOM: true }).decode(this);
    if (encoding === "hex") {
      return Array.from(this, (byte) => byte.toString(16).padStart(2, "0")).join("");
    }
    // What a browser calls latin1 is Windows-1252.
    const pieces: string[] = [];
    for (let start = 0; start < this.length; start += 4096) {
      pieces.push(String.fromCharCode(...this.subarray(start, start + 4096)));
    }
    return pieces.join("");
  }
}

export function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}
