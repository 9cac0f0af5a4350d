"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { type ReactNode, useEffect, useState } from "react";
import { api, call } from "@/components/api/client";
import { MailPreview } from "@/components/mail/mail-preview";
import { Skeleton } from "@/components/ui/loaded";
import { Notice } from "@/components/ui/notice";
import type { Draft } from "@/lib/identity/mails/schema";

/** The server checks and fills the draft once the typing pauses, just as it would a real mail. */
export function TemplatePreview({ draft }: { draft: Draft }): ReactNode {
  const { service, subject, body, contentType } = draft;
  const [json, setJson] = useState(draft);
  useEffect(() => {
    const timer = setTimeout(() => setJson({ service, subject, body, contentType }), 300);
    return () => clearTimeout(timer);
  }, [service, subject, body, contentType]);

  const { data, error } = useQuery({
    queryKey: ["template-preview", json],
    queryFn: () => call(api["mail-templates"].preview.$post, { json }),
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  if (data) return <MailPreview mail={data} />;
  return (
    <div className="min-h-128 rounded-lg border p-3">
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
