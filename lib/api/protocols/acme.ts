import type { HttpBindings } from "@hono/node-server";
import { Hono } from "hono";
import type { Context } from "@/lib/core/context";
import type { ErrorCode } from "@/lib/core/errors";
import type { AcmeReply, SignedRequest } from "@/lib/pki/acme";
import {
  AcmeProblem,
  answerChallenge,
  authenticate,
  changeKey,
  directoryOf,
  downloadCertificate,
  finalize,
  listOrders,
  newAccount,
  newNonce,
  newOrder,
  openAcme,
  readAuthorization,
  readOrder,
  revoke,
  updateAccount,
} from "@/lib/pki/acme";
import { retryHeaders, toProblem } from "../problem";
import { readBytes } from "../read-body";
import { createAnonymousContext } from "./anonymous-context";

const MAX_BODY_BYTES = 64 * 1024;
const ID = ":id{[0-9a-f-]+}";

const resources: Record<string, (request: SignedRequest, id: string, type: string) => Promise<AcmeReply>> = {
  "/new-account": newAccount,
  "/key-change": changeKey,
  "/new-order": newOrder,
  "/revoke-cert": revoke,
  [`/account/${ID}`]: updateAccount,
  [`/account/${ID}/orders`]: listOrders,
  [`/order/${ID}`]: readOrder,
  [`/order/${ID}/finalize`]: finalize,
  [`/order/${ID}/certificate`]: downloadCertificate,
  [`/authorization/${ID}`]: readAuthorization,
  [`/challenge/${ID}/:type`]: answerChallenge,
};

const problemTypes: Partial<Record<ErrorCode, AcmeProblem["type"]>> = {
  rate_limited: "rateLimited",
  name_not_allowed: "rejectedIdentifier",
  key_not_accepted: "badCSR",
  certificate_revoked: "badCSR",
  permission_denied: "unauthorized",
  not_grantable: "unauthorized",
  authority_unavailable: "serverInternal",
};

function toAcmeProblem({ log }: Context, error: unknown): AcmeProblem {
  if (error instanceof AcmeProblem) return error;
  const { code, status, detail } = toProblem(log, error);
  const type = problemTypes[code as ErrorCode];
  return new AcmeProblem(
    type ?? (status >= 500 ? "serverInternal" : "malformed"),
    detail,
    type ? {} : { status },
  );
}

/** RFC 8555, for each authority that has it on. */
export function createAcmeApp(portal: Context): Hono<{ Bindings: HttpBindings }> {
  const app = new Hono<{ Bindings: HttpBindings }>().basePath("/acme/:name");
  const anonymousContext = createAnonymousContext(portal);

  function respond(
    content: string | null,
    status: number,
    given: Record<string, string | undefined>,
  ): Response {
    const headers = { ...given, "cache-control": "no-store", "replay-nonce": newNonce(portal) };
    return new Response(content, { status, headers: Object.entries(headers).filter(([, value]) => value) });
  }

  function refuse(error: unknown): Response {
    const problem = toAcmeProblem(portal, error);
    const headers = {
      "content-type": "application/problem+json",
      location: problem.extras.location,
      ...retryHeaders(error),
    };
    return respond(JSON.stringify(problem), problem.toJSON().status, headers);
  }

  function reply(root: string, { status = 200, location, up, body }: AcmeReply): Response {
    const link = [`<${root}/directory>;rel="index"`, ...(up ? [`<${up}>;rel="up"`] : [])].join(", ");
    const type = typeof body === "string" ? "application/pem-certificate-chain" : body && "application/json";
    const content = typeof body === "object" ? JSON.stringify(body) : (body ?? null);
    return respond(content, status, { "content-type": type, location, link });
  }

  app.get("/:resource{directory|new-nonce}", async (c) => {
    const { name, resource } = c.req.param();
    const acme = await openAcme(await anonymousContext(c.env.incoming, name, "acme"), name);
    if (resource === "directory") return reply(acme.root, { body: directoryOf(acme) });
    return reply(acme.root, { status: c.env.incoming.method === "HEAD" ? 200 : 204 });
  });

  for (const [pattern, run] of Object.entries(resources)) {
    app.all(pattern, async (c) => {
      const [{ name = "", id = "", type = "" }, { incoming }] = [
        c.req.param() as Record<string, string>,
        c.env,
      ];
      const acme = await openAcme(
        await anonymousContext(incoming, name, run === newAccount ? "acmeAccounts" : "acme"),
        name,
      );
      if (incoming.method !== "POST")
        throw new AcmeProblem("malformed", "Use POST, or POST-as-GET.", { status: 405 });
      if (!/^application\/jose\+json\s*(;|$)/i.test(incoming.headers["content-type"] ?? ""))
        throw new AcmeProblem("malformed", "Send Content-Type: application/jose+json.", { status: 415 });
      const path = pattern.replace(ID, id).replace(":type", () => type);
      const request = await authenticate(acme, path, await readBytes(incoming, MAX_BODY_BYTES));
      return reply(acme.root, await run(request, id, type));
    });
  }

  app.notFound(() => refuse(new AcmeProblem("malformed", "Start at /acme/NAME/directory.", { status: 404 })));
  app.onError(refuse);
  return app;
}
