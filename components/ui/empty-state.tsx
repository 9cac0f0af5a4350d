import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";

interface EmptyStateProps {
  icon: LucideIcon;
  title: string;
  /** What belongs here, and how it gets here. */
  children: ReactNode;
  action?: ReactNode;
  /** `h1` when this is all that the page shows. */
  heading?: "h1" | "p";
}

export function EmptyState(props: EmptyStateProps): ReactNode {
  const { icon: Icon, title, children, action, heading: Heading = "p" } = props;
  return (
    <div className="mx-auto flex max-w-md flex-col items-center px-6 py-14 text-center">
      <span className="mb-4 grid size-11 place-items-center rounded-xl border bg-sunken text-muted shadow-control">
        <Icon className="size-5" />
      </span>
      <Heading className="font-semibold text-[0.9375rem]">{title}</Heading>
      <div className="wrap-anywhere mt-1 text-pretty text-muted">{children}</div>
      {action && <div className="mt-5 flex flex-wrap justify-center gap-2">{action}</div>}
    </div>
  );
}
