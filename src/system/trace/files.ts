import { join } from "node:path";
import type { TraceTable } from "../../results/report.ts";
import { writeOutput } from "../../runtime/output-file.ts";
import { portable } from "../../runtime/text.ts";
import { printCsv } from "./csv.ts";
import { printVcd } from "./vcd.ts";

/** Writes each trace as MODEL.PROPERTY.vcd and .csv. A name that is taken gets a number. */
export class TraceFolder {
  private readonly taken = new Set<string>();

  constructor(private readonly folder: string) {}

  write(model: string, property: string, table: TraceTable): void {
    const stem = `${portable(model)}.${portable(property)}`;
    let name = stem;
    for (let n = 2; this.taken.has(name.toLowerCase()); n++) name = `${stem}-${n}`;
    this.taken.add(name.toLowerCase());
    writeOutput(join(this.folder, `${name}.vcd`), printVcd(table, model));
    writeOutput(join(this.folder, `${name}.csv`), printCsv(table));
  }
}
