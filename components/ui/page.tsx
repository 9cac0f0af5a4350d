import clsx from "clsx";
import { ChevronLeft } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "./link";

interface PageProps {
  title: string;
  description?: ReactNode;
  badges?: ReactNode;
  actions?: ReactNode;
  /** The list that this page is an item of. */
  parent?: { href: string; label: string };
  /** For forms, which are hard to read at a table's width. */
  narrow?: boolean;
  children: ReactNode;
}

export function Page({
  title,
  description,
  badges,
  actions,
  parent,
  narrow,
  children,
}: PageProps): ReactNode {
  return (
    <div className="mx-auto max-w-6xl px-4 pt-5 pb-8 sm:px-8">
      <div className={clsx("space-y-6", narrow && "max-w-208")}>
        <header>
          {parent && (
            <Link
              href={parent.href}
              className="-ml-1 mb-2 inline-flex items-center gap-0.5 rounded text-muted hover:text-ink"
            >
              <ChevronLeft />
              {parent.label}
            </Link>
          )}
          <div className="flex flex-wrap items-start justify-between gap-x-6 gap-y-3">
            <div className="min-w-0 flex-1 basis-72">
              <div className="flex flex-wrap items-center gap-2">
                <h1 className="wrap-anywhere font-semibold text-xl tracking-tight">{title}</h1>
                {badges}
              </div>
              {description && <p className="mt-1 max-w-2xl text-muted">{description}</p>}
            </div>
            {actions && <div className="flex flex-wrap items-center gap-2">{actions}</div>}
          </div>
        </header>
        {children}
      </div>
    </div>
  );
}
