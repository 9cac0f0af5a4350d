import clsx from "clsx";
import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";

export const tones = {
  neutral: "bg-hover text-muted",
  accent: "bg-accent-soft text-accent",
  success: "bg-success-soft text-success",
  warning: "bg-warning-soft text-warning",
  danger: "bg-danger-soft text-danger",
  info: "bg-info-soft text-info",
};
export type Tone = keyof typeof tones;

interface BadgeProps {
  tone?: Tone;
  icon?: LucideIcon;
  children: ReactNode;
}

export function Badge({ tone = "neutral", icon: Icon, children }: BadgeProps): ReactNode {
  return (
    <span
      className={clsx(
        "inline-flex h-5 max-w-full items-center gap-1 rounded-md px-1.5 align-middle font-medium text-xs",
        tones[tone],
      )}
    >
      {Icon && <Icon className="size-3" />}
      <span className="truncate">{children}</span>
    </span>
  );
}

/** Names such as roles, side by side. */
export function Badges({ names, none = "None" }: { names: readonly string[]; none?: string }): ReactNode {
  if (names.length === 0) return <span className="text-muted">{none}</span>;
  return (
    <span className="flex flex-wrap gap-1">
      {names.map((name) => (
        <Badge key={name}>{name}</Badge>
      ))}
    </span>
  );
}

/** An icon on a tinted tile, to lead a row or a card. */
export function IconTile({ icon: Icon, tone = "neutral" }: { icon: LucideIcon; tone?: Tone }): ReactNode {
  return (
    <span className={clsx("grid size-8 shrink-0 place-items-center rounded-lg", tones[tone])}>
      <Icon />
    </span>
  );
}
