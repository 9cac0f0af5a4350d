"use client";

import { useQuery } from "@tanstack/react-query";
import { ArrowUpRight } from "lucide-react";
import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { Avatar } from "@/components/ui/avatar";
import { ErrorNotice } from "@/components/ui/notice";
import { Section } from "@/components/ui/section";

/** Without `whenEmpty`, it shows nothing to someone who has no application. */
export function Launcher({ whenEmpty }: { whenEmpty?: string }): ReactNode {
  const { data, error } = useQuery({ queryKey: ["launcher"], queryFn: () => call(api.me.applications.$get) });
  if (data?.items.length === 0 && whenEmpty) {
    return (
      <Section title="Your applications">
        <p className="text-muted">{whenEmpty}</p>
      </Section>
    );
  }
  if (!data?.items.length) return <ErrorNotice error={error} />;
  return (
    <Section title="Your applications">
      <ul className="grid gap-3 sm:grid-cols-2 lg:grid-cols-3">
        {data.items.map(({ name, description, url }) => (
          <li key={name} className="min-w-0">
            <a
              href={url}
              className="flex h-full items-center gap-3 rounded-xl border p-3 shadow-control hover:bg-sunken"
            >
              <Avatar name={name} />
              <span className="min-w-0 flex-1">
                <span className="block truncate font-medium">{name}</span>
                <span className="block truncate text-muted text-xs">{description || new URL(url).host}</span>
              </span>
              <ArrowUpRight className="text-muted" />
            </a>
          </li>
        ))}
      </ul>
    </Section>
  );
}
