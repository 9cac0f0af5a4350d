import {
  CircleX,
  CornerDownRight,
  Flag,
  GitBranch,
  GitFork,
  LifeBuoy,
  Mail,
  Rocket,
  RotateCw,
  Server,
  SquareTerminal,
} from "lucide-react";
import type { ReactNode } from "react";
import { IconTile, type Tone } from "@/components/ui/badge";
import { Card } from "@/components/ui/section";
import type { Outline } from "@/lib/automation/workflows/store/schema";

export type OutlineStep = Outline[number];

const icons = {
  shell: SquareTerminal,
  ssh: Server,
  mail: Mail,
  "built-in": Rocket,
  If: GitBranch,
  Try: LifeBuoy,
  Fork: GitFork,
  Fail: CircleX,
  Finish: Flag,
  Retry: RotateCw,
};
const jobKinds: Partial<Record<OutlineStep["type"], string>> = {
  shell: "Shell job",
  ssh: "SSH job",
  mail: "Mail job",
  "built-in": "",
};

export const isJob = ({ type }: OutlineStep): boolean => type in jobKinds;

interface StepOutlineProps {
  outline: Outline;
  toneOf?: (step: OutlineStep) => Tone | undefined;
  /** What stands at the right of a step. */
  aside?: (step: OutlineStep) => ReactNode;
}

/** A workflow from top to bottom, with each block on a rail below its instruction. */
export function StepOutline({ outline, toneOf, aside }: StepOutlineProps): ReactNode {
  return (
    <Card className="px-4 py-3">
      {outline.length === 0 && <p className="text-muted">This workflow has no steps.</p>}
      <ol>
        {outline.map((step) => (
          <li key={step.position} className="flex">
            {step.position
              .split("/")
              .slice(0, step.depth)
              .map((_, level, parts) => (
                <span
                  key={parts.slice(0, level + 1).join()}
                  className="mr-3 ml-4 shrink-0 border-line-strong border-l"
                />
              ))}
            {step.type === "block" ? (
              <span className="wrap-anywhere flex items-center gap-1.5 py-1.5 font-medium text-muted text-xs">
                <CornerDownRight className="size-3.5" />
                {step.title}
              </span>
            ) : (
              <div className="flex min-w-0 flex-1 items-center gap-3 py-1.5">
                <IconTile
                  icon={icons[step.type]}
                  tone={toneOf ? toneOf(step) : isJob(step) ? "accent" : "neutral"}
                />
                <div className="wrap-anywhere min-w-0 flex-1">
                  <div className="font-medium">{step.title}</div>
                  <div className="text-muted text-xs">
                    {[jobKinds[step.type], step.detail].filter(Boolean).join(" ")}
                  </div>
                </div>
                {aside?.(step)}
              </div>
            )}
          </li>
        ))}
      </ol>
    </Card>
  );
}
