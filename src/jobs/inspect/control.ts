// The variable that `--by` names.
import type { LoadedModel } from "../../languages/common/source.ts";
import { suggestion } from "../../runtime/suggest.ts";
import type { Question } from "../../search/constraints/constraints.ts";
import { isArray } from "../../system/values.ts";
import { streamNamed } from "../../trusted/inspection.ts";
import { type Model, Refusal, type Stream } from "../../trusted/terms.ts";

const MOST_STREAMS = 40;

/** The model's own state: in Lustre the streams of the main node, and else the registers. */
function stateOf({ streams, registers }: Model, language: string): Stream[] {
  if (language === "lustre") {
    return streams.filter(({ name, role }) => role !== "input" && !name.includes("~"));
  }
  const variables = new Map(registers.map(({ variable }) => [variable.name, variable]));
  return streams.flatMap((stream) => {
    const term = variables.get(stream.name);
    return term ? { ...stream, term } : [];
  });
}

/** The answer will stand for one more property, after those of `model`. */
export function questionBy(name: string, model: Model, { language, path }: LoadedModel): Question {
  const stream = streamNamed(model, name);
  if (!stream) {
    const hint = suggestion(
      name,
      model.streams.map((each) => each.name),
    );
    throw new Refusal(`--by ${name}: the model has no such variable${hint}`, { file: path });
  }
  if (stream.term.sort === "Real" || isArray(stream.term)) {
    const message = `--by ${name}: it must be an enumeration, a Boolean or an integer with few values`;
    throw new Refusal(message, { file: path });
  }
  const others = stateOf(model, language).filter((other) => other.name !== name);
  // A machine changes its state only at the end of the ringlet.
  const isMachineState = language === "llfsm" && name === "currentState";
  return {
    property: model.properties.length,
    stream,
    upcoming: isMachineState ? (streamNamed(model, "targetState") as Stream) : stream,
    isTakenLate: language === "lustre",
    others: others.slice(0, MOST_STREAMS),
  };
}
