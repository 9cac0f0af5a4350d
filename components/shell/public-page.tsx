import type { ReactNode } from "react";
import { Masthead } from "@/components/ui/logo";
import { ManualLink } from "./manual-link";
import { ThemeSwitch } from "./theme-switch";

interface PublicPageProps {
  title: string;
  description?: ReactNode;
  /** A line below the card, such as a link to the other way in. */
  footer?: ReactNode;
  /** Its part of the manual. */
  manual?: string;
  children?: ReactNode;
}

/** The frame of the pages in front of the login. */
export function PublicPage({
  title,
  description,
  footer,
  manual = "signing-in",
  children,
}: PublicPageProps): ReactNode {
  return (
    <div className="relative isolate flex min-h-dvh flex-col items-center px-4">
      <div className="dotted-backdrop mask-radial-from-10% mask-radial-to-60% mask-radial-at-top -z-1 absolute inset-0" />
      <main className="w-full max-w-104 flex-1 pt-[11dvh]">
        <div className="wrap-anywhere mb-6 flex flex-col items-center text-center">
          <Masthead title={title} />
          <h1 className="font-semibold text-[1.375rem] leading-7 tracking-tight">{title}</h1>
          {description && <p className="mt-2 text-balance text-muted">{description}</p>}
        </div>
        {children && (
          <div className="space-y-4 rounded-2xl border bg-surface p-6 shadow-float">{children}</div>
        )}
        {footer && <p className="mt-6 text-center text-muted">{footer}</p>}
      </main>
      <footer className="flex items-center gap-2 py-6">
        <ThemeSwitch />
        <ManualLink to={manual} />
      </footer>
    </div>
  );
}
