"use client";

import clsx from "clsx";
import type { ReactNode } from "react";
import { PRODUCT_NAME } from "@/lib/core/branding/branding";
import { useBranding } from "./branding";

/** The organisation's logo, or else Keystead's: a homestead with a keyhole. `className` sets the height. */
function Logo({ className }: { className: string }): ReactNode {
  const { logoAddress } = useBranding();
  if (logoAddress) {
    // Most logos are drawn for white paper, and would vanish in the dark scheme.
    return (
      <img
        src={logoAddress}
        alt=""
        className={clsx("shrink-0 rounded bg-white object-contain p-0.5", className)}
      />
    );
  }
  return (
    <svg viewBox="0 0 32 32" aria-hidden className={clsx("aspect-square shrink-0", className)}>
      <path
        className="fill-accent"
        fillRule="evenodd"
        d="M13.4 2.1a4 4 0 0 1 5.2 0l10 8.5a4 4 0 0 1 1.4 3V27a4 4 0 0 1-4 4H6a4 4 0 0 1-4-4V13.6a4 4 0 0 1 1.4-3zM16 11a4.2 4.2 0 0 1 1.9 7.95L19 24.5a.8.8 0 0 1-.8 1h-4.4a.8.8 0 0 1-.8-1l1.1-5.55A4.2 4.2 0 0 1 16 11z"
      />
    </svg>
  );
}

export function Wordmark(): ReactNode {
  const { name } = useBranding();
  return (
    <span title={name} className="flex min-w-0 items-center gap-2 pr-1 font-semibold tracking-tight">
      <Logo className="h-6 max-w-12" />
      <span
        className={clsx(
          "wrap-anywhere line-clamp-2",
          name.length > 20 ? "text-xs leading-4" : "text-[0.9375rem] leading-5",
        )}
      >
        {name}
      </span>
    </span>
  );
}

/** Above the title of a page in front of the login. It names the organisation unless the title does. */
export function Masthead({ title = "" }: { title?: string }): ReactNode {
  const { name } = useBranding();
  return (
    <div className="mb-5 flex flex-col items-center gap-2">
      <Logo className="h-11 max-w-56" />
      {name !== PRODUCT_NAME && !title.includes(name) && (
        <p className="wrap-anywhere font-medium text-muted">{name}</p>
      )}
    </div>
  );
}
