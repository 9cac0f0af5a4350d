"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { ChevronRight } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, call } from "@/components/api/client";
import { CodeBlock } from "@/components/ui/code";
import { Fact, Facts } from "@/components/ui/facts";
import { Loaded } from "@/components/ui/loaded";
import { ExactTime } from "@/components/ui/time";
import type { StepView } from "@/lib/automation/orders/schema";
import { StateBadge } from "./states";

export function VariableFacts({ variables }: { variables: Record<string, unknown> }): ReactNode {
  return (
    <Facts>
      {Object.entries(variables).map(([name, value]) => (
        <Fact key={name} label={name}>
          <span className="line-clamp-6 whitespace-pre-wrap font-mono text-xs leading-5">
            {typeof value === "string" ? value : JSON.stringify(value)}
          </span>
        </Fact>
      ))}
    </Facts>
  );
}

function Log({ id, step: { number, state } }: { id: string; step: StepView }): ReactNode {
  const query = useQuery({
    queryKey: ["log", id, number, state],
    queryFn: () =>
      call(api.orders[":id"].steps[":number"].log.$get, { param: { id, number: String(number) } }),
    refetchInterval: state === "running" && 700,
    placeholderData: keepPreviousData,
  });
  return (
    <Loaded query={query}>
      {({ log }) => (log ? <CodeBlock>{log}</CodeBlock> : <p className="text-muted">No output.</p>)}
    </Loaded>
  );
}

/** A step that runs or went wrong shows its log unasked, and so does the last one. */
export function StepLog({ id, step, isLast }: { id: string; step: StepView; isLast: boolean }): ReactNode {
  const [chosen, setChosen] = useState<boolean>();
  const isOpen = chosen ?? (isLast || step.state !== "succeeded");
  const values = Object.entries(step.values).filter(([, value]) => value !== step.message);
  const seconds = step.endedAt && (Date.parse(step.endedAt) - Date.parse(step.startedAt)) / 1000;
  return (
    <li>
      <button
        type="button"
        aria-expanded={isOpen}
        onClick={() => setChosen(!isOpen)}
        className="-outline-offset-2 flex w-full items-center gap-2 px-4 py-2.5 text-left"
      >
        <ChevronRight className={isOpen ? "rotate-90 text-muted" : "text-muted"} />
        <span className="wrap-anywhere min-w-0 flex-1 font-medium">{step.job}</span>
        {typeof seconds === "number" && (
          <span className="text-muted text-xs tabular-nums">{seconds.toFixed(1)} s</span>
        )}
        <StateBadge state={step.state} />
      </button>
      {isOpen && (
        <div className="space-y-3 px-4 pb-4">
          <p className="text-muted text-xs">
            <ExactTime value={step.startedAt} />
          </p>
          {step.message && <p className="wrap-anywhere text-danger">{step.message}</p>}
          <Log id={id} step={step} />
          {values.length > 0 && <VariableFacts variables={Object.fromEntries(values)} />}
        </div>
      )}
    </li>
  );
}
