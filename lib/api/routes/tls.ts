import { checkConnection, readTlsStatus } from "@/lib/pki/tls";
import { checkedConnectionSchema, connectionCheckSchema, tlsStatusSchema } from "@/lib/pki/tls/schema";
import { route } from "../route";

export const tlsRoutes = [
  route({
    method: "get",
    path: "/tls",
    summary: "What the portal serves, and which client certificates it takes",
    access: "settings:view",
    answer: tlsStatusSchema,
    run: ({ ctx }) => readTlsStatus(ctx),
  }),
  route({
    method: "post",
    path: "/examine/connection",
    summary: "Try server and client authentication against a host, and say why it fails",
    access: "pki:examine-servers",
    body: connectionCheckSchema,
    answer: checkedConnectionSchema,
    run: ({ ctx, body }) => checkConnection(ctx, body),
  }),
] as const;
