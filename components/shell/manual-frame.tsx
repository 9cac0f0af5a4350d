import "./manual.css";
import clsx from "clsx";
import type { ReactNode } from "react";
import { Wordmark } from "@/components/ui/logo";
import type { ManualPage } from "@/lib/server/manual/read-manual";

/** The manual is open to everyone, since those who cannot sign in need it too. */
export function ManualFrame({ name, html, contents }: ManualPage & { name: string }): ReactNode {
  const sections = [...new Set(contents.map(({ section }) => section))];
  return (
    <div className="min-h-dvh bg-surface">
      <header className="border-b">
        <div className="mx-auto flex h-12 max-w-6xl items-center gap-4 px-4">
          <a href="/" className="min-w-0 rounded">
            <Wordmark />
          </a>
          <a href="/manual" className="rounded font-medium text-muted hover:text-ink">
            Manual
          </a>
        </div>
      </header>
      <div className="mx-auto flex max-w-6xl items-start gap-10 px-4">
        <nav
          aria-label="Contents"
          className="sticky top-0 max-h-dvh w-56 shrink-0 space-y-4 overflow-y-auto py-8 max-md:hidden"
        >
          {sections.map((section) => (
            <div key={section}>
              <p className="px-2 pb-1 text-muted text-xs">{section}</p>
              {contents
                .filter((link) => link.section === section)
                .map(({ label, href }) => (
                  <a
                    key={href}
                    href={href}
                    aria-current={href === `/manual/${name}` ? "page" : undefined}
                    className={clsx(
                      "-outline-offset-2 block rounded-md px-2 py-1",
                      href === `/manual/${name}` ? "bg-hover font-medium" : "hover:bg-sunken",
                    )}
                  >
                    {label}
                  </a>
                ))}
            </div>
          ))}
        </nav>
        {/* The HTML is rendered from the package's own docs. */}
        <main className="manual min-w-0 max-w-3xl flex-1 py-8" dangerouslySetInnerHTML={{ __html: html }} />
      </div>
    </div>
  );
}
