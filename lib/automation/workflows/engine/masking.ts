import { toText, type Value, type Variables } from "../expressions/values";

const MASK = "********";
/** Hiding every "1" would make a log unreadable, and show what the secret is. */
const MIN_SECRET_LENGTH = 3;
/** All output is searched for each, so a host must not be able to return any number of them. */
const MAX_SECRET_LINES = 2000;
const MAX_LINE_LENGTH = 2 ** 16;

export function isSecretName(name: string): boolean {
  return /passw(or)?d|passphrase|secret|token|(^|[._-])(pass|pwd?)$|(api|private)[._-]?key$/i.test(name);
}

/** Hides the secrets that an order has met. It adds to the list that it is given, which the order stores. */
export class Masker {
  constructor(private readonly secrets: string[]) {}

  /** Line by line, since output is masked so, and a terminal changes the line ends. */
  add(secret: string): void {
    const lines = secret.split(/[\r\n]+/).map((line) => line.trim());
    const known = new Set(this.secrets);
    const added = [...new Set(lines)].filter((line) => line.length >= MIN_SECRET_LENGTH && !known.has(line));
    this.secrets.push(...added.slice(0, Math.max(MAX_SECRET_LINES - this.secrets.length, 0)));
    this.secrets.sort((a, b) => b.length - a.length);
  }

  addNamed(variables: Variables): void {
    for (const [name, value] of Object.entries(variables))
      if (isSecretName(name) && typeof value !== "boolean") this.add(toText(value));
  }

  /** The result also suits a database, which takes no NUL. */
  text(text: string): string {
    // A job that fills the list must not thereby unmask the secrets that no longer fit.
    if (this.secrets.length >= MAX_SECRET_LINES) return text.replace(/[^\r\n]+/g, MASK);
    return this.secrets
      .reduce((masked, secret) => masked.replaceAll(secret, MASK), text)
      .replaceAll("\0", "\ufffd")
      .toWellFormed();
  }

  variables(variables: Variables): Variables {
    const hide = (value: Value): Value => {
      if (typeof value === "string") return this.text(value);
      if (Array.isArray(value)) return value.map(hide);
      return typeof value === "object" && value ? this.variables(value) : value;
    };
    return Object.fromEntries(
      Object.entries(variables).map(([name, value]) => [name, isSecretName(name) ? MASK : hide(value)]),
    );
  }

  /** Passes on whole lines, so that a secret that arrives in two pieces is still found. */
  stream(emit: (masked: string) => void): { write(text: string): void; end(): void } {
    let pending = "";
    const release = (length: number): void => {
      if (length > 0) emit(this.text(pending.slice(0, length)));
      pending = pending.slice(Math.max(length, 0));
    };
    return {
      write: (text) => {
        pending += text;
        release(Math.max(pending.lastIndexOf("\n"), pending.lastIndexOf("\r")) + 1);
        if (pending.length <= MAX_LINE_LENGTH) return;
        pending = this.text(pending);
        release(pending.length - (this.secrets[0]?.length ?? 0));
      },
      end() {
        if (pending) pending += "\n";
        release(pending.length);
      },
    };
  }
}
