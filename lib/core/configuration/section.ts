import { z } from "zod";
import type { Context } from "../context";
import type { Transaction } from "../database/database";
import { KeysteadError } from "../errors";
import type { Hook } from "../hooks";
import { answersTo } from "../hooks";
import { parseInput } from "../parse-input";
import { nameKey, nameSchema } from "../text";
import { about } from "./about";
import type { Change } from "./schema";
import type { SecretReference } from "./secret-references";

export interface Secrets {
  /** The value behind a reference, or undefined to keep what is stored. */
  valueOf(reference: SecretReference | undefined): string | undefined;
  /** Records that a reference has no value, and that no secret is stored for it either. */
  miss(reference: SecretReference): void;
}

/** One top-level key of a configuration file. */
export interface Section {
  key: string;
  /** Sections are exported and applied from the lowest position up, so each may name things of those before it. */
  position: number;
  read(ctx: Context, refer: (kind: string, name: string) => SecretReference): Promise<unknown>;
  /** Whatever needs the network, before the transaction. Resolves to the ids of what was seen to work. */
  check?(ctx: Context, value: unknown, secrets: Secrets): Promise<string[]>;
  /** Changes what differs from `value`, and nothing else. */
  apply(
    tx: Transaction,
    ctx: Context,
    value: unknown,
    secrets: Secrets,
    working: string[],
  ): Promise<Change[]>;
}

export const configurationSections: Hook<Section> = { name: "configuration sections" };

export function sectionsInOrder(ctx: Context): Section[] {
  return answersTo(ctx, configurationSections).sort((a, b) => a.position - b.position);
}

export type Entry = { name: string } & Record<string, unknown>;

const entriesSchema = z.array(z.looseObject({ name: nameSchema })).max(1000);

/** The list of a section whose things have names. */
export async function entriesOf(kind: string, value: unknown): Promise<Entry[]> {
  const entries = await about(`The list of ${kind}s`, () => parseInput(entriesSchema, value));
  const keys = entries.map(({ name }) => nameKey(name));
  const twice = entries.find(({ name }, index) => keys.indexOf(nameKey(name)) < index);
  if (twice) throw new KeysteadError("wrong_contents", `The file has the ${kind} "${twice.name}" twice.`);
  return entries;
}

/** `applyOne` answers with what it changed, if anything. */
export async function applyEach<One extends { name: string }>(
  kind: string,
  entries: One[],
  applyOne: (entry: One) => Promise<Pick<Change, "action" | "details"> | undefined>,
): Promise<Change[]> {
  const changes: Change[] = [];
  for (const entry of entries) {
    const change = await about(`The ${kind} "${entry.name}"`, () => applyOne(entry));
    if (change) changes.push({ action: change.action, kind, name: entry.name, details: change.details });
  }
  return changes;
}
