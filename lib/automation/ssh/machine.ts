import { KeysteadError } from "@/lib/core/errors";

export type Stream = "stdout" | "stderr";

export interface CommandOptions {
  input?: string;
  /** Runs it in a pseudo-terminal, which merges the two streams. */
  terminal?: boolean;
  onOutput(stream: Stream, text: string): void;
  /** Stops waiting. It does not end the command. */
  abandon?: AbortSignal;
}

export interface FileAccess {
  makeFolder(path: string): Promise<void>;
  write(path: string, content: string): Promise<void>;
  read(path: string, mostBytes: number): Promise<Buffer>;
}

/** Where commands run: a host behind SSH, or for the command line, this machine. */
export interface Machine {
  system: "unix" | "windows";
  /** Resolves to the exit code, which for a signal is 128 and its number. */
  run(command: string, options: CommandOptions): Promise<number>;
  files(): Promise<FileAccess>;
  close(): void;
}

/** One word for a POSIX shell, whatever it holds. */
export function quote(text: string): string {
  if (text.includes("\0"))
    throw new KeysteadError("job_failed", "A shell cannot take a value with a NUL character.");
  return `'${text.replaceAll("'", "'\\''")}'`;
}

const ANSWER_STARTS = "\nkeystead-answer\n";
const MAX_RESPONSE_LENGTH = 4 * 2 ** 20;
const COMMAND_TIMEOUT = 60_000;

/**
 * Runs one of Keystead's own scripts, and resolves to what it printed. The script travels on standard input, so that
 * `ps` shows none of its values, and in braces, so that none of it runs unless all of it has arrived.
 */
export async function runCommand(
  machine: Machine,
  purpose: string,
  script: string,
  { sudo = false, extraTimeout = 0 } = {},
): Promise<string> {
  const printed = { stdout: "", stderr: "" };
  const code = await machine.run(sudo ? "sudo -n sh -s" : "sh -s", {
    input: `{\nprintf ${quote(ANSWER_STARTS)}\n${script}\n} </dev/null\n`,
    abandon: AbortSignal.timeout(COMMAND_TIMEOUT + extraTimeout),
    onOutput(stream, text): void {
      if (printed[stream].length < MAX_RESPONSE_LENGTH) printed[stream] += text;
    },
  });
  // A login script may have printed something first.
  const start = printed.stdout.indexOf(ANSWER_STARTS);
  if (code === 0 && start >= 0) return printed.stdout.slice(start + ANSWER_STARTS.length);
  const reason =
    printed.stderr.trim().slice(-500) || `the account's shell did not run it (exit code ${code})`;
  throw new KeysteadError("job_failed", `Cannot ${purpose}: ${reason.replace(/\.$/, "")}.`);
}
