import type { Outcome, Run, Step, Variables } from "@/lib/automation/workflows";
import { builtInsOf, Masker, runJob, runOrder, toText } from "@/lib/automation/workflows";
import { after, SECOND } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";
import type { Rows, Transaction } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { newId } from "@/lib/core/ids";
import { repeat } from "@/lib/core/repeat";
import { BoundedLog } from "./bounded-log";
import { CANCELLED } from "./cancel-order";
import { endOrder } from "./end-order";
import { portalRuntime } from "./portal-runtime";
import { openOrder, sealProgress } from "./stored-order";

export const LEASE = 30 * SECOND;
const HEARTBEAT = 400;
const MAX_SHOWN_LENGTH = 2000;

function shortened(values: Variables): Variables {
  return Object.fromEntries(
    Object.entries(values).map(([name, value]) => [
      name,
      toText(value).length > MAX_SHOWN_LENGTH ? `${toText(value).slice(0, MAX_SHOWN_LENGTH)}…` : value,
    ]),
  );
}

/** An order that this node holds the lease of. Each step is on disk before it begins, and again when it has ended. */
export class ClaimedOrder {
  private readonly halter = new AbortController();
  private readonly killer = new AbortController();
  private readonly logs = new Map<string, BoundedLog>();
  private isCancelled = false;

  constructor(
    private readonly ctx: Context,
    private readonly order: Rows.Order,
  ) {}

  /** Begins no further step, and leaves the order to the next node. */
  halt(): void {
    this.halter.abort();
  }

  kill(reason: string): void {
    this.halt();
    this.killer.abort(reason);
  }

  async run(): Promise<void> {
    const { ctx, order } = this;
    this.obey(order.cancel);
    const heartbeat = repeat(ctx.log, "an order's heartbeat", HEARTBEAT, () => this.beat());
    try {
      await this.walk();
    } catch (err) {
      ctx.log.error({ err, order: order.id }, "order failed");
      const message =
        err instanceof KeysteadError ? err.message : "Keystead itself failed. Its log has the cause.";
      await this.write((tx) => endOrder(tx, ctx, order.id, message));
    } finally {
      await heartbeat.stop();
    }
  }

  private async walk(): Promise<void> {
    const { ctx, order } = this;
    const { workflow, progress } = openOrder(ctx, order);
    const run = {
      workflow,
      progress,
      runtime: await portalRuntime(ctx, order, workflow),
      kill: this.killer.signal,
    };
    const masker = new Masker(progress.secrets);
    masker.addNamed(progress.variables);
    const end = await runOrder({
      workflow,
      progress,
      builtIns: builtInsOf(run.runtime),
      halt: this.halter.signal,
      runStep: (step, advance) => this.runStep(run, step, advance),
    });
    await this.write(async (tx) => {
      const where = { id: order.id };
      const { cancel } = await tx.order.update({
        where,
        data: { sealedProgress: sealProgress(ctx, order, progress) },
      });
      if (end === "halted" && !cancel)
        await tx.order.update({ where, data: { state: "queued", lease: null, leaseUntil: null } });
      else
        await endOrder(
          tx,
          ctx,
          order.id,
          end === "finished" ? null : masker.text(progress.thread.failure?.message ?? CANCELLED),
        );
    });
  }

  /** Resolves to whether the lease was still this node's, and so to whether anything was written. */
  private async write(change: (tx: Transaction) => Promise<unknown>): Promise<boolean> {
    const { ctx, order } = this;
    const isOurs = await ctx.db.write(async (tx) => {
      const data = { leaseUntil: after(ctx.clock.now(), LEASE) };
      const { count } = await tx.order.updateMany({ where: { id: order.id, lease: order.lease }, data });
      if (count > 0) await change(tx);
      return count > 0;
    });
    if (!isOurs) this.kill("Another node has taken the order over.");
    return isOurs;
  }

  private obey(cancel: string | null): void {
    if (!cancel) return;
    this.isCancelled = true;
    if (cancel === "force") this.kill("It was cancelled by force.");
    else this.halt();
  }

  private async beat(): Promise<void> {
    const { ctx, order } = this;
    const row = await ctx.db.read.order.findUnique({
      where: { id: order.id },
      select: { cancel: true, leaseUntil: true },
    });
    this.obey(row?.cancel ?? null);
    const changed = [...this.logs].filter(([, log]) => log.hasChanged);
    const isRenewalDue = !row?.leaseUntil || row.leaseUntil < after(ctx.clock.now(), (LEASE * 2) / 3);
    if (changed.length === 0 && !isRenewalDue) return;
    await this.write(async (tx) => {
      for (const [id, log] of changed)
        await tx.orderStep.updateMany({ where: { id }, data: { log: log.text() } });
    });
  }

  private stateAfter({ fault, killed }: Outcome): string {
    if (killed) return this.isCancelled ? "cancelled" : "interrupted";
    return fault === undefined ? "succeeded" : "failed";
  }

  private async runStep(run: Run, step: Step, advance: (outcome: Outcome) => void): Promise<void> {
    const { ctx } = this;
    const [id, orderId, log] = [newId(), this.order.id, new BoundedLog()];
    const saveProgress = (tx: Transaction): Promise<unknown> =>
      tx.order.updateMany({
        where: { id: orderId },
        data: { sealedProgress: sealProgress(ctx, this.order, run.progress) },
      });

    let hasBegun = false;
    await this.write(async (tx) => {
      // A cancel that was acknowledged before this commit must keep the step from starting.
      this.obey(
        (await tx.order.findUniqueOrThrow({ where: { id: orderId }, select: { cancel: true } })).cancel,
      );
      if (this.halter.signal.aborted) return;
      const number = (await tx.orderStep.count({ where: { orderId } })) + 1;
      const begun = { position: step.position, job: step.instruction.jobName, startedAt: ctx.clock.now() };
      await tx.orderStep.create({
        data: { id, orderId, number, ...begun, state: "running", values: "{}", log: "" },
      });
      await saveProgress(tx);
      hasBegun = true;
    });
    if (!hasBegun) return;

    this.logs.set(id, log);
    const outcome = await runJob(run, step, (text) => log.add(text));
    this.logs.delete(id);
    const values = JSON.stringify(shortened(new Masker(run.progress.secrets).variables(outcome.values)));
    await this.write(async (tx) => {
      const data = {
        state: this.stateAfter(outcome),
        endedAt: ctx.clock.now(),
        message: outcome.fault?.slice(0, MAX_SHOWN_LENGTH).toWellFormed(),
      };
      await tx.orderStep.update({ where: { id }, data: { ...data, values, log: log.text() } });
      this.obey(
        (await tx.order.findUniqueOrThrow({ where: { id: orderId }, select: { cancel: true } })).cancel,
      );
      // Inside the write, so that another branch cannot save this one's progress without its step.
      advance(outcome);
      await saveProgress(tx);
    });
  }
}
