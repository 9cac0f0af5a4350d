// What would be lost if the person left now. Every way out asks here first.

export type UnsavedKind = "input" | "secret";

export interface Unsaved {
  kind: UnsavedKind;
  /** The dialogs, sheets and tabs that it is inside of. */
  scopes: readonly string[];
}

/** Picks what one way out would take with it. */
export type Affected = (unsaved: Unsaved) => boolean;

export interface Question {
  kind: UnsavedKind;
  affected: Affected;
  leave: () => void;
}

const entries = new Set<Unsaved>();
const listeners = new Set<() => void>();
let question: Question | undefined;

const everything: Affected = () => true;

export function inScope(scope: string): Affected {
  return ({ scopes }) => scopes.includes(scope);
}

/** Another query keeps the page and its own form, but can close a sheet or switch a tab. */
export function affectedByMove(from: URL, to: URL): Affected {
  if (from.pathname !== to.pathname) return everything;
  return ({ scopes }) => from.search !== to.search && scopes.length > 0;
}

function announce(): void {
  for (const listener of listeners) listener();
}

export function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

export function hasUnsaved(affected = everything): boolean {
  return [...entries].some(affected);
}

export function openQuestion(): Question | undefined {
  return question;
}

/** Leaves at once if nothing would be lost, and otherwise once the person agrees. */
export function askBeforeLeaving(leave: () => void, affected = everything): void {
  const lost = [...entries].filter(affected);
  const kind = lost.some((unsaved) => unsaved.kind === "secret") ? "secret" : "input";
  question = lost.length > 0 ? { kind, affected, leave } : undefined;
  announce();
  if (lost.length === 0) leave();
}

export function askBeforeGoingTo(href: string, go: () => void): void {
  const here = new URL(window.location.href);
  askBeforeLeaving(go, affectedByMove(here, new URL(href, here)));
}

export function answer(leaves: boolean): void {
  const answered = question;
  question = undefined;
  announce();
  if (leaves) answered?.leave();
}

/** A save that ends while the question is open settles it, or turns it into one about the secret that it brought. */
function askAgain(): void {
  if (question) askBeforeLeaving(question.leave, question.affected);
}

/** Returns the way to withdraw it. */
export function register(unsaved: Unsaved): () => void {
  entries.add(unsaved);
  announce();
  return () => {
    entries.delete(unsaved);
    announce();
    // By then React has also registered what takes its place.
    queueMicrotask(askAgain);
  };
}

/** Before loading another document with the person's consent, so that the browser does not ask a second time. */
export function abandonUnsaved(): void {
  entries.clear();
  announce();
}
