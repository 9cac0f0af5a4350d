"use client";

import { Command } from "cmdk";
import { LogOut, type LucideIcon, Search } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useSignOut } from "@/components/identity/session/use-sign-out";
import { Modal, ModalTitle } from "@/components/ui/modal";
import { navigate } from "@/components/ui/navigate";
import { askBeforeGoingTo } from "@/components/ui/unsaved/registry";
import { areas, profileArea } from "./navigation";
import { applyTheme } from "./theme";
import { themeOptions } from "./theme-switch";
import { useIsOpen } from "./use-is-open";

interface Entry {
  label: string;
  icon: LucideIcon;
  keywords?: string;
  run: () => void;
}

/** Those that match by their label come before those that need their keywords. */
function matching(entries: Entry[], text: string): Entry[] {
  const words = text.toLowerCase().split(/\s+/);
  const hasWords = (known: string): boolean => words.every((word) => known.toLowerCase().includes(word));
  return entries
    .filter(({ label, keywords = "" }) => hasWords(`${label} ${keywords}`))
    .sort((a, b) => Number(hasWords(b.label)) - Number(hasWords(a.label)));
}

function useGroups(text: string): Record<string, Entry[]> {
  const isOpen = useIsOpen();
  const signOut = useSignOut();
  const go = (href: string): void => askBeforeGoingTo(href, () => navigate(href));
  const open = [...areas, profileArea]
    .flatMap(({ icon, destinations }) => destinations.map((d) => ({ ...d, icon })))
    .filter(({ href }) => isOpen(href));
  const pages = open.map((page) => ({ ...page, run: () => go(page.href) }));
  const commands = [
    ...themeOptions.map((theme) => ({ ...theme, run: () => applyTheme(theme.value) })),
    { label: "Sign out", icon: LogOut, keywords: "log out", run: signOut },
  ];
  const searches = open
    .filter(({ searchable }) => searchable && text)
    .map(({ label, href }) => ({
      label: `${label} matching “${text}”`,
      icon: Search,
      run: () => go(`${href}?${new URLSearchParams({ q: text })}`),
    }));
  return { "Go to": matching(pages, text), Do: matching(commands, text), Search: searches };
}

export function CommandPalette({ onClose }: { onClose: () => void }): ReactNode {
  const [text, setText] = useState("");
  const groups = Object.entries(useGroups(text.trim())).filter(([, entries]) => entries.length > 0);
  return (
    <Modal
      onClose={onClose}
      className="inset-x-3 top-[14dvh] mx-auto max-w-xl overflow-hidden rounded-xl border border-line-strong motion-safe:animate-rise"
    >
      <ModalTitle className="sr-only">Command palette</ModalTitle>
      <Command label="Search pages and commands" shouldFilter={false} vimBindings={false} loop>
        <div className="flex items-center gap-3 border-b px-4">
          <Search className="text-muted" />
          <Command.Input
            value={text}
            onValueChange={setText}
            placeholder="Go to a page, or search for something"
            className="h-12 flex-1 text-base outline-none placeholder:text-muted"
          />
        </div>
        <Command.List className="max-h-[min(34rem,66dvh)] overflow-y-auto p-1.5">
          <Command.Empty className="p-6 text-center text-muted">Nothing matches.</Command.Empty>
          {groups.map(([heading, entries]) => (
            <Command.Group
              key={heading}
              heading={<span className="block px-2.5 py-1.5 text-muted text-xs">{heading}</span>}
            >
              {entries.map(({ label, icon: Icon, run }) => (
                <Command.Item
                  key={label}
                  value={label}
                  onSelect={() => {
                    onClose();
                    run();
                  }}
                  className="flex h-8.5 cursor-pointer items-center gap-2.5 rounded-md px-2.5 data-[selected=true]:bg-hover"
                >
                  <Icon className="text-muted" />
                  <span className="truncate">{label}</span>
                </Command.Item>
              ))}
            </Command.Group>
          ))}
        </Command.List>
      </Command>
    </Modal>
  );
}
