import { audit } from "../audit/audit";
import type { Context } from "../context";
import type { Transaction } from "../database/database";
import type { Hook } from "../hooks";
import { answersTo } from "../hooks";

/**
 * One kind of event. Its `Details` are stored in the audit log, so they hold no secret. Its `Facts` go to listeners
 * only, and are never stored: whole rows, or the token for a mail's link.
 */
export interface EventType<Details = unknown, Facts = unknown> {
  /** Never set. It only carries the types. */
  payload?: { details: Details; facts: Facts };
}

/** A feature's closed list of events. A name is `area.what_happened`, and is never changed once released. */
export type EventList = Record<`${string}.${string}`, EventType>;

export type DetailsOf<Type> = Type extends EventType<infer Details> ? Details : never;
type FactsOf<Type> = Type extends EventType<unknown, infer Facts> ? Facts : never;

export interface EmittedEvent<Type = EventType> {
  name: string;
  /** The name of what it happened to. */
  target: string | null;
  details: DetailsOf<Type>;
  facts: FactsOf<Type>;
}

/** Runs in the event's transaction, so what it writes commits with the change or not at all. */
export type Listener = (tx: Transaction, ctx: Context, event: EmittedEvent) => Promise<void>;

export const eventListeners: Hook<Listener> = { name: "event listeners" };

type PayloadOf<Type> = [FactsOf<Type>] extends [undefined]
  ? [DetailsOf<Type>] extends [undefined]
    ? []
    : [details: DetailsOf<Type>]
  : [details: DetailsOf<Type>, facts: FactsOf<Type>];

export type Emit<Events> = <Name extends keyof Events & string>(
  tx: Transaction,
  ctx: Context,
  name: Name,
  target: string | null,
  ...payload: PayloadOf<Events[Name]>
) => Promise<void>;

export function defineEvent<Details extends object | undefined = undefined, Facts = undefined>(): EventType<
  Details,
  Facts
> {
  return {};
}

/** Makes a feature's `emit`, which writes the audit row and then tells the listeners. */
export function emitterOf<Events extends EventList>(events: Events): Emit<Events> {
  return async (tx, ctx, name, target, ...payload) => {
    if (!Object.hasOwn(events, name)) throw new Error(`"${name}" is not in this feature's list of events.`);
    const [details, facts] = payload as [object?, unknown?];
    await audit(tx, ctx, name, target, details);
    for (const listener of answersTo(ctx, eventListeners))
      await listener(tx, ctx, { name, target, details, facts });
  };
}
