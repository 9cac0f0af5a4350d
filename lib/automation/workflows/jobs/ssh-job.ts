import type { Work } from "@/lib/automation/ssh";
import { connect } from "@/lib/automation/ssh";
import { decodeText } from "@/lib/formats/text/decode-text";
import { isArgumentOf } from "../definition/job-arguments";
import type { Outcome } from "../engine/run-order";
import { evaluate } from "../expressions/evaluate";
import { matchesWhole } from "../expressions/patterns";
import { asNumber, toText } from "../expressions/values";
import { Arguments } from "./arguments";
import { errorOutputOf, runWork } from "./run-work";
import type { JobCall } from "./runtime";
import { targetOf } from "./ssh-target";

async function workOf({ runtime }: JobCall, args: Arguments): Promise<Work> {
  const command = await args.text("command");
  if (command !== undefined) {
    const commands = command
      .split((await args.text("command_delimiter")) ?? "%%")
      .filter((part) => part.trim());
    return commands.length > 0 ? { commands } : args.refuse("command", "is empty");
  }
  const parameters = (await args.text("command_script_param")) ?? "";
  const script = await args.text("command_script");
  if (script !== undefined) return { script, parameters };
  const file =
    (await args.text("command_script_file")) ??
    args.refuse("command, command_script or command_script_file", "is missing");
  return { script: decodeText(await runtime.readFile(file, "content")), parameters };
}

/** `enc:` and `cs://` values stay as they are, so that exporting everything reveals nothing. */
async function environmentOf({ scope, globals }: JobCall, args: Arguments): Promise<Record<string, string>> {
  if (!(await args.flag("create_env_vars"))) return {};
  const filter = (await args.text("filter_regex")) ?? ".*";
  const names = scope.names.filter(
    (name) => !isArgumentOf("ssh", name) && !name.startsWith("mail.smtp.") && matchesWhole(filter, name),
  );
  const exported = names
    .toReversed()
    .map((name) => [`JS7_VAR_${name.toUpperCase().replace(/\W/g, "_")}`, toText(scope.lookUp(name) ?? null)]);
  const fromResources = Object.entries(scope.resourceEnv).map(([name, value]) => [
    name,
    toText(evaluate(value, scope.lookUp)),
  ]);
  return { ...globals(), ...Object.fromEntries([...fromResources, ...exported]) };
}

async function rulesOf(
  args: Arguments,
): Promise<{ failsOn(exitCode: number): boolean; failsOnStderr: boolean }> {
  const raises = await args.flag("raise_exception_on_error", true);
  const ignoresErrors = await args.flag("ignore_error");
  const ignored = ((await args.text("exit_codes_to_ignore")) ?? "")
    .split(/[;,]/)
    .filter((code) => code.trim())
    .map(
      (code) => asNumber(code) ?? args.refuse("exit_codes_to_ignore", "must be numbers with ; between them"),
    );
  return {
    failsOn: (exitCode) => raises && !ignoresErrors && exitCode !== 0 && !ignored.includes(exitCode),
    failsOnStderr: raises && !(await args.flag("ignore_stderr")),
  };
}

export async function runSshJob(call: JobCall): Promise<Outcome> {
  const args = new Arguments(call);
  const [work, env, rules] = [await workOf(call, args), await environmentOf(call, args), await rulesOf(args)];
  call.masker.addNamed(env);
  const terminal = await args.flag("simulate_shell");
  const ran = await runWork(call, await connect(await targetOf(call, args), call.kill), work, {
    env,
    terminal,
  });
  const { exitCode, stdout, stderr } = ran;
  const values = {
    ...ran.returned,
    returnCode: exitCode,
    exit_code: exitCode,
    std_out: stdout,
    std_err: stderr,
  };
  if (rules.failsOn(exitCode))
    return { values, fault: `The command ended with exit code ${exitCode}${errorOutputOf(ran, call)}` };
  if (stderr && rules.failsOnStderr)
    return { values, fault: `The command wrote to stderr${errorOutputOf(ran, call)}` };
  return { values };
}
