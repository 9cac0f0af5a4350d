import type { Hono } from "hono";
import type { BlankEnv } from "hono/types";
import type { z } from "zod";
import type { ParamsOf, Route } from "./route";
import type { routes } from "./routes";

type AnyRoute = (typeof routes)[number];

type InputOf<Path extends string, Query, Body> = (Path extends `${string}:${string}`
  ? { param: ParamsOf<Path> }
  : unknown) &
  (Query extends z.ZodType ? { query: { [Name in keyof z.input<Query>]?: string } } : unknown) &
  (Body extends z.ZodType ? { json: z.input<Body> } : unknown);

type EndpointOf<One> =
  One extends Route<infer _Verb, infer Path, infer Query, infer Body, infer Out>
    ? {
        input: InputOf<Path, Query, Body> & object;
        output: Out extends z.ZodType ? z.output<Out> : null;
        outputFormat: "json";
        status: 200;
      }
    : never;

type ApiSchema = {
  [Path in AnyRoute["path"]]: {
    [One in Extract<AnyRoute, { path: Path }> as `$${One["method"]}`]: EndpointOf<One>;
  };
};

/** The routes as Hono's typed client wants them: `hc<ApiType>("/api/v1")`. A 204 has the output `null`. */
export type ApiType = Hono<BlankEnv, ApiSchema, "/">;
