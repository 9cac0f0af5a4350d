import { readFileSync } from "node:fs";
import { Command, type ParseOptionsResult } from "commander";
import { KeysteadError, messageOf } from "@/lib/core/errors";

/** keytool's `-storepass:env NAME` and `-storepass:file PATH`. */
function indirectValue(kind: string, reference: string): string {
  if (kind === "env") {
    const value = process.env[reference];
    if (value === undefined)
      throw new KeysteadError("invalid_input", `The environment variable ${reference} is not set.`);
    return value;
  }
  try {
    return (
      readFileSync(reference, "utf8")
        .replace(/^\ufeff/, "")
        .split(/\r?\n/)[0] ?? ""
    );
  } catch (cause) {
    throw new KeysteadError("file_inaccessible", `Cannot read the password file: ${messageOf(cause)}`, {
      cause,
    });
  }
}

/** A command that also takes keytool's spelling: one dash, any letter case, and a dash before the verb. */
export class KeytoolCommand extends Command {
  override createCommand(name?: string): Command {
    return new KeytoolCommand(name);
  }

  override parseOptions(args: string[]): ParseOptionsResult {
    return super.parseOptions(
      this.commands.length > 0 ? this.#withVerbFirst(args) : this.#withLongFlags(args),
    );
  }

  #withVerbFirst(args: string[]): string[] {
    const verbs = this.commands.flatMap((command) => [command.name(), ...command.aliases()]);
    const isValue = (index: number): boolean => /(pass|password|alias|-new)$/i.test(args[index - 1] ?? "");
    const at = args.findIndex(
      (arg, index) => arg.startsWith("-") && verbs.includes(arg.slice(1).toLowerCase()) && !isValue(index),
    );
    return at < 0 ? args : [(args[at] as string).slice(1).toLowerCase(), ...args.toSpliced(at, 1)];
  }

  #withLongFlags([arg, ...rest]: string[]): string[] {
    if (arg === undefined) return [];
    const [, name = "", indirection] = /^--?([\w-]+)(?::(env|file))?$/.exec(arg.toLowerCase()) ?? [];
    if (name === "help") return ["--help"];
    const option = this.options.find(({ long }) => long === `--${name}`);
    const [value, ...afterValue] = rest;
    if (!option) return [arg, ...this.#withLongFlags(rest)];
    if (!option.required || value === undefined) return [`--${name}`, ...this.#withLongFlags(rest)];
    return [
      `--${name}=${indirection ? indirectValue(indirection, value) : value}`,
      ...this.#withLongFlags(afterValue),
    ];
  }
}
