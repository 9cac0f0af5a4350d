"use client";

import { type ReactNode, useState } from "react";
import type { DefaultValues, FieldValues } from "react-hook-form";
import { useAction } from "@/components/api/use-action";
import { Button } from "@/components/ui/button";
import { Form, FormError, SubmitButton, useApiForm } from "@/components/ui/form/form";
import { ErrorNotice, Notice } from "@/components/ui/notice";
import { Section } from "@/components/ui/section";
import type { Change } from "@/lib/core/configuration/schema";
import { counted } from "@/lib/core/counted";
import { ChangeList } from "./change-list";

interface PreviewedFormProps<Values, Report> {
  defaultValues: DefaultValues<Values>;
  send: (values: Values, dryRun: boolean) => Promise<Report>;
  action: string;
  fields: ReactNode;
  /** What a report holds besides its changes. */
  remarks: (report: Report) => ReactNode;
}

/** A form that first shows what it would change. A preview counts only for the values that it was made from. */
export function PreviewedForm<Values extends FieldValues, Report extends { changes: Change[] }>(
  props: PreviewedFormProps<Values, Report>,
): ReactNode {
  const { defaultValues, send, action, fields, remarks } = props;
  const [shown, setShown] = useState<{ report: Report; of: string; isDone: boolean }>();

  async function run(values: Values, dryRun: boolean): Promise<void> {
    setShown({ report: await send(values, dryRun), of: JSON.stringify(values), isDone: !dryRun });
  }
  const form = useApiForm<Values>({ defaultValues, submit: (values) => run(values, true) });
  const commit = useAction(() => run(form.getValues(), false), { inlineError: true });
  const current = shown?.of === JSON.stringify(form.watch()) ? shown : undefined;
  // A preview saves nothing.
  const isEdited = JSON.stringify(form.watch()) !== JSON.stringify(defaultValues);
  const count = counted(current?.report.changes.length ?? 0, "change");

  return (
    <Form form={form} unsaved={isEdited && !current?.isDone} className="space-y-5">
      {fields}
      <div className="whitespace-pre-line empty:hidden">
        <FormError />
      </div>
      {!current && <SubmitButton onClick={() => commit.reset()}>Preview</SubmitButton>}
      {current && (
        <Section
          title={current.isDone ? "Done" : "Preview"}
          description={
            current.isDone
              ? undefined
              : "Nothing has changed yet. Either all of these changes are made, or none."
          }
          actions={
            !current.isDone &&
            current.report.changes.length > 0 && (
              <Button variant="primary" busy={commit.isPending} onClick={() => commit.mutate()}>
                {action} {count}
              </Button>
            )
          }
        >
          <ErrorNotice error={commit.error} />
          {current.isDone && <Notice tone="success">Made {count}.</Notice>}
          {remarks(current.report)}
          <ChangeList changes={current.report.changes} />
        </Section>
      )}
    </Form>
  );
}
