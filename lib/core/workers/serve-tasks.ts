import { deserialize, serialize } from "node:v8";
import { KeysteadError } from "../errors";

/** Functions of plain data. They have no context, and so no database. */
export type Tasks = Record<string, (...args: never[]) => unknown>;

export type Outcome<Result> = { result: Result } | Pick<KeysteadError, "code" | "message" | "fields">;

/** Makes a worker's default export: the other end of `offload`. */
export function serveTasks(tasks: Tasks): (call: Uint8Array) => Promise<Buffer> {
  return async (call) => {
    const [name, args]: [string, never[]] = deserialize(call);
    try {
      return serialize({ result: await tasks[name]?.(...args) });
    } catch (error) {
      if (!(error instanceof KeysteadError)) throw error;
      return serialize({ code: error.code, message: error.message, fields: error.fields });
    }
  };
}
