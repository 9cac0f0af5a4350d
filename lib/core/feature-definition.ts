import type { Alert } from "./alerts";
import type { ChecklistStep } from "./checklist/schema";
import type { Section } from "./configuration/section";
import { configurationSections } from "./configuration/section";
import type { Context } from "./context";
import type { Prisma, Transaction } from "./database/database";
import type { EventList, Listener } from "./events/emitter";
import { eventListeners } from "./events/emitter";
import type { FilledHook } from "./hooks";
import { fill } from "./hooks";
import type { OutboxHandlers } from "./outbox/run-outbox";
import type { Repeating } from "./repeat";
import { repeat } from "./repeat";
import type { SearchSource } from "./search/search-source";

/** Work that every node runs in the background. */
export type Job = (ctx: Context) => Repeating;

/** What a feature adds to the portal. Each has one in its `feature.ts`, and `lib/features.ts` lists them. */
export interface Feature {
  /** The tables that it owns. `npm run imports` refuses another feature's query of them. */
  tables: Prisma.ModelName[];
  events?: EventList;
  /** Who is told of which event, made with `announce`. */
  notices?: Listener;
  jobs?: Job[];
  /** By the kind of outbox job. */
  outbox?: OutboxHandlers;
  /** Deletes rows that have outlived their use. Runs every few minutes. */
  purgeExpired?(tx: Transaction, now: Date): Promise<void>;
  /** Its lines on the home page, as far as the caller's permissions reach. */
  alerts?(ctx: Context): Promise<Alert[]>;
  /** Its steps in the first-run checklist on the home page, as far as the caller could take them. */
  checklist?(ctx: Context): Promise<ChecklistStep[]>;
  /** The kinds of its records that the command palette finds. */
  search?: SearchSource[];
  /** Its parts of `keystead config export` and `apply`. */
  configuration?: Section[];
  /** Its answers to the questions of the features below it. */
  hooks?: FilledHook[];
}

/** A job that runs at start-up, and again `pause` milliseconds after each end. */
export function every(
  pause: number,
  name: string,
  round: (ctx: Context, stopping: AbortSignal) => Promise<void>,
): Job {
  return (ctx) => repeat(ctx.log, name, pause, (stopping) => round(ctx, stopping));
}

/** What a context needs of these features. */
export function hooksOf(features: Feature[]): FilledHook[] {
  return features.flatMap(({ hooks = [], notices, configuration = [] }) => [
    ...hooks,
    ...(notices ? [fill(eventListeners, notices)] : []),
    ...configuration.map((section) => fill(configurationSections, section)),
  ]);
}
