"use client";

import clsx from "clsx";
import { LogOut, Search } from "lucide-react";
import type { ReactNode } from "react";
import { useMe } from "@/components/identity/session/me";
import { useSignOut } from "@/components/identity/session/use-sign-out";
import { Avatar } from "@/components/ui/avatar";
import { IconButton } from "@/components/ui/button";
import { Link } from "@/components/ui/link";
import { Wordmark } from "@/components/ui/logo";
import { type Area, areas, profileArea } from "./navigation";
import { ThemeSwitch } from "./theme-switch";
import { useMayOpen } from "./use-is-open";
import { WaitingCount } from "./waiting";

export interface SidebarProps {
  current: Area;
  onSearch: () => void;
  onNavigate?: () => void;
}

export function Sidebar({ current, onSearch, onNavigate }: SidebarProps): ReactNode {
  const { account, displayName } = useMe();
  const mayOpen = useMayOpen();
  const signOut = useSignOut();

  function entry(area: Area, href: string, content: ReactNode): ReactNode {
    return (
      <Link
        href={href}
        onClick={onNavigate}
        aria-current={area === current ? "page" : undefined}
        className={clsx(
          "-outline-offset-2 flex h-8.5 min-w-0 flex-1 items-center gap-2.5 rounded-md px-2 font-medium",
          area === current ? "bg-ink/7 [&>svg]:text-accent" : "text-muted hover:bg-ink/4 hover:text-ink",
        )}
      >
        {content}
      </Link>
    );
  }

  function areaEntry(area: Area): ReactNode {
    const open = area.destinations.filter(mayOpen);
    const [first] = open;
    if (!first) return null;
    const content = (
      <>
        <area.icon />
        {/* Someone who may see only the audit log would not look for it under Settings. */}
        {open.length === 1 ? first.label : area.label}
        <WaitingCount on={open} />
      </>
    );
    return <li key={area.label}>{entry(area, first.href, content)}</li>;
  }

  return (
    <div className="flex h-full flex-col gap-3 p-3">
      <div className="flex h-9 items-center justify-between pl-2">
        <Wordmark />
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
      <nav aria-label="Main" className="relative min-h-0 flex-1 overflow-y-auto">
        <ul className="space-y-0.5">{areas.map(areaEntry)}</ul>
      </nav>
      <div>
        <ThemeSwitch />
      </div>
      <div className="flex items-center gap-1">
        {entry(
          profileArea,
          "/profile",
          <>
            <Avatar name={displayName ?? account} />
            <span className="sr-only">{profileArea.label}: </span>
            <span className="truncate text-ink">{displayName ?? account}</span>
          </>,
        )}
        <IconButton label="Sign out" icon={LogOut} onClick={signOut} />
      </div>
    </div>
  );
}
