import type { Machine, Stream, Work, Workspace } from "@/lib/automation/ssh";
import { openUnixWorkspace, openWindowsWorkspace } from "@/lib/automation/ssh";
import { messageOf } from "@/lib/core/errors";
import { readReturnValues } from "./return-values";
import type { JobCall } from "./runtime";

export interface Ran extends Record<Stream, string> {
  /** Of the last command, as are the two streams. */
  exitCode: number;
  returned: Record<string, string>;
}

/** So much of a stream's end is kept for `std_out` and `std_err`. It fits an environment variable. */
const MAX_OUTPUT_LENGTH = 2 ** 15;

async function runParts(
  call: JobCall,
  workspace: Workspace,
  terminal: boolean,
): Promise<Omit<Ran, "returned">> {
  const abandoner = new AbortController();
  let killing: Promise<void> | undefined;
  const kill = (): void => {
    killing = workspace
      .kill(call.job.graceTimeout)
      .catch((error) => call.note(`${messageOf(error)} They may still be running.`))
      .finally(() => abandoner.abort());
  };
  call.kill.addEventListener("abort", kill);
  try {
    let ran = { exitCode: 0, stdout: "", stderr: "" };
    for (const part of workspace.parts) {
      call.kill.throwIfAborted();
      const printed = { stdout: "", stderr: "" };
      const onOutput = (stream: Stream, text: string): void => {
        printed[stream] = (printed[stream] + text).slice(-MAX_OUTPUT_LENGTH);
        call.print(stream, text);
      };
      ran = { exitCode: await part({ terminal, onOutput, abandon: abandoner.signal }), ...printed };
    }
    return ran;
  } finally {
    call.kill.removeEventListener("abort", kill);
    await killing;
  }
}

/** Runs a job's commands or script, leaves nothing behind, and closes the machine. */
export async function runWork(
  call: JobCall,
  machine: Machine,
  work: Work,
  { env = {}, terminal = false }: { env?: Record<string, string>; terminal?: boolean } = {},
): Promise<Ran> {
  try {
    const open = machine.system === "unix" ? openUnixWorkspace : openWindowsWorkspace;
    const workspace = await open(machine, work, env);
    const ran = await runParts(call, workspace, terminal).catch(async (error) => {
      await workspace.close().catch(() => {});
      throw error;
    });
    return { ...ran, returned: readReturnValues(await workspace.close()) };
  } finally {
    machine.close();
  }
}

/** The end of the command's error output, for a failure's message. The very last line alone is often only a summary. */
export function errorOutputOf({ stderr }: Ran, call: JobCall): string {
  const lines = call.masker
    .text(stderr)
    .split(/[\r\n]+/)
    .filter((line) => line.trim())
    .slice(-3)
    .map((line) => line.trim().slice(0, 300).replace(/\.$/, ""));
  return lines.length > 0 ? `: ${lines.join("; ")}.` : ".";
}
