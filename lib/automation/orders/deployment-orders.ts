import type { JobCall, Outcome, Position, Progress, Workflow } from "@/lib/automation/workflows";
import type { Outline } from "@/lib/automation/workflows/store/schema";
import type { Context } from "@/lib/core/context";
import type { Reader, Rows } from "@/lib/core/database/database";
import type { Hook } from "@/lib/core/hooks";

/** What it takes to run, show and resume an order of a deployment. An order of a workflow brings its own source. */
export interface DeploymentOrders {
  workflow: Workflow;
  outline: Outline;
  runJob(ctx: Context, order: Rows.Order, call: JobCall): Promise<Outcome>;
  /** Where a failed order goes on. */
  restartOf(progress: Progress): Position;
  /** Where a job stands in this release, wherever it stood when it ran. */
  positionOf(job: string): Position;
  toStore(progress: Progress): Progress;
  fromStore(stored: Progress): Progress;
  findId(db: Reader, name: string): Promise<string | undefined>;
}

export const deploymentOrders: Hook<DeploymentOrders> = { name: "deployment orders" };
