"use client";

import { ChevronRight, CircleCheck, Inbox, Lightbulb, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { pageAt } from "@/components/shell/addresses";
import { useAlerts } from "@/components/shell/waiting";
import { IconTile } from "@/components/ui/badge";
import { Link } from "@/components/ui/link";
import { Loaded } from "@/components/ui/loaded";
import { Row, Rows } from "@/components/ui/rows";
import { Section } from "@/components/ui/section";
import type { Alert } from "@/lib/core/alerts";

const levels = {
  problem: { rank: 0, icon: TriangleAlert, tone: "danger" },
  task: { rank: 1, icon: Inbox, tone: "accent" },
  advice: { rank: 2, icon: Lightbulb, tone: "warning" },
} as const;

function AlertRow({ level, title, detail, href }: Alert): ReactNode {
  const { icon, tone } = levels[level];
  const area = level === "task" ? pageAt(href)?.area : undefined;
  return (
    <Row
      lead={<IconTile icon={area?.icon ?? icon} tone={tone} />}
      title={
        <Link href={href} className="after:absolute after:inset-0 hover:text-accent">
          {title}
        </Link>
      }
      detail={detail}
      actions={<ChevronRight className="text-muted" />}
    />
  );
}

interface AlertsProps {
  /** The pages that the checklist already sends people to. */
  withoutAdviceOn?: string[];
  quietWhenWell?: boolean;
}

export function Alerts({ withoutAdviceOn = [], quietWhenWell }: AlertsProps): ReactNode {
  const attention = useAlerts();
  const items = (attention.data?.items ?? []).filter(
    ({ level, href }) => level !== "advice" || !withoutAdviceOn.includes(href),
  );
  const isQuiet = quietWhenWell || withoutAdviceOn.length > 0;
  if (isQuiet && items.length === 0 && !attention.error) return null;
  return (
    <Section title="Needs attention">
      <Loaded query={attention}>
        {() => (
          <Rows>
            {items
              .toSorted((a, b) => levels[a.level].rank - levels[b.level].rank)
              .map((item) => (
                <AlertRow key={item.code + item.title} {...item} />
              ))}
            {items.length === 0 && (
              <Row
                lead={<IconTile icon={CircleCheck} tone="success" />}
                title="All is well"
                detail="Nothing is waiting for you."
              />
            )}
          </Rows>
        )}
      </Loaded>
    </Section>
  );
}
