import { hc } from "hono/client";
import type { ApiType } from "@/lib/api/api-type";
import { send } from "./send";

/** The API's routes, typed by the server's own schemas. Use them through `call`. */
export const api = hc<ApiType>("/api/v1", { fetch: send });

interface Answer<Body> {
  status: number;
  json: () => Promise<Body>;
}

/** Hono puts path parameters into the address as they are, and names may hold any character. */
function withEncodedParams<Args>(args: Args): Args {
  const { param } = (args ?? {}) as { param?: Record<string, string> };
  if (!param) return args;
  const encoded = Object.entries(param).map(([name, value]) => [name, encodeURIComponent(value)]);
  return { ...args, param: Object.fromEntries(encoded) };
}

/** Calls a route and returns its answer. A refusal is thrown as a `KeysteadError`. */
export async function call<Args, Body>(
  route: (args: Args) => Promise<Answer<Body>>,
  ...[args]: undefined extends Args ? [args?: NoInfer<Args>] : [args: NoInfer<Args>]
): Promise<Body> {
  const response = await route(withEncodedParams(args as Args));
  return response.status === 204 ? (undefined as Body) : response.json();
}
