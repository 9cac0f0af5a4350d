"use client";

import { type ReactNode, useState } from "react";
import { Segments } from "@/components/ui/segments";
import type { RenderedMail } from "@/lib/notifications/mail/templates/schema";

const parts = [
  { value: "html", label: "HTML" },
  { value: "text", label: "Text" },
] as const;

/** Loads nothing from anywhere. Links aim at a new tab, which the sandbox does not allow. */
const preamble = `<!doctype html><meta http-equiv="content-security-policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:"><base target="_blank">`;

/** A mail as its reader sees it. Its HTML runs no script, and has no access to the portal. */
export function MailPreview({ mail }: { mail: RenderedMail }): ReactNode {
  const [part, setPart] = useState<"html" | "text">("html");
  return (
    <div className="flex min-h-128 flex-col overflow-hidden rounded-lg border border-line-strong shadow-control">
      <div className="flex min-h-10 items-center justify-between gap-3 border-b bg-sunken py-1.5 pr-1.5 pl-3">
        <p className="wrap-anywhere font-medium">{mail.subject}</p>
        {mail.html !== null && <Segments label="Part" options={parts} value={part} onChange={setPart} />}
      </div>
      {mail.html !== null && part === "html" ? (
        <iframe
          title="Mail preview"
          sandbox=""
          srcDoc={preamble + mail.html}
          className="scheme-light w-full flex-1 bg-white"
        />
      ) : (
        <pre className="wrap-anywhere whitespace-pre-wrap p-4 font-mono text-xs">{mail.text}</pre>
      )}
    </div>
  );
}
