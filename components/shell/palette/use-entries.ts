"use client";

import { useQuery } from "@tanstack/react-query";
import { BookOpen, LogOut, type LucideIcon, Plus, Search } from "lucide-react";
import { useEffect, useState } from "react";
import { api, call } from "@/components/api/client";
import { useCan } from "@/components/identity/session/me";
import { useSignOut } from "@/components/identity/session/use-sign-out";
import { navigate } from "@/components/ui/navigate";
import { askBeforeGoingTo } from "@/components/ui/unsaved/registry";
import { inWords } from "@/components/ui/wording";
import { pageAt } from "../addresses";
import { areas, profileArea } from "../navigation";
import { applyTheme } from "../theme";
import { themeOptions } from "../theme-switch";
import { useIsOpen } from "../use-is-open";
import { actions, manualPages } from "./actions";
import { matching } from "./matching";

export interface Entry {
  id: string;
  label: string;
  icon: LucideIcon;
  detail?: string | null;
  /** What sort of thing it is. */
  kind?: string;
  keywords?: string | undefined;
  /** Lower is better. */
  rank?: number;
  run: () => void;
}

function going(href: string): Pick<Entry, "id" | "run"> {
  return { id: href, run: () => askBeforeGoingTo(href, () => navigate(href)) };
}

function useFixedEntries(text: string): Record<"pages" | "commands" | "lists", Entry[]> {
  const [isOpen, can, signOut] = [useIsOpen(), useCan(), useSignOut()];
  const open = [...areas, profileArea]
    .flatMap(({ icon, destinations }) => destinations.map((destination) => ({ ...destination, icon })))
    .filter(({ href }) => isOpen(href));
  const commands = [
    ...actions
      .filter(({ href, needs }) => isOpen(href) && can(...needs))
      .map((action) => ({ ...action, icon: Plus, ...going(action.href) })),
    ...manualPages.map(({ manual, ...entry }) => ({
      ...entry,
      id: `manual ${manual}`,
      icon: BookOpen,
      run: () => void window.open(`/manual/${manual}`, "_blank", "noopener"),
    })),
    ...themeOptions.map((theme) => ({ ...theme, id: theme.value, run: () => applyTheme(theme.value) })),
    { id: "sign-out", label: "Sign out", icon: LogOut, keywords: "log out logout", run: signOut },
  ];
  return {
    pages: matching(
      open.map((page) => ({ ...page, ...going(page.href) })),
      text,
    ),
    commands: matching(commands, text),
    lists: open
      .filter(({ searchable }) => searchable && text)
      .map(({ label, href }) => ({
        label: `${label} matching “${text}”`,
        icon: Search,
        ...going(`${href}?${new URLSearchParams({ q: text })}`),
      })),
  };
}

const TYPING_PAUSE_MS = 120;

interface Records {
  entries: (Entry & { href: string })[];
  isPending: boolean;
  error: Error | null;
}

function useRecords(text: string): Records {
  const [q, setQ] = useState("");
  useEffect(() => {
    const timer = setTimeout(() => setQ(text), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [text]);
  const { data, error, isPending } = useQuery({
    queryKey: ["search", text],
    queryFn: () => call(api.search.$get, { query: { q: text } }),
    enabled: text !== "" && q === text,
    gcTime: 0,
  });
  const entries = (data?.items ?? []).map(({ kind, title, detail, href }) => ({
    ...going(href),
    id: `${kind} ${href} ${title}`,
    href,
    label: title,
    detail,
    kind: inWords(kind),
    icon: pageAt(href)?.area.icon ?? Search,
    // A record of this very name beats all but a page of that name. Any other beats only a half-typed keyword.
    rank: title.toLowerCase() === text.toLowerCase() ? 0.5 : 2.5,
  }));
  return { entries, isPending: text !== "" && isPending, error };
}

interface Entries extends Omit<Records, "entries"> {
  /** The group with the best match comes first. */
  groups: [heading: string, entries: Entry[]][];
}

export function useEntries(text: string): Entries {
  const { pages, commands, lists } = useFixedEntries(text);
  const { entries, ...state } = useRecords(text);
  // Only the best few records of a kind are found, and nothing in the logs.
  const listsWithMore = lists.filter(({ id }) => {
    const { destination } = pageAt(id) ?? {};
    return (
      destination?.searchable === "only-here" ||
      entries.some(({ href }) => pageAt(href)?.destination === destination)
    );
  });
  const all = {
    "Go to": pages,
    Do: commands,
    Found: entries,
    "Search a list": state.isPending ? [] : listsWithMore,
  };
  const best = ([first]: Entry[]): number => first?.rank ?? Number.MAX_VALUE;
  const groups = Object.entries(all)
    .filter(([, group]) => group.length > 0)
    .sort(([, a], [, b]) => best(a) - best(b));
  return { groups, ...state };
}
