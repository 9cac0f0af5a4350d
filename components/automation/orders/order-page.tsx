"use client";

import { useQuery } from "@tanstack/react-query";
import { OctagonX, Play, SlidersHorizontal, Square } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, call } from "@/components/api/client";
import { useAction } from "@/components/api/use-action";
import { type OutlineStep, StepOutline } from "@/components/automation/workflows/step-outline";
import { useCan } from "@/components/identity/session/me";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { useConfirm } from "@/components/ui/confirm";
import { Loaded } from "@/components/ui/loaded";
import { ErrorNotice, Notice } from "@/components/ui/notice";
import { onDemand } from "@/components/ui/on-demand";
import { Page } from "@/components/ui/page";
import { Rows } from "@/components/ui/rows";
import { Card, Section } from "@/components/ui/section";
import { RelativeTime } from "@/components/ui/time";
import type { OrderView, StepView } from "@/lib/automation/orders/schema";
import { isActive, originOf, StateBadge, stepStates } from "./states";
import { StepLog, VariableFacts } from "./step-log";

const ResumeDialog = onDemand(() => import("./resume-dialog"), "ResumeDialog");

function Actions({ order }: { order: OrderView }): ReactNode {
  const param = { id: order.id };
  const confirm = useConfirm();
  const [isResuming, setResuming] = useState(false);
  const stop = (force: boolean): Promise<unknown> =>
    call(api.orders[":id"].cancel.$post, { param, json: { force } });
  const cancel = useAction(() => stop(false));
  const resume = useAction(() => call(api.orders[":id"].resume.$post, { param, json: {} }));
  const force = (): void =>
    confirm({
      title: "End the running job now?",
      consequence: "The job's processes on the host are stopped midway, and nothing is undone.",
      action: "End it now",
      run: () => stop(true),
    });
  if (order.state === "finished") return null;
  return isActive(order) ? (
    <>
      {!order.cancelled && (
        <Button icon={Square} busy={cancel.isPending} onClick={() => cancel.mutate()}>
          Cancel order
        </Button>
      )}
      <Button icon={OctagonX} onClick={force}>
        Force cancel
      </Button>
    </>
  ) : (
    <>
      {order.kind === "workflow" && (
        <Button icon={SlidersHorizontal} onClick={() => setResuming(true)}>
          Resume with changes
        </Button>
      )}
      <Button variant="primary" icon={Play} busy={resume.isPending} onClick={() => resume.mutate()}>
        Resume
      </Button>
      {isResuming && <ResumeDialog order={order} onClose={() => setResuming(false)} />}
    </>
  );
}

function Details({ order }: { order: OrderView }): ReactNode {
  const { id, steps, outline, variables } = order;
  const lastAt = ({ position }: OutlineStep): StepView | undefined =>
    steps.findLast((step) => step.position === position);
  return (
    <>
      <ErrorNotice error={order.error} />
      {isActive(order) && order.cancelled && (
        <Notice tone="warning">The order stops once the running job has ended.</Notice>
      )}
      <div className="grid grid-cols-1 items-start gap-6 lg:grid-cols-[minmax(0,2fr)_minmax(0,3fr)]">
        <Section title="Steps">
          <StepOutline
            outline={outline}
            toneOf={(step) => stepStates[lastAt(step)?.state ?? "queued"].tone}
            aside={(step) => {
              const state = lastAt(step)?.state;
              if (state) return <StateBadge state={state} />;
              return (
                order.state === "failed" &&
                order.positions.includes(step.position) && <Badge tone="warning">Stopped here</Badge>
              );
            }}
          />
        </Section>
        <div className="space-y-6">
          <Section title="Logs">
            {steps.length === 0 ? (
              <p className="text-muted">No job has run.</p>
            ) : (
              <Rows>
                {steps.map((step) => (
                  <StepLog key={step.number} id={id} step={step} isLast={step === steps.at(-1)} />
                ))}
              </Rows>
            )}
          </Section>
          <Section title="Variables">
            <Card className="p-4">
              {Object.keys(variables).length > 0 ? (
                <VariableFacts variables={variables} />
              ) : (
                <p className="text-muted">None yet.</p>
              )}
            </Card>
          </Section>
        </div>
      </div>
    </>
  );
}

export function OrderPage({ name: id }: { name: string }): ReactNode {
  const query = useQuery({
    queryKey: ["order", id],
    queryFn: () => call(api.orders[":id"].$get, { param: { id } }),
    refetchInterval: ({ state }) => isActive(state.data) && 700,
  });
  const { data } = query;
  const runs = useCan()("automation:orders:run");
  return (
    <Page
      title={data ? `Order for ${data.name}` : "Order"}
      description={
        data && (
          <>
            Started {originOf(data)} <RelativeTime value={data.createdAt} />
          </>
        )
      }
      parent={data && { href: `/${data.kind}s/${encodeURIComponent(data.name)}`, label: data.name }}
      badges={data && <StateBadge state={data.state} />}
      actions={data && runs && <Actions order={data} />}
    >
      <Loaded query={query}>{(order) => <Details order={order} />}</Loaded>
    </Page>
  );
}
