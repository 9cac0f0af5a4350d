import { KeysteadError, messageOf } from "@/lib/core/errors";
import { constant, type Expression, parseExpression } from "../expressions/parse-expression";
import { asBoolean, asNumber, own, type Value } from "../expressions/values";
import type { Expressions } from "./model";

const MAX_SOURCE_LENGTH = 2 ** 20;
const MAX_DEPTH = 100;

/** Fields that JS7 writes into a file, and that have no effect on a run. */
const remarks = ["title", "documentationName", "path", "name", "version", "versionId", "$schema"];

function isObject(value: Value | undefined): value is { [name: string]: Value } {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** An unsupported option that is off or empty can safely be ignored. */
function isUnset(value: Value): boolean {
  return !value || (typeof value === "object" && Object.keys(value).length === 0);
}

/** A value in a JSON file that knows its position, and so can say what is wrong where. */
export class Part {
  constructor(
    readonly value: Value | undefined,
    readonly position: string,
    readonly notices: string[],
  ) {}

  get isGiven(): boolean {
    return this.value !== undefined && this.value !== null;
  }

  refuse(fault: string): never {
    throw new KeysteadError("workflow_invalid", this.position ? `${this.position}: ${fault}` : fault);
  }

  notice(remark: string): void {
    this.notices.push(`${this.position}: ${remark}`);
  }

  private expected(kind: string): never {
    this.refuse(this.isGiven ? `This must be ${kind}.` : `This is missing; it must be ${kind}.`);
  }

  private get members(): { [name: string]: Value } {
    if (!this.isGiven) return {};
    return isObject(this.value) ? this.value : this.expected("a JSON object");
  }

  /** A member, under its name or the one that an older dialect gives it. */
  at(name: string, ...olderNames: string[]): Part {
    const [used = name, second] = [name, ...olderNames].filter(
      (each) => own(this.members, each) !== undefined,
    );
    if (second) this.refuse(`${used} and ${second} mean the same. Keep one.`);
    return new Part(own(this.members, used), this.position ? `${this.position}.${used}` : used, this.notices);
  }

  only(...known: string[]): this {
    for (const [name, value] of Object.entries(this.members))
      if (!known.includes(name) && !remarks.includes(name) && !isUnset(value))
        this.at(name).refuse(`Keystead does not support "${name}" here.`);
    return this;
  }

  each<Item>(read: (part: Part, name: string) => Item): Record<string, Item> {
    return Object.fromEntries(Object.keys(this.members).map((name) => [name, read(this.at(name), name)]));
  }

  items(): Part[] {
    if (!this.isGiven) return [];
    if (!Array.isArray(this.value)) this.expected("a list");
    return this.value.map((item, index) => new Part(item, `${this.position}[${index}]`, this.notices));
  }

  optional<Item>(read: (part: Part) => Item): Item | undefined {
    return this.isGiven ? read(this) : undefined;
  }

  text(fallback?: string): string {
    if (!this.isGiven && fallback !== undefined) return fallback;
    if (typeof this.value !== "string") this.expected("text");
    return this.value.includes("\0") || !this.value.isWellFormed()
      ? this.expected("text without NUL")
      : this.value;
  }

  /** The known word that it spells, in whatever case, or else its own text. */
  word(known: readonly string[], fallback?: string): string {
    const text = this.text(fallback).trim();
    return known.find((each) => each.toLowerCase() === text.toLowerCase()) ?? text;
  }

  flag(fallback = false): boolean {
    return this.isGiven ? (asBoolean(this.value ?? null) ?? this.expected("true or false")) : fallback;
  }

  number(least: number, most: number): number {
    const number = asNumber(this.value ?? null) ?? Number.NaN;
    return number >= least && number <= most ? number : this.expected(`a number from ${least} to ${most}`);
  }

  expression(): Expression {
    if (!this.isGiven) this.expected("an expression");
    if (typeof this.value !== "string" || this.value.trim() === "") return constant(this.value ?? null);
    try {
      return parseExpression(this.value);
    } catch (error) {
      this.refuse(messageOf(error));
    }
  }

  expressions(): Expressions {
    return this.each((part) => part.expression());
  }

  environment(): Expressions {
    return this.each((part, name) =>
      /^[a-z_]\w*$/i.test(name)
        ? part.expression()
        : part.refuse("An environment variable's name has only letters, digits and _."),
    );
  }
}

function requireShallow(value: Value, depth = 0): void {
  if (depth > MAX_DEPTH) throw new KeysteadError("workflow_invalid", "The file is nested too deeply.");
  if (typeof value === "object")
    for (const inner of Object.values(value ?? {})) requireShallow(inner, depth + 1);
}

/** For an unexpected token the parser gives no position, so this finds the shortest start that has one. */
function offsetOfFault(json: string, message: string): number {
  const stated = /at position (\d+)(?: \(line \d+ column \d+\))?$/.exec(message)?.[1];
  if (stated) return Number(stated);
  let [sound, faulty] = [0, json.length];
  while (faulty - sound > 1) {
    const middle = (sound + faulty) >> 1;
    try {
      JSON.parse(json.slice(0, middle));
      sound = middle;
    } catch (error) {
      if (messageOf(error).startsWith("Unexpected token")) faulty = middle;
      else sound = middle;
    }
  }
  return sound;
}

export function readJson(source: string): Part {
  if (source.length > MAX_SOURCE_LENGTH)
    throw new KeysteadError("too_large", "A workflow or job resource can have at most 1 MiB.");
  const json = source.replace(/^\ufeff/, "");
  let value: Value;
  try {
    value = JSON.parse(json);
  } catch (error) {
    const line = json.slice(0, offsetOfFault(json, messageOf(error))).split(/\r\n|\r|\n/).length;
    // The parser's message may quote the file, with a password in it.
    const reason = messageOf(error).replace(/(?: in JSON)? at position.*|, (\.\.\.)?".*/s, "");
    throw new KeysteadError(
      "workflow_invalid",
      `This is not JSON in line ${line}: ${reason.toWellFormed()}.`,
    );
  }
  requireShallow(value);
  const root = new Part(value, "", []);
  return isObject(value) ? root : root.refuse("The file must hold one JSON object.");
}
