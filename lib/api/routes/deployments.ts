import {
  checkDeployment,
  createDeployment,
  deleteDeployment,
  getDeployment,
  listDeployments,
  startDeployment,
  updateDeployment,
} from "@/lib/automation/deployments";
import {
  deploymentChangesSchema,
  deploymentRunSchema,
  deploymentViewSchema,
  newDeploymentSchema,
} from "@/lib/automation/deployments/schema";
import { orderSummarySchema } from "@/lib/automation/orders/schema";
import { listQuerySchema } from "@/lib/core/paging";
import { listRoute, route } from "../route";

const viewing = { access: "automation:deployments:view" } as const;
const managing = { access: "automation:deployments:manage", fresh: true } as const;

export const deploymentRoutes = [
  listRoute({
    ...viewing,
    path: "/deployments",
    summary: "List deployments",
    query: listQuerySchema,
    item: deploymentViewSchema,
    run: ({ ctx, query }) => listDeployments(ctx, query),
  }),
  route({
    ...managing,
    method: "post",
    path: "/deployments",
    summary: "Join a keystore or bundle to a host. It also needs pki:keystores:export",
    body: newDeploymentSchema,
    answer: deploymentViewSchema,
    status: 201,
    run: ({ ctx, body }) => createDeployment(ctx, body),
  }),
  route({
    ...viewing,
    method: "get",
    path: "/deployments/:name",
    summary: "Read a deployment",
    answer: deploymentViewSchema,
    run: ({ ctx, params }) => getDeployment(ctx, params.name),
  }),
  route({
    ...managing,
    method: "patch",
    path: "/deployments/:name",
    summary: "Change a deployment. It also needs pki:keystores:export",
    body: deploymentChangesSchema,
    answer: deploymentViewSchema,
    run: ({ ctx, params, body }) => updateDeployment(ctx, params.name, body),
  }),
  route({
    access: "automation:orders:run",
    method: "post",
    path: "/deployments/:name/orders",
    summary: "Deploy now",
    body: deploymentRunSchema,
    answer: orderSummarySchema,
    status: 201,
    run: ({ ctx, params, body }) => startDeployment(ctx, params.name, body.renew),
  }),
  route({
    ...viewing,
    method: "post",
    path: "/deployments/:name/check",
    summary: "Look now at what the service shows",
    answer: deploymentViewSchema,
    run: ({ ctx, params }) => checkDeployment(ctx, params.name),
  }),
  route({
    ...managing,
    method: "delete",
    path: "/deployments/:name",
    summary: "Delete a deployment. Its files stay on the host",
    run: ({ ctx, params }) => deleteDeployment(ctx, params.name),
  }),
] as const;
