import { randomBytes } from "node:crypto";
import { MINUTE } from "@/lib/core/clock";
import { KeysteadError } from "@/lib/core/errors";
import { decodeText } from "@/lib/formats/text/decode-text";
import { MAX_RETURNED_BYTES, type OpenWorkspace } from "./workspace";

/** Outside quotes a caret makes any sign plain, the quote too. A batch file doubles its percent signs. */
function setLine(name: string, value: string): string {
  if (/[\r\n\0]/.test(value))
    throw new KeysteadError(
      "job_failed",
      `cmd.exe cannot take the line break in ${name}. Leave the variable out, or encode it.`,
    );
  return `set ${name}=${value.replace(/[\^&|<>()"]/g, "^$&").replaceAll("%", "%%")}`;
}

function batch(...lines: string[]): string {
  return `${lines.join("\n")}\n`.replace(/\r?\n/g, "\r\n");
}

function killCommand(folder: string): string {
  const script = `Get-CimInstance Win32_Process | Where-Object CommandLine -like '*${folder}*' | ForEach-Object { taskkill /T /F /PID $_.ProcessId }`;
  return `powershell -NoProfile -EncodedCommand ${Buffer.from(script, "utf16le").toString("base64")}`;
}

/** The folder lies in the account's profile, where both SFTP and commands start. */
export const openWindowsWorkspace: OpenWorkspace = async (machine, work, env) => {
  const folder = `keystead-${randomBytes(8).toString("hex")}`;
  const prologue = [
    "@echo off",
    "chcp 65001 >nul",
    ...Object.entries(env).map(([name, value]) => setLine(name, value)),
    'set "JS7_RETURN_VALUES=%~dp0values"',
  ];
  const commands = "commands" in work ? work.commands : [`call "%~dp0script.cmd" ${work.parameters}`];
  const files = await machine.files();
  await files.makeFolder(folder);
  await files.write(`${folder}/values`, "");
  if ("script" in work) await files.write(`${folder}/script.cmd`, batch(work.script));
  for (const [index, command] of commands.entries())
    await files.write(`${folder}/${index + 1}.cmd`, batch(...prologue, command, "exit /b %ERRORLEVEL%"));
  const quietly = async (command: string): Promise<void> =>
    void (await machine.run(command, { onOutput() {}, abandon: AbortSignal.timeout(MINUTE) }));
  return {
    parts: commands.map(
      (_, index) => (options) => machine.run(`cmd /d /v:off /c ${folder}\\${index + 1}.cmd`, options),
    ),
    kill: () => quietly(killCommand(folder)),
    async close() {
      try {
        return decodeText(await files.read(`${folder}/values`, MAX_RETURNED_BYTES + 1));
      } finally {
        await quietly(`cmd /d /c rmdir /s /q ${folder}`);
      }
    },
  };
};
