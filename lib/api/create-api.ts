import { setTimeout } from "node:timers/promises";
import type { HttpBindings } from "@hono/node-server";
import { Hono } from "hono";
import { SECOND } from "@/lib/core/clock";
import { ownOrigins } from "@/lib/core/config";
import type { Context } from "@/lib/core/context";
import { outage } from "@/lib/core/database/outage";
import { KeysteadError } from "@/lib/core/errors";
import { requestMeterOf } from "@/lib/operations/monitoring";
import { describeApi } from "./openapi";
import { metricsRoute } from "./protocols/metrics";
import { API_ROOT, routes } from "./routes";
import { createRouteServer, problemResponse } from "./serve-route";

export function createApi(portal: Context): Hono<{ Bindings: HttpBindings }> {
  const app = new Hono<{ Bindings: HttpBindings }>();
  const serve = createRouteServer(portal);
  const meter = requestMeterOf(portal);

  for (const route of routes) {
    const path = API_ROOT + route.path;
    app.on(route.method, path, (c) => {
      meter.name(c.env.incoming, path);
      return serve(route, c.env.incoming, { params: c.req.param(), query: c.req.query() });
    });
  }

  app.get(metricsRoute.path, (c) => serve(metricsRoute, c.env.incoming, { params: {}, query: {} }));

  let document: string | undefined;
  app.get(`${API_ROOT}/openapi.json`, (c) => {
    document ??= JSON.stringify(describeApi(portal.config, routes));
    return c.body(document, 200, { "content-type": "application/json" });
  });

  // WebAuthn Level 3, section 5.11
  app.get("/.well-known/webauthn", (c) => c.json({ origins: ownOrigins(portal.config) }));

  app.get("/healthz", async (c) => {
    // A health check must answer before its caller gives up, also when the database hangs.
    const silence = setTimeout(3 * SECOND, new Error("The database does not answer."), { ref: false });
    const answer = portal.db.read.query`SELECT 1`.then(
      () => undefined,
      (cause: unknown) => cause,
    );
    const fault = await Promise.race([answer, silence]);
    if (fault) throw outage(fault);
    return c.json({ status: "ok" }, 200, { "cache-control": "no-store" });
  });

  app.notFound((c) => {
    const message = `There is no route ${c.req.method} ${c.req.path}. See ${API_ROOT}/openapi.json.`;
    return problemResponse(portal, new KeysteadError("not_found", message));
  });
  app.onError((error) => problemResponse(portal, error));
  return app;
}
