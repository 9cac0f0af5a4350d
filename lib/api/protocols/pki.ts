import type { HttpBindings } from "@hono/node-server";
import { Hono } from "hono";
import type { Context } from "@/lib/core/context";
import { KeysteadError } from "@/lib/core/errors";
import { sha256 } from "@/lib/formats/fingerprint";
import { certificatesToPem } from "@/lib/formats/x509/certificate";
import type { OcspReply } from "@/lib/pki/authorities";
import { answerOcsp, certificateOf, currentCrl, requireAuthority } from "@/lib/pki/authorities";
import { readBytes } from "../read-body";
import { problemResponse } from "../serve-route";
import { createAnonymousContext } from "./anonymous-context";

const MAX_OCSP_BYTES = 16 * 1024;

/** A cache may keep it, but has to ask each time: a revocation counts at once. */
function published(
  type: string,
  content: Uint8Array | string,
  headers: Record<string, string> = {},
): Response {
  return new Response(content as BodyInit, {
    headers: {
      "content-type": type,
      "x-content-type-options": "nosniff",
      "cache-control": "public, no-cache, no-transform",
      ...headers,
    },
  });
}

/** RFC 5019 §6.2 */
function cacheHeaders({ der, period }: OcspReply): Record<string, string> {
  if (!period) return {};
  return {
    "cache-control": "max-age=0, public, no-transform, must-revalidate",
    "last-modified": period.thisUpdate.toUTCString(),
    expires: period.nextUpdate.toUTCString(),
    etag: `"${sha256(der)}"`,
  };
}

/** RFC 6960 §A.1. Clients differ in whether they escape the base64, so it is read from the raw address. */
function requestInPath(target: string): Buffer {
  const encoded = target.replace(/^\/pki\/[^/]+\/ocsp\/+|\?.*$/g, "");
  const decode = (_: string, hex: string): string => String.fromCharCode(Number.parseInt(hex, 16));
  return Buffer.from(encoded.replace(/%([\da-f]{2})/gi, decode).replaceAll(" ", "+"), "base64");
}

/** What certificates point to. All of it is public, and signed. */
export function createPkiApp(portal: Context): Hono<{ Bindings: HttpBindings }> {
  const app = new Hono<{ Bindings: HttpBindings }>().basePath("/pki");
  const anonymousContext = createAnonymousContext(portal);

  app.get("/:name/:file{ca\\.crt|ca\\.pem|chain\\.pem}", async (c) => {
    const { name, file } = c.req.param();
    const { db } = await anonymousContext(c.env.incoming, name, "pki");
    const authority = await requireAuthority(db.read, name);
    const certificate = certificateOf(authority);
    if (file === "ca.crt") return published("application/pkix-cert", certificate.der);
    return published(
      "application/x-pem-file",
      file === "ca.pem" ? certificatesToPem([certificate]) : authority.chain,
    );
  });

  app.get("/:name/crl", async (c) => {
    const name = c.req.param("name");
    const { der, number, authorityId } = await currentCrl(
      await anonymousContext(c.env.incoming, name, "pki"),
      name,
    );
    const etag = `"${authorityId}-${number}"`;
    if (c.env.incoming.headers["if-none-match"] === etag) return c.body(null, 304, { etag });
    return published("application/pkix-crl", der, { etag });
  });

  app.on(["GET", "POST"], "/:name/ocsp/*", async (c) => {
    const [name, { incoming }] = [c.req.param("name"), c.env];
    const ctx = await anonymousContext(incoming, name, "pki");
    const isPost = incoming.method === "POST";
    const request = isPost ? await readBytes(incoming, MAX_OCSP_BYTES) : requestInPath(incoming.url ?? "");
    const reply = await answerOcsp(ctx, name, request);
    return published("application/ocsp-response", reply.der, isPost ? {} : cacheHeaders(reply));
  });

  app.notFound(() => {
    const message = "Each authority has /pki/NAME/ca.crt, /ca.pem, /chain.pem, /crl and /ocsp.";
    return problemResponse(portal, new KeysteadError("not_found", message));
  });
  app.onError((error) => problemResponse(portal, error));
  return app;
}
