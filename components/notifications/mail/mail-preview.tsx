"use client";

import clsx from "clsx";
import { type ReactNode, useState } from "react";
import { useBranding } from "@/components/ui/branding";
import { Segments } from "@/components/ui/segments";
import { LOGO_FOLDER } from "@/lib/core/branding/branding";
import type { RenderedMail } from "@/lib/notifications/mail/templates/schema";
import { withLogoAt } from "@/lib/notifications/shared";

const parts = [
  { value: "html", label: "HTML" },
  { value: "text", label: "Text" },
] as const;

/**
 * Loads nothing but the logo. Links aim at a new tab, which the sandbox does not allow. The zoom lets a short mail show
 * whole beside its editor.
 */
function preamble(): string {
  const policy = `default-src 'none'; style-src 'unsafe-inline'; img-src data: ${window.location.origin}${LOGO_FOLDER}`;
  return `<!doctype html><meta http-equiv="content-security-policy" content="${policy}"><base target="_blank"><style>:root{zoom:.85}</style>`;
}

/** A mail as its reader sees it. Its HTML runs no script, and has no access to the portal. */
export function MailPreview({
  mail,
  className = "min-h-128",
}: {
  mail: RenderedMail;
  className?: string;
}): ReactNode {
  const { logoAddress } = useBranding();
  const [part, setPart] = useState<"html" | "text">("html");
  return (
    <div
      className={clsx(
        "flex flex-col overflow-hidden rounded-lg border border-line-strong shadow-control",
        className,
      )}
    >
      <div className="flex min-h-10 items-center justify-between gap-3 border-b bg-sunken py-1.5 pr-1.5 pl-3">
        <p className="wrap-anywhere font-medium">{mail.subject}</p>
        {mail.html !== null && <Segments label="Part" options={parts} value={part} onChange={setPart} />}
      </div>
      {mail.html !== null && part === "html" ? (
        <iframe
          title="Mail preview"
          sandbox=""
          srcDoc={preamble() + withLogoAt(mail.html, logoAddress)}
          className="scheme-light min-h-0 w-full flex-1 bg-white"
        />
      ) : (
        <pre className="wrap-anywhere whitespace-pre-wrap p-4 font-mono text-xs">{mail.text}</pre>
      )}
    </div>
  );
}
