import { constants } from "node:os";
import { buffer } from "node:stream/consumers";
import { promisify } from "node:util";
import type { Client, SFTPWrapper } from "ssh2";
import { KeysteadError } from "@/lib/core/errors";
import type { CommandOptions, FileAccess, Machine } from "./machine";

export function exitCodeFor(signal: string): number {
  return 128 + (constants.signals[signal as NodeJS.Signals] ?? 0);
}

function run(client: Client, command: string, options: CommandOptions): Promise<number> {
  const { input = "", terminal, onOutput, abandon } = options;
  return new Promise((resolve, reject) => {
    const lose = (cause?: unknown): void =>
      reject(
        new KeysteadError("job_failed", "The connection was lost before the command had ended.", { cause }),
      );
    abandon?.addEventListener("abort", lose, { once: true });
    try {
      client.exec(command, { pty: terminal ? { term: "dumb", cols: 200 } : undefined }, (error, channel) => {
        if (error)
          return reject(
            new KeysteadError("job_failed", `The host refused to run a command: ${error.message}.`),
          );
        channel.setEncoding("utf8").on("data", (text: string) => onOutput("stdout", text));
        channel.stderr.setEncoding("utf8").on("data", (text: string) => onOutput("stderr", text));
        channel.on("error", lose).on("close", (code?: number | null, signal?: string) => {
          if (typeof code === "number") resolve(code);
          else if (signal) resolve(exitCodeFor(signal));
          else lose();
        });
        channel.end(input);
      });
    } catch (cause) {
      lose(cause);
    }
  });
}

function overSftp(sftp: SFTPWrapper): FileAccess {
  return {
    makeFolder: (path) => promisify<string, void>(sftp.mkdir.bind(sftp) as never)(path),
    write: (path, content) =>
      promisify<string, string, void>(sftp.writeFile.bind(sftp) as never)(path, content),
    read: (path, mostBytes) => buffer(sftp.createReadStream(path, { start: 0, end: mostBytes - 1 })),
  };
}

export function remoteMachine(client: Client, system: Machine["system"]): Machine {
  return {
    system,
    run: (command, options) => run(client, command, options),
    files: async () => overSftp(await promisify(client.sftp.bind(client))()),
    close(): void {
      client.end();
      client.destroy();
    },
  };
}
