import { constant } from "../expressions/parse-expression";
import { toText } from "../expressions/values";
import { isArgumentOf, jobClasses } from "./job-arguments";
import type { Executable, ExitCodes, Expressions, Job } from "./model";
import type { Part } from "./part";

export const MAX_DURATION_SECONDS = 7 * 24 * 3600;

/** Older files leave default arguments unquoted, so one without a quote, `$` or bracket is its own text. */
export function readDefaults(defaults: Part): Expressions {
  return defaults.each((part) => {
    const { value } = part;
    const isPlain =
      typeof value === "string" &&
      !/^\s*\[|['"$(]|^(true|false)$/.test(value) &&
      String(Number(value)) !== value;
    return isPlain ? constant(value) : part.expression();
  });
}

export function readResourceNames(owner: Part): string[] {
  return owner
    .at("jobResourceNames", "jobResourcePaths")
    .items()
    .map((name) => name.text().replace(/^.*\//, ""));
}

function readExitCodes(part: Part): ExitCodes {
  const codes = part.only("success", "failure").at("success", "failure");
  if (!codes.isGiven) return { meaning: "success", ranges: [[0, 0]] };
  const written = [codes.value ?? null].flat().flatMap((item) => toText(item).split(/[,;]/));
  const ranges = written
    .filter((item) => item.trim() !== "")
    .map((item): [number, number] => {
      const [, from, to = from] =
        /^(-?\d+)(?:\.\.(-?\d+))?$/.exec(item.trim()) ??
        codes.refuse(`"${item}" is no exit code, and no range such as 1..4.`);
      return [Number(from), Number(to)];
    });
  return { meaning: codes.position.endsWith("success") ? "success" : "failure", ranges };
}

function readInternal(executable: Part): Executable {
  const className = executable.only("TYPE", "className", "arguments").at("className");
  const kind = (["ssh", "mail"] as const).find((each) => jobClasses[each] === className.text().trim());
  if (!kind) return className.refuse(`${className.text()} is not supported; SSHJob and MailJob are.`);
  const given = executable.at("arguments").each((part, name) => {
    if (!isArgumentOf(kind, name)) part.notice("This job has no such argument, so it is only a variable.");
    return part.expression();
  });
  return { kind, arguments: given };
}

function readExecutable(job: Part): Executable {
  const executable = job.at("executable");
  const types = ["ShellScriptExecutable", "ScriptExecutable", "InternalExecutable"];
  const type = executable.at("TYPE").word(types);
  if (!types.includes(type))
    executable.refuse(`${type} is not supported; ShellScriptExecutable and InternalExecutable are.`);
  if (type === "InternalExecutable") return readInternal(executable);
  executable.only("TYPE", "script", "env", "returnCodeMeaning");
  const meaning = executable.at("returnCodeMeaning");
  return {
    kind: "shell",
    script: executable.at("script").text(),
    env: executable.at("env").environment(),
    exitCodes: readExitCodes(meaning.isGiven ? meaning : job.at("returnCodeMeaning")),
  };
}

export function readJob(job: Part): Job {
  job.only(
    ...[
      "agentName",
      "agentPath",
      "agentId",
      "executable",
      "defaultArguments",
      "jobResourceNames",
      "jobResourcePaths",
    ],
    ...[
      "timeout",
      "graceTimeout",
      "sigkillDelay",
      "failOnErrWritten",
      "warnOnErrWritten",
      "returnCodeMeaning",
    ],
    ...["parallelism", "taskLimit", "processLimit", "criticality"],
  );
  job
    .at("parallelism", "taskLimit", "processLimit")
    .optional((limit) => limit.notice("Keystead does not limit how many orders run a job at once."));
  const warns = job.at("warnOnErrWritten").flag() ? "warn" : "nothing";
  return {
    agentName: job.at("agentName", "agentPath", "agentId").text(""),
    executable: readExecutable(job),
    defaults: readDefaults(job.at("defaultArguments")),
    resourceNames: readResourceNames(job),
    timeout: job.at("timeout").optional((part) => part.number(0, MAX_DURATION_SECONDS)) || undefined,
    graceTimeout: job.at("graceTimeout", "sigkillDelay").optional((part) => part.number(0, 3600)) ?? 1,
    onStderr: job.at("failOnErrWritten").flag() ? "fail" : warns,
  };
}
