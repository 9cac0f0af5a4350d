import type { ReactNode } from "react";

/** A short list that needs no search or paging, such as one person's keys. */
export function Rows({ children }: { children: ReactNode }): ReactNode {
  return <ul className="divide-y rounded-xl border bg-surface shadow-control">{children}</ul>;
}

interface RowProps {
  lead?: ReactNode;
  title: ReactNode;
  badges?: ReactNode;
  detail?: ReactNode;
  actions?: ReactNode;
}

export function Row({ lead, title, badges, detail, actions }: RowProps): ReactNode {
  return (
    <li className="relative flex items-center gap-3 px-4 py-3">
      {lead}
      <div className="wrap-anywhere min-w-0 flex-1">
        <div className="flex flex-wrap items-center gap-x-2 gap-y-1">
          <span className="font-medium">{title}</span>
          {badges}
        </div>
        {detail && <div className="mt-0.5 text-muted text-xs">{detail}</div>}
      </div>
      {actions && <div className="flex shrink-0 items-center gap-1">{actions}</div>}
    </li>
  );
}
