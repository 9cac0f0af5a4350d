import type { CommandOptions, Machine } from "./machine";

/** What a job has to run: commands for the account's shell, or one script with its parameters. */
export type Work = { commands: string[] } | { script: string; parameters: string };

export const MAX_RETURNED_BYTES = 2 ** 20;

/** A private folder on a machine, with a job's commands, their environment and the file for return values. */
export interface Workspace {
  /** One for each command. Each resolves to its exit code. */
  parts: ((options: CommandOptions) => Promise<number>)[];
  /** Ends all that the job has started: politely, and after `grace` seconds by force. */
  kill(grace: number): Promise<void>;
  /** Removes the folder. Resolves to the return values' text, with one byte too many if they pass the limit. */
  close(): Promise<string>;
}

export type OpenWorkspace = (machine: Machine, work: Work, env: Record<string, string>) => Promise<Workspace>;
