import { scrapeMetrics } from "@/lib/operations/monitoring";
import { Download } from "../download";
import { route } from "../route";

/** It lives outside the API's root, where Prometheus looks by default, but has the same guards. */
export const metricsRoute = route({
  method: "get",
  path: "/metrics",
  summary: "This node's and the portal's figures, for Prometheus",
  access: "metrics:view",
  answer: "file",
  async run({ ctx }) {
    const { contentType, text } = await scrapeMetrics(ctx);
    return new Download("metrics.txt", contentType, Buffer.from(text));
  },
});
