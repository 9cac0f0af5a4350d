import type { AuthOptions } from "next-auth";
import type { Branding } from "@/lib/core/branding/schema";
import type { ManualPage } from "./manual/read-manual";

export type RunNextAuth = (options: AuthOptions) => Promise<Response>;

/** What the pages may take from the process that serves them. */
export interface RunningServer {
  /** Answers a request to `/api/auth`. next-auth runs only inside Next, so the route hands it in. */
  serveAuth(request: Request, runNextAuth: RunNextAuth): Promise<Response>;
  readManualPage(name: string): Promise<ManualPage | undefined>;
  /** Never fails, so that a page can still say that the database is away. */
  branding(): Promise<Branding>;
}

// Next bundles its own copy of this module, so the two meet on a registered symbol. That keeps the database and
// its native module out of the bundle, which could not load them from a packed install.
const slot = Symbol.for("keystead.running-server");
const shared = globalThis as { [slot]?: RunningServer };

export function announceServer(server: RunningServer): void {
  shared[slot] = server;
}

export function runningServer(): RunningServer {
  const server = shared[slot];
  if (!server)
    throw new Error("The pages run only inside `keystead serve`. Use `npm start` or `npm run dev`.");
  return server;
}
