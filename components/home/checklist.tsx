"use client";

import clsx from "clsx";
import { Circle, CircleCheck } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, call } from "@/components/api/client";
import { useAction } from "@/components/api/use-action";
import { Button, ButtonLink } from "@/components/ui/button";
import { onDemand } from "@/components/ui/on-demand";
import { Rows } from "@/components/ui/rows";
import { Section } from "@/components/ui/section";
import { useAskedAction } from "@/components/ui/url-state";
import type { ChecklistStep } from "@/lib/core/checklist/schema";

const RegistrationDialog = onDemand(() => import("./registration-dialog"), "RegistrationDialog");

function Step({ done, title, detail, action, href }: ChecklistStep): ReactNode {
  const Mark = done ? CircleCheck : Circle;
  return (
    <li className="flex min-h-12 items-center gap-3 px-4 py-1.5">
      <Mark
        role="img"
        aria-label={done ? "Done" : "To do"}
        className={done ? "text-success" : "text-control"}
      />
      <div className="wrap-anywhere min-w-0 flex-1">
        <p className={clsx(done ? "text-muted" : "font-medium")}>{title}</p>
        <p className="text-muted text-xs">{detail}</p>
      </div>
      {!done && (
        <ButtonLink href={href} size="small" target={href.startsWith("/manual") ? "_blank" : undefined}>
          {action}
        </ButtonLink>
      )}
    </li>
  );
}

export function ChecklistSection({ hidden, items }: { hidden: boolean; items: ChecklistStep[] }): ReactNode {
  const hide = useAction((json: { hidden: boolean }) => call(api.checklist.$patch, { json }));
  const [isDeciding, setDeciding] = useState(false);
  const isUndecided = items.some(({ code, done }) => code === "registration" && !done);
  useAskedAction("choose-registration", isUndecided, () => setDeciding(true));

  const progress = `${items.filter(({ done }) => done).length} of ${items.length} done`;
  const toggle = (
    <Button
      variant="ghost"
      size="small"
      busy={hide.isPending}
      onClick={() => hide.mutate({ hidden: !hidden })}
    >
      {hidden ? `Show the set-up checklist (${progress})` : "Hide"}
    </Button>
  );
  if (hidden) return toggle;
  return (
    <Section title={`Set up your portal: ${progress}`} actions={toggle}>
      <Rows>
        {items.map((step) => (
          <Step key={step.code} {...step} />
        ))}
      </Rows>
      {isDeciding && <RegistrationDialog onClose={() => setDeciding(false)} />}
    </Section>
  );
}
