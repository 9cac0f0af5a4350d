import { spawn } from "node:child_process";
import type { Machine } from "@/lib/automation/ssh";
import { exitCodeFor } from "@/lib/automation/ssh";
import { KeysteadError } from "@/lib/core/errors";

function unsupported(): KeysteadError {
  return new KeysteadError(
    "job_failed",
    "Shell jobs run locally on Unix only. Use an SSHJob, or the portal.",
  );
}

/** It lives in `cli`, which the server cannot import: the portal has no way to run a script on its own host. */
export function localMachine(): Machine {
  if (process.platform === "win32") throw unsupported();
  return {
    system: "unix",
    run: (command, { input = "", onOutput, abandon }) =>
      new Promise((resolve, reject) => {
        // A session of its own, as sshd would give it.
        const child = spawn("/bin/sh", ["-c", command], { detached: true });
        for (const stream of ["stdout", "stderr"] as const)
          child[stream].setEncoding("utf8").on("data", (text: string) => onOutput(stream, text));
        abandon?.addEventListener("abort", () => {
          for (const stream of child.stdio) stream?.destroy();
          child.unref();
          reject(new KeysteadError("job_failed", "The command did not end."));
        });
        child.on("error", reject).on("close", (code, signal) => resolve(code ?? exitCodeFor(signal ?? "")));
        child.stdin.on("error", () => {}).end(input);
      }),
    files: () => Promise.reject(unsupported()),
    close() {},
  };
}
