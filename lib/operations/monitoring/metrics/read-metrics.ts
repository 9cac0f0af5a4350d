import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";
import type { Context } from "@/lib/core/context";
import { perPortal } from "@/lib/core/per-portal";
import { version } from "@/package.json";
import { type Figure, portalFigures } from "./portal-figures";
import { requestMeterOf } from "./request-meter";

function countRequests(ctx: Context, registry: Registry): void {
  const requests = new Counter({
    name: "keystead_http_requests_total",
    help: "Requests that this node has answered.",
    labelNames: ["method", "route", "status"],
    registers: [registry],
  });
  const durations = new Histogram({
    name: "keystead_http_request_duration_seconds",
    help: "From a request's arrival to the end of its answer.",
    labelNames: ["method", "route"],
    buckets: [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10],
    registers: [registry],
  });
  requestMeterOf(ctx).listener = ({ method, route, status, seconds }) => {
    requests.inc({ method, route, status });
    durations.observe({ method, route }, seconds);
  };
}

/** This node's own figures, which are kept from the first scrape on. */
const nodeRegistryOf = perPortal((ctx) => {
  const registry = new Registry();
  collectDefaultMetrics({ register: registry });
  // These are gauges with a counter's name, and each is the sum of another series.
  for (const kind of ["handles", "requests", "resources"])
    registry.removeSingleMetric(`nodejs_active_${kind}_total`);
  const build = {
    name: "keystead_build_info",
    help: "The release that this node runs.",
    labelNames: ["version"],
  };
  new Gauge({ ...build, registers: [registry] }).set({ version }, 1);
  countRequests(ctx, registry);
  return registry;
});

async function addFigure(
  ctx: Context,
  registry: Registry,
  { name, help, type, label, read }: Figure,
): Promise<void> {
  const samples = await read(ctx);
  // A metric without labels starts at 0, which as a time would set off every alert.
  if (samples.length === 0) return;
  const options = { name, help, labelNames: label ? [label] : [], registers: [registry] };
  const metric = type === "counter" ? new Counter(options) : new Gauge(options);
  for (const [value, number] of samples) metric.inc(label ? { [label]: value } : {}, number);
}

/** In Prometheus's text format. */
export async function readMetrics(ctx: Context): Promise<{ contentType: string; text: string }> {
  const shared = new Registry();
  for (const figure of portalFigures) await addFigure(ctx, shared, figure);
  return {
    contentType: shared.contentType,
    text: await Registry.merge([shared, nodeRegistryOf(ctx)]).metrics(),
  };
}
