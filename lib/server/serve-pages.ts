import { randomBytes } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { type IncomingMessage, Server, type ServerResponse } from "node:http";
import path from "node:path";
import { format } from "node:util";
import { mayUseCookies, originMissing } from "@/lib/api/check-origin";
import { createAddressReader } from "@/lib/api/client-address";
import { CookieJar } from "@/lib/api/cookie-jar";
import { pinAddress } from "@/lib/api/pin-address";
import { createAnonymousContext } from "@/lib/api/protocols/anonymous-context";
import type { RateName } from "@/lib/api/rate-limit";
import { noBranding } from "@/lib/core/branding/branding";
import { readBranding } from "@/lib/core/branding/read-branding";
import type { Config } from "@/lib/core/config";
import { anonymousActor, type Context } from "@/lib/core/context";
import { KeysteadError } from "@/lib/core/errors";
import { packageRoot } from "@/lib/core/package-root";
import { readManualPage, readManualPicture } from "./manual/read-manual";
import { announceServer } from "./running-server";
import { serveAuth } from "./serve-auth";

export interface Pages {
  serve(request: IncomingMessage, response: ServerResponse): Promise<void>;
  close(): Promise<void>;
}

/** Only next-auth's small forms are posted to Next. */
const MAX_FORM_BYTES = 16 * 1024;

/** Carries the client's address through Next, which keeps no socket. Whatever a client sends in it is replaced. */
const ADDRESS_HEADER = "x-keystead-address";

function contentSecurityPolicy(nonce: string, dev: boolean): string {
  return [
    "default-src 'self'",
    `script-src 'nonce-${nonce}' 'strict-dynamic'${dev ? " 'unsafe-eval'" : ""}`,
    // Radix positions with style attributes, and mail previews consist of them.
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join("; ");
}

/** Next answers a stray percent sign in a path with a 500. */
function isDecodable(url: string): boolean {
  try {
    decodeURIComponent(url.replace(/\?.*/s, ""));
    return true;
  } catch {
    return false;
  }
}

function rateOf(url: string): RateName | undefined {
  if (url === "/api/auth/signout") return "public";
  // Each of the others makes next-auth call a provider.
  return /^\/api\/auth\/(?!session\b|csrf\b|providers\b)/.test(url) ? "login" : undefined;
}

function checkWrite(config: Config, request: IncomingMessage): void {
  if (request.method === "GET" || request.method === "HEAD") return;
  if (!request.url?.startsWith("/api/auth/")) throw new KeysteadError("not_found", "Pages answer only GET.");
  if (!mayUseCookies(config, request)) throw originMissing(config);
  if (!(Number(request.headers["content-length"]) <= MAX_FORM_BYTES)) {
    throw new KeysteadError("too_large", `A form must state its length, of at most ${MAX_FORM_BYTES} bytes.`);
  }
}

/**
 * Hands Next the configuration that the pages were built with, as its own standalone server does. Otherwise it
 * would load its compiler to read next.config.ts in a checkout, and fall back to its defaults in a package.
 */
function adoptBuiltConfig(dir: string): void {
  const manifest = path.join(dir, ".next", "required-server-files.json");
  if (!existsSync(manifest)) {
    throw new KeysteadError("bad_configuration", `The pages are not built. Run \`npm run build\` in ${dir}.`);
  }
  process.env.__NEXT_PRIVATE_STANDALONE_CONFIG = JSON.stringify(
    JSON.parse(readFileSync(manifest, "utf8")).config,
  );
}

export async function startPages(portal: Context, listener: Server, dev: boolean): Promise<Pages> {
  const { config } = portal;
  const dir = packageRoot();
  if (!dev) adoptBuiltConfig(dir);
  Object.assign(process.env, {
    NODE_ENV: dev ? "development" : "production",
    NEXT_TELEMETRY_DISABLED: "1",
    NEXTAUTH_URL: config.url,
  });
  const addressOf = createAddressReader(config.trustedProxies);
  const anonymousContext = createAnonymousContext(portal);
  announceServer({
    readManualPage,
    branding: () => readBranding(portal.db.read).catch(() => noBranding),
    serveAuth(request, runNextAuth) {
      const actor = anonymousActor(request.headers.get(ADDRESS_HEADER) || null);
      return serveAuth({ ...portal, actor }, request, runNextAuth);
    },
  });

  // Next chats on standard output, which is kept for results.
  if (!dev) console.log = (...words) => portal.log.debug(format(...words));
  // Next takes over a server's upgrade requests, and outside development leaves them hanging. Java's HTTP client
  // offers an upgrade with every first request.
  const httpServer = dev ? listener : new Server();

  const { default: next } = await import("next");
  const app = next({ dir, dev, httpServer, hostname: config.rpId, port: config.port });
  await app.prepare();
  const handle = app.getRequestHandler();

  return {
    async serve(request, response) {
      if (!(dev && request.url?.startsWith("/__nextjs"))) checkWrite(config, request);
      if (request.url?.startsWith("/_next/image") || !isDecodable(request.url ?? ""))
        throw new KeysteadError("not_found", "There is no such page.");
      const picture = await readManualPicture(request.url ?? "");
      if (picture) {
        response
          .writeHead(200, { "content-type": "image/png", "cache-control": "max-age=3600" })
          .end(picture);
        return;
      }
      const rate = rateOf(request.url ?? "");
      if (rate) await anonymousContext(request, "", rate);
      request.headers[ADDRESS_HEADER] = addressOf(request) ?? "";
      pinAddress(config, request);
      if (!request.url?.startsWith("/_next/static/")) {
        const nonce = randomBytes(16).toString("base64");
        const policy = contentSecurityPolicy(nonce, dev);
        // Next finds the nonce for its own scripts in the request's copy.
        Object.assign(request.headers, { "content-security-policy": policy, "x-nonce": nonce });
        response.setHeader("content-security-policy", policy);
      }
      if (request.headers["sec-fetch-dest"] === "document") {
        // With the id in place before any script runs, two tabs cannot each be given their own.
        const cookies = new CookieJar(config, request);
        cookies.browser();
        response.setHeader("set-cookie", cookies.toSet);
      }
      await handle(request, response);
    },
    close: () => app.close(),
  };
}
