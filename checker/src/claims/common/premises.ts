// A model that can go wrong means nothing where it does.
import { demand } from "../../refusal.ts";
import type { Findings } from "./findings.ts";

/** A derived system that drops a model's premise can thus get no verdict at all. */
export function demandPremises({ models, subject, results }: Findings): void {
  const needed = models.flatMap(({ properties }) => properties.filter((p) => p.isPremise));
  const verdicts = [...results].filter(([, { verdict }]) => verdict !== "unknown");
  const own = verdicts.filter(([index]) => subject?.properties[index].isPremise);
  const valid = own.filter(([, { verdict }]) => verdict === "valid");
  const stands = valid.length >= needed.length || own.length === verdicts.length;
  demand(stands, `no other verdict stands unless "${needed[0]?.name}" is valid`);
}
