import { BookOpen } from "lucide-react";
import type { ReactNode } from "react";

/** It opens another tab, so that a half-filled form stays. */
export function ManualLink({ to }: { to: string }): ReactNode {
  return (
    <a
      href={`/manual/${to}`}
      target="_blank"
      rel="noopener"
      className="flex h-7 shrink-0 items-center gap-1.5 rounded-md px-2.5 text-muted hover:text-ink"
    >
      <BookOpen />
      Manual
    </a>
  );
}
