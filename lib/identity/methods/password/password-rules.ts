// NIST SP 800-63B-4, section 3.1.1.2: a length and a blocklist, but no rules on kinds of character, and no expiry.
import type { ZxcvbnFactory } from "@zxcvbn-ts/core";
import { fieldError } from "@/lib/core/errors";
import { loginPaths, type PolicyService } from "../../login/policy";

const MIN_GUESSES = 1e7;

/** Judging takes time that grows faster than the length. */
const LENGTH_JUDGED = 48;

/** 15 where the password can open a session alone, and 8 where it cannot. */
export function minPasswordLength(services: PolicyService[], serviceId: string): number {
  const paths = loginPaths(services).filter((path) => path.some(({ id }) => id === serviceId));
  return paths.length > 0 && paths.every((path) => path.length > 1) ? 8 : 15;
}

let judge: Promise<ZxcvbnFactory> | undefined;

/** The word lists take memory, which a portal without passwords need not spend. */
async function loadJudge(): Promise<ZxcvbnFactory> {
  const { ZxcvbnFactory } = await import("@zxcvbn-ts/core");
  const { dictionary, adjacencyGraphs } = await import("@zxcvbn-ts/language-common");
  return new ZxcvbnFactory({ dictionary, graphs: adjacencyGraphs, l33tMaxSubstitutions: 20 });
}

/** `context` holds the names that anyone who knows the account would try. They count for nothing. */
export async function requireGoodPassword(
  password: string,
  shortest: number,
  context: string[],
): Promise<void> {
  const characters = [...password.normalize("NFC")];
  if (characters.length < shortest) {
    throw fieldError(
      "password",
      `Use at least ${shortest} characters. A few words will do.`,
      "password_too_short",
    );
  }
  judge ??= loadJudge();
  const words = [...context, "keystead"].flatMap((text) => text.match(/[\p{L}\p{N}]{4,}/gu) ?? []);
  const known = new RegExp(words.sort((a, b) => b.length - a.length).join("|"), "giu");
  const rest = characters.join("").replace(known, "");
  const { guesses } = (await judge).check(rest.slice(0, LENGTH_JUDGED));
  if (guesses >= MIN_GUESSES) return;
  throw fieldError(
    "password",
    "This is a common password, a simple pattern or made of your own names. Choose another.",
    "password_too_common",
  );
}
