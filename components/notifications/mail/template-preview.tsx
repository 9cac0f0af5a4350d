"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { type ReactNode, useEffect, useId, useState } from "react";
import { Skeleton } from "@/components/ui/loaded";
import { Notice } from "@/components/ui/notice";
import type { MailOptions, RenderedMail, Template } from "@/lib/notifications/mail/templates/schema";
import { MailPreview } from "./mail-preview";

export type Draft = Pick<Template, "subject" | "body" | "format"> & Pick<MailOptions, "contentType">;

interface TemplatePreviewProps {
  draft: Draft;
  render: (draft: Draft) => Promise<RenderedMail>;
}

/** The server checks and fills the draft once the typing pauses, just as it would a real mail. */
export function TemplatePreview({ draft, render }: TemplatePreviewProps): ReactNode {
  const { subject, body, format, contentType } = draft;
  // Two templates can hold the same draft, and fill it differently.
  const editor = useId();
  const [json, setJson] = useState(draft);
  useEffect(() => {
    const timer = setTimeout(() => setJson({ subject, body, format, contentType }), 300);
    return () => clearTimeout(timer);
  }, [subject, body, format, contentType]);

  const { data, error } = useQuery({
    queryKey: ["template-preview", editor, json],
    queryFn: () => render(json),
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  if (data) return <MailPreview mail={data} className="min-h-0 flex-1" />;
  return (
    <div className="flex-1 rounded-lg border p-3">
      {error ? (
        <Notice tone="warning" title="No preview">
          {error.message}
        </Notice>
      ) : (
        <Skeleton />
      )}
    </div>
  );
}
