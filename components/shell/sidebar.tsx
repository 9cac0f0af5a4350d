"use client";

import clsx from "clsx";
import { LogOut, Search } from "lucide-react";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { useMe } from "@/components/identity/session/me";
import { useSignOut } from "@/components/identity/session/use-sign-out";
import { Avatar } from "@/components/ui/avatar";
import { IconButton } from "@/components/ui/button";
import { Link } from "@/components/ui/link";
import { Wordmark } from "@/components/ui/logo";
import { areas, profile, sidebarEntryAt } from "./navigation";
import { ScrollingNav } from "./scrolling-nav";
import { ThemeSwitch } from "./theme-switch";
import { useIsOpen } from "./use-is-open";

interface SidebarProps {
  onSearch: () => void;
  onNavigate?: () => void;
}

/** On a low screen, the list scrolls to the open page. `scrollIntoView` would also move where Tab starts. */
function reveal(link: HTMLElement | null): void {
  const list = link?.closest("nav");
  if (!link || !list) return;
  const hidden =
    link.getBoundingClientRect().bottom + link.offsetHeight - list.getBoundingClientRect().bottom;
  if (hidden > 0) list.scrollTop += hidden + link.offsetHeight;
}

export function Sidebar({ onSearch, onNavigate }: SidebarProps): ReactNode {
  const { account } = useMe();
  const isOpen = useIsOpen();
  const signOut = useSignOut();
  const current = sidebarEntryAt(usePathname())?.href;
  const visible = areas
    .map((area) => ({ ...area, destinations: area.destinations.filter(({ href }) => isOpen(href)) }))
    .filter((area) => area.destinations.length > 0);

  function entry(href: string, content: ReactNode): ReactNode {
    return (
      <Link
        href={href}
        ref={href === current ? reveal : undefined}
        onClick={onNavigate}
        aria-current={href === current ? "page" : undefined}
        className={clsx(
          "-outline-offset-2 flex h-8 md:h-7 min-w-0 flex-1 items-center gap-2.5 rounded-md px-2 font-medium",
          href === current ? "bg-ink/7 [&>svg]:text-accent" : "text-muted hover:bg-ink/4 hover:text-ink",
        )}
      >
        {content}
      </Link>
    );
  }

  return (
    <div className="flex h-full flex-col gap-3 p-3">
      <div className="flex h-9 items-center justify-between pl-2">
        <Wordmark />
        <ThemeSwitch />
      </div>
      <button
        type="button"
        onClick={onSearch}
        aria-keyshortcuts="Control+K Meta+K"
        className="flex h-8 shrink-0 items-center gap-2.5 rounded-md border bg-surface px-2 text-muted shadow-control hover:text-ink"
      >
        <Search />
        Search
        <kbd aria-hidden className="ml-auto font-sans text-xs max-md:hidden">
          {navigator.userAgent.includes("Mac") ? "⌘K" : "Ctrl K"}
        </kbd>
      </button>
      <ScrollingNav>
        {visible.map((area) => (
          <div key={area.label ?? ""}>
            {area.label && <p className="px-2 pb-1 text-muted text-xs">{area.label}</p>}
            <ul aria-label={area.label}>
              {area.destinations.map(({ href, label, icon: Icon }) => (
                <li key={href}>
                  {entry(
                    href,
                    <>
                      <Icon />
                      {label}
                    </>,
                  )}
                </li>
              ))}
            </ul>
          </div>
        ))}
      </ScrollingNav>
      <div className="flex items-center gap-1">
        {entry(
          profile.href,
          <>
            <Avatar name={account} />
            <span className="sr-only">{profile.label}: </span>
            <span className="truncate text-ink">{account}</span>
          </>,
        )}
        <IconButton label="Sign out" icon={LogOut} onClick={signOut} />
      </div>
    </div>
  );
}
