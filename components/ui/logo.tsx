import type { ReactNode } from "react";

/** A homestead with a keyhole. */
export function Logo({ className = "size-6" }: { className?: string }): ReactNode {
  return (
    <svg viewBox="0 0 32 32" aria-hidden className={className}>
      <path
        className="fill-accent"
        fillRule="evenodd"
        d="M13.4 2.1a4 4 0 0 1 5.2 0l10 8.5a4 4 0 0 1 1.4 3V27a4 4 0 0 1-4 4H6a4 4 0 0 1-4-4V13.6a4 4 0 0 1 1.4-3zM16 11a4.2 4.2 0 0 1 1.9 7.95L19 24.5a.8.8 0 0 1-.8 1h-4.4a.8.8 0 0 1-.8-1l1.1-5.55A4.2 4.2 0 0 1 16 11z"
      />
    </svg>
  );
}

export function Wordmark(): ReactNode {
  return (
    <span className="flex items-center gap-2 font-semibold text-[0.9375rem] tracking-tight">
      <Logo className="size-5.5" />
      Keystead
    </span>
  );
}
