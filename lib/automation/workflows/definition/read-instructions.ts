import { own, toText } from "../expressions/values";
import type { Branch, Instruction, Job } from "./model";
import type { Part } from "./part";
import { MAX_DURATION_SECONDS, readDefaults } from "./read-job";

interface Surroundings {
  jobs: Record<string, Job>;
  inCatch: boolean;
}

const types = ["Execute.Named", "If", "Try", "Retry", "Fork", "Fail", "Finish", "ImplicitEnd"];
const MAX_BRANCHES = 32;

function readBlock(block: Part, around: Surroundings): Instruction[] {
  return readInstructions(block.only("instructions").at("instructions"), around);
}

function readBranches(list: Part, { jobs }: Surroundings): Branch[] {
  const ids = new Set<string>();
  if (list.items().length > MAX_BRANCHES) list.refuse(`A fork can have at most ${MAX_BRANCHES} branches.`);
  return list.items().map((branch) => {
    const id = branch.only("id", "workflow").at("id").text();
    if (ids.has(id)) branch.at("id").refuse(`Two branches are named "${id}".`);
    ids.add(id);
    const workflow = branch.at("workflow").only("instructions", "result");
    return {
      id,
      instructions: readInstructions(workflow.at("instructions"), { jobs, inCatch: false }),
      result: workflow.at("result").expressions(),
    };
  });
}

function readInstruction(part: Part, around: Surroundings): Instruction {
  const type = part.at("TYPE").word(types);
  const having = (...names: string[]): Part => part.only("TYPE", "label", ...names);
  const message = part.at("message").optional((given) => given.expression());
  switch (type) {
    case "Execute.Named": {
      const jobName = having("jobName", "defaultArguments").at("jobName").text();
      if (!own(around.jobs, jobName)) part.at("jobName").refuse(`The workflow has no job "${jobName}".`);
      return { type: "Execute", jobName, arguments: readDefaults(part.at("defaultArguments")) };
    }
    case "If": {
      const predicate = having("predicate", "then", "else").at("predicate");
      return {
        type,
        predicate: predicate.expression(),
        written: toText(predicate.value ?? null),
        ifTrue: readBlock(part.at("then"), around),
        ifFalse: readBlock(part.at("else"), around),
      };
    }
    case "Try":
      return {
        type,
        body: readBlock(having("try", "catch", "maxTries", "retryDelays").at("try"), around),
        handler: readBlock(part.at("catch"), { ...around, inCatch: true }),
        maxTries: part.at("maxTries").optional((given) => given.number(1, 1000)),
        retryDelays: part
          .at("retryDelays")
          .items()
          .map((delay) => delay.number(0, MAX_DURATION_SECONDS)),
      };
    case "Retry":
      return around.inCatch ? having() && { type } : part.refuse("Retry belongs in a catch block.");
    case "Fork":
      return { type, branches: readBranches(having("branches", "joinIfFailed").at("branches"), around) };
    case "Fail":
      return {
        type,
        message,
        values: having("message", "namedValues", "uncatchable")
          .at("namedValues")
          .each(({ value }) => value ?? null),
        uncatchable: part.at("uncatchable").flag(),
      };
    case "Finish":
      return { type, message, unsuccessful: having("message", "unsuccessful").at("unsuccessful").flag() };
    default:
      return part.refuse(`The instruction ${type} is not supported.`);
  }
}

export function readInstructions(list: Part, around: Surroundings): Instruction[] {
  return list
    .items()
    .filter((part) => part.at("TYPE").word(types) !== "ImplicitEnd")
    .map((part) => ({
      ...readInstruction(part, around),
      label: part.at("label").optional((label) => label.text()),
    }));
}
