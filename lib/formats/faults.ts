import { KeysteadError } from "@/lib/core/errors";

export function truncated(): KeysteadError {
  return new KeysteadError("file_truncated", "The file is cut off. Copy or download it again, in full.");
}

export function damaged(detail: string, cause?: unknown): KeysteadError {
  return new KeysteadError("file_damaged", `The file is damaged: ${detail}.`, { cause });
}

export function unsupported(what: string, advice = ""): KeysteadError {
  return new KeysteadError("format_unsupported", `Keystead does not support ${what}. ${advice}`.trim());
}

/** For a password that did not open the file; `undefined` means that none was given. */
export function passwordFault(password: string | undefined): KeysteadError {
  const [code, message] =
    password === undefined
      ? (["password_required", "This file needs a password."] as const)
      : (["wrong_password", "The password is wrong, or the file was altered after it was saved."] as const);
  return new KeysteadError(code, message, { fields: [{ path: "password", message }] });
}

/** Runs a reader over a part that may be malformed without spoiling the whole. */
export function unlessDamaged<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof KeysteadError) return undefined;
    throw error;
  }
}
