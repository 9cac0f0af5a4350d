import { counted } from "@/lib/core/counted";
import type { Instruction, Workflow } from "../definition/model";
import { blocksOf } from "../engine/positions";
import type { Outline } from "./schema";

function describe({ jobs }: Workflow, instruction: Instruction): Omit<Outline[number], "position" | "depth"> {
  if (instruction.type === "Execute") {
    const job = jobs[instruction.jobName];
    const type = job?.executable.kind ?? "shell";
    return { type, title: instruction.jobName, detail: type === "shell" ? `on ${job?.agentName}` : "" };
  }
  const { type } = instruction;
  if (type === "If") return { type, title: type, detail: instruction.written };
  const detail =
    type === "Try" && instruction.maxTries ? `at most ${counted(instruction.maxTries, "time")}` : "";
  return { type, title: type, detail };
}

/** What a page draws. It has no script and no argument, so those who only view see no password. */
export function outlineOf(
  workflow: Workflow,
  instructions = workflow.instructions,
  prefix = "",
  depth = 0,
): Outline {
  return instructions.flatMap((instruction, index) => [
    { position: `${prefix}${index}`, depth, ...describe(workflow, instruction) },
    ...blocksOf(instruction).flatMap(({ name, title, instructions: inner }): Outline => {
      const position = `${prefix}${index}/${name}`;
      const isFirst = name === "then" || name === "try";
      const heading: Outline =
        isFirst || inner.length === 0
          ? []
          : [{ position, depth: depth + 1, type: "block", title, detail: "" }];
      return [...heading, ...outlineOf(workflow, inner, `${position}/`, depth + 1)];
    }),
  ]);
}
