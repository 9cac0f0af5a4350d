import { KeysteadError } from "../errors";

/** Says which part of a file an error is about. Its field paths would point into no form, so they become words. */
export async function about<Result>(subject: string, work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof KeysteadError) || error.kind === "internal") throw error;
    const faults = error.fields.map(({ path, message }) => (path ? `${path}: ${message}` : message));
    const code = error.code === "invalid_input" ? "wrong_contents" : error.code;
    throw new KeysteadError(code, `${subject}: ${faults.join(" ") || error.message}`, { cause: error });
  }
}
