import { type JobResource, type Parameter, parameterTypes, type Workflow } from "./model";
import { type Part, readJson } from "./part";
import { readInstructions } from "./read-instructions";
import { readDefaults, readJob, readResourceNames } from "./read-job";

function requireType(root: Part, wanted: string): void {
  const type = root.at("TYPE").word([wanted], wanted);
  if (type !== wanted) root.refuse(`This is a ${type}, not a ${wanted}.`);
}

function readType(part: Part): Parameter["type"] {
  const name = (typeof part.value === "object" ? part.at("TYPE") : part).word(parameterTypes);
  return (
    parameterTypes.find((type) => type === name) ??
    part.refuse(`The type must be one of ${parameterTypes.join(", ")}.`)
  );
}

/** `final` is either the value itself, or a switch that makes the default final. */
function readParameter(part: Part): Parameter {
  const final = part.only("type", "default", "final", "listParameters", "message").at("final");
  const isSwitch = typeof final.value === "boolean" || !final.isGiven;
  const value = isSwitch ? part.at("default") : final;
  if (final.value === true && !value.isGiven) final.refuse("A final variable needs a value.");
  return {
    type: part.at("type").optional(readType),
    default: value.optional((given) => given.expression()),
    final: !isSwitch || final.value === true,
  };
}

/** Reads a `.workflow.json`, and refuses by name and position whatever Keystead would not run. */
export function readWorkflow(source: string): Workflow {
  const root = readJson(source);
  requireType(root, "Workflow");
  root.only(
    "TYPE",
    "timeZone",
    "orderPreparation",
    "orderRequirements",
    "jobResourceNames",
    "jobResourcePaths",
    "instructions",
    "jobs",
  );
  if (!root.at("instructions").isGiven) root.refuse("This is no workflow: it has no instructions.");
  const preparation = root.at("orderPreparation", "orderRequirements").only("parameters", "allowUndeclared");
  const jobs = root.at("jobs").each(readJob);
  return {
    title: root.at("title").text(""),
    timeZone: root.at("timeZone").optional((zone) => zone.text()),
    parameters: preparation.at("parameters").each(readParameter),
    allowUndeclared: preparation.at("allowUndeclared").flag(true),
    resourceNames: readResourceNames(root),
    instructions: readInstructions(root.at("instructions"), { jobs, inCatch: false }),
    jobs,
    notices: root.notices,
  };
}

export function readJobResource(source: string): JobResource {
  const root = readJson(source);
  requireType(root, "JobResource");
  root.only("TYPE", "arguments", "variables", "env");
  return { arguments: readDefaults(root.at("arguments", "variables")), env: root.at("env").environment() };
}
