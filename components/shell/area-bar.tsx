"use client";

import clsx from "clsx";
import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";
import type { PortalPage } from "./addresses";
import { ManualLink } from "./manual-link";
import { useMayOpen } from "./use-is-open";
import { WaitingCount } from "./waiting";

/** Where the tabs do not all fit, the current one moves to the middle. */
function reveal(tab: HTMLElement | null): void {
  const list = tab?.parentElement;
  if (tab && list) list.scrollLeft = tab.offsetLeft - (list.clientWidth - tab.offsetWidth) / 2;
}

/** Above each page: the other pages of its area, and the link to its part of the manual. */
export function AreaBar({ page }: { page: PortalPage }): ReactNode {
  const mayOpen = useMayOpen();
  const tabs = page.area.destinations.filter(mayOpen);
  return (
    <nav aria-label="Pages of this area" className="border-b">
      <div className="mx-auto flex h-11 max-w-6xl items-center gap-2 px-1.5 sm:px-5.5">
        <div className="relative flex flex-1 gap-1 overflow-x-auto">
          {page.area.destinations.length > 1 &&
            tabs.map((tab) => {
              const isCurrent = tab === page.destination;
              return (
                <Link
                  key={tab.href}
                  href={tab.href}
                  ref={isCurrent ? reveal : undefined}
                  aria-current={isCurrent ? "page" : undefined}
                  className={clsx(
                    "-outline-offset-2 flex h-7 shrink-0 items-center gap-1.5 rounded-md px-2.5 font-medium",
                    isCurrent ? "bg-hover" : "text-muted hover:text-ink",
                  )}
                >
                  {tab.label}
                  {/* With a new key it reads the alerts again, if they are stale. */}
                  <WaitingCount key={page.pattern} on={[tab]} />
                </Link>
              );
            })}
        </div>
        <ManualLink to={page.destination.manual} />
      </div>
    </nav>
  );
}
