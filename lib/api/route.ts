import { z } from "zod";
import type { Context } from "@/lib/core/context";
import type { ListQuery, Page } from "@/lib/core/paging";
import type { Permission } from "@/lib/core/permissions/tree";
import type { Certificate } from "@/lib/formats/x509/certificate";
import type { CookieJar } from "./cookie-jar";
import { csvOfAllPages } from "./csv";
import type { Download } from "./download";
import type { RateName } from "./rate-limit";

export type Method = "get" | "post" | "put" | "patch" | "delete";

export type ParamsOf<Path extends string> = Path extends `${string}:${infer Name}/${infer Rest}`
  ? Record<Name, string> & ParamsOf<Rest>
  : Path extends `${string}:${infer Name}`
    ? Record<Name, string>
    : Record<never, never>;

type Input = z.ZodType | undefined;
type Parsed<Schema> = Schema extends z.ZodType ? z.output<Schema> : undefined;

/** A JSON answer's schema, "file" for a `Download`, or nothing for 204. */
type Answer = z.ZodType | "file" | undefined;
// biome-ignore lint/suspicious/noConfusingVoidType: a use case that answers nothing returns Promise<void>
type Result<Schema> = Schema extends z.ZodType ? z.output<Schema> : Schema extends "file" ? Download : void;

interface Call<Path extends string, Query, Body> {
  ctx: Context;
  params: ParamsOf<Path>;
  query: Query;
  body: Body;
  cookies: CookieJar;
  /**
   * The client's certificates, leaf first. A browser sends them with any site's request, so they count only with our
   * `Origin`.
   */
  certificates(): Certificate[];
  /**
   * Refuses if the caller has lost a permission since the request began. Writes call it by themselves; a streamed
   * answer must too.
   */
  requireSameCaller(): Promise<void>;
}

/** All there is to know about a route. `serveRoute` enforces it; OpenAPI and the pages' types derive from it. */
export interface Route<
  Verb extends Method = Method,
  Path extends string = string,
  Query extends Input = Input,
  Body extends Input = Input,
  Out extends Answer = Answer,
> {
  method: Verb;
  path: Path;
  summary: string;
  access: "public" | "signed-in" | Permission;
  /** Needs a sign-in from the last five minutes, or an API token with `access` itself among its scopes. */
  fresh?: true;
  /** Public routes count against "public" unless they name a tighter limit. */
  rate?: RateName;
  query?: Query;
  body?: Body;
  /** 64 kB unless set. */
  maxBodyBytes?: number;
  answer?: Out;
  status?: 201;
  run(call: Call<Path, Parsed<Query>, Parsed<Body>>): Promise<NoInfer<Result<Out>>> | NoInfer<Result<Out>>;
}

export function route<
  Verb extends Method,
  Path extends string,
  Query extends Input = undefined,
  Body extends Input = undefined,
  Out extends Answer = undefined,
>(
  definition: Route<Verb, Path, Query, Body, Out>,
): Route<Verb, Path, NoInfer<Query>, NoInfer<Body>, NoInfer<Out>> {
  return definition;
}

interface ListRoute<Path extends string, Query extends z.ZodObject, Item extends z.ZodObject>
  extends Pick<Route<"get", Path>, "path" | "summary" | "access"> {
  query: Query;
  item: Item;
  run(call: Call<Path, z.output<Query>, undefined>): Promise<Page<z.output<Item>>>;
}

type PageSchema<Item extends z.ZodObject> = z.ZodObject<{
  items: z.ZodArray<Item>;
  next: z.ZodNullable<z.ZodString>;
}>;

const formatSchema = z
  .enum(["json", "csv"])
  .optional()
  .describe("`csv` downloads every match, not just one page");

/** A route that answers `{items, next}`, or with `format=csv` the whole list as a spreadsheet. */
export function listRoute<Path extends string, Query extends z.ZodObject, Item extends z.ZodObject>({
  query,
  item,
  run,
  ...rest
}: ListRoute<Path, Query, Item>): Route<"get", Path, Query, undefined, PageSchema<Item>> {
  const definition: Route = {
    ...rest,
    method: "get",
    query: query.extend({ format: formatSchema }),
    answer: z.object({ items: z.array(item), next: z.string().nullable() }),
    run(call: Call<Path, z.output<Query> & ListQuery & { format?: string }, undefined>) {
      if (call.query.format !== "csv") return run(call);
      const name = rest.path.split("/").at(-1) ?? "list";
      return csvOfAllPages(name, Object.keys(item.shape), async (page) => {
        if (page.cursor) await call.requireSameCaller();
        return run({ ...call, query: { ...call.query, ...page } });
      });
    },
  };
  return definition as Route<"get", Path, Query, undefined, PageSchema<Item>>;
}
