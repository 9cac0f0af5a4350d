"use client";

import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useRef } from "react";
import { api, call } from "@/components/api/client";
import { useConfirm } from "@/components/ui/confirm";
import { Segments } from "@/components/ui/segments";
import { toast } from "@/components/ui/toast";
import type { Template } from "@/lib/notifications/mail/templates/schema";
import { beginsWithTag } from "@/lib/notifications/shared";

type Body = Pick<Template, "body" | "format">;

interface FormatSwitchProps {
  value: Body;
  /** What to go back to, if the editor has held no other Markdown. */
  markdown: string;
  onChange: (value: Body) => void;
}

const formats = [
  { value: "markdown", label: "Markdown" },
  { value: "html", label: "HTML source" },
] as const;

/** Markdown becomes HTML without loss. The way back drops what was written as HTML, so it asks first. */
export function FormatSwitch({ value, markdown, onChange }: FormatSwitchProps): ReactNode {
  const confirm = useConfirm();
  const converted = useRef<{ from: string; to: string }>(undefined);
  const current = useRef(value.body);
  current.current = value.body;

  const toHtml = useMutation({
    mutationFn: async (body: string) =>
      beginsWithTag(body) ? { body } : call(api["mail-templates"].html.$post, { json: { body } }),
    onSuccess({ body }, from): void {
      // Whatever was typed meanwhile is converted too.
      if (current.current !== from) toHtml.mutate(current.current);
      else {
        if (body !== from) converted.current = { from, to: body };
        onChange({ body, format: "html" });
      }
    },
    onError: (error) => toast.error(error.message),
  });

  function toMarkdown(): void {
    const back = async (): Promise<void> =>
      onChange({ body: converted.current?.from ?? markdown, format: "markdown" });
    if (value.body === converted.current?.to || value.body.trim() === "") void back();
    else
      confirm({
        title: "Replace the HTML with Markdown?",
        consequence: `HTML cannot be turned into Markdown. The editor will hold ${converted.current ? "your earlier Markdown" : "the default text"} instead, and the HTML is lost once you save.`,
        action: "Replace",
        run: back,
      });
  }

  return (
    <Segments
      label="Format"
      options={formats}
      value={value.format}
      onChange={(format) => (format === "html" ? toHtml.mutate(value.body) : toMarkdown())}
    />
  );
}
