"use client";

import { RotateCcw, Send } from "lucide-react";
import { type ReactNode, useMemo, useRef, useState } from "react";
import { useFormContext } from "react-hook-form";
import { Button } from "@/components/ui/button";
import { CodeEditor, type CodeEditorHandle } from "@/components/ui/code-editor";
import { useConfirm } from "@/components/ui/confirm";
import { FieldNotes } from "@/components/ui/form/field";
import { TextField } from "@/components/ui/form/fields";
import { useField } from "@/components/ui/form/use-field";
import { onDemand } from "@/components/ui/on-demand";
import type { Variables } from "@/lib/notifications";
import type { RenderedMail } from "@/lib/notifications/mail/templates/schema";
import { type Draft, TemplatePreview } from "./template-preview";
import { VariableMenu } from "./variable-menu";

const TestMailDialog = onDemand(() => import("./test-mail-dialog"), "TestMailDialog");

interface TemplateBodyProps {
  /** Leads the paths of `subject` and `body` in the form. */
  prefix: string;
  contentType: Draft["contentType"];
  variables: Variables;
  shipped: Pick<Draft, "subject" | "body">;
  readOnly?: boolean;
  preview: (draft: Draft) => Promise<RenderedMail>;
  sendTest: (draft: Draft, to: string) => Promise<{ state: "queued" | "waiting" }>;
}

/** A template's subject, and its source beside its preview. */
export function TemplateBody(props: TemplateBodyProps): ReactNode {
  const { prefix, contentType, variables, shipped, readOnly = false, preview, sendTest } = props;
  const { setValue } = useFormContext();
  const body = useField(`${prefix}body`);
  const subject = useField(`${prefix}subject`);
  const draft: Draft = {
    subject: subject.field.value,
    body: body.field.value,
    contentType,
  };
  const variableNames = useMemo(() => Object.keys(variables), [variables]);
  const editor = useRef<CodeEditorHandle>(null);
  const confirm = useConfirm();
  const [testing, setTesting] = useState(false);

  /** The subject's input, while the cursor was last there. */
  const cursorIn = useRef<HTMLInputElement>(undefined);
  function insert(text: string): void {
    const input = cursorIn.current;
    if (!input) {
      editor.current?.insert(text);
      return;
    }
    input.setRangeText(text, input.selectionStart ?? 0, input.selectionEnd ?? 0, "end");
    subject.field.onChange(input.value);
    input.focus();
  }

  function reset(): void {
    confirm({
      title: "Reset this mail?",
      consequence: "Your subject and body will be replaced by the ones that Keystead ships, once you save.",
      action: "Reset",
      async run(): Promise<void> {
        for (const part of ["subject", "body"] as const) {
          setValue(`${prefix}${part}`, shipped[part], {
            shouldDirty: true,
            shouldValidate: true,
          });
        }
      },
    });
  }

  return (
    <>
      <TextField
        name={`${prefix}subject`}
        label="Subject"
        spellCheck
        disabled={readOnly}
        onFocus={({ target }) => {
          cursorIn.current = target;
        }}
      />
      <div className="grid grid-cols-1 gap-4 xl:grid-cols-2">
        <div className="space-y-2">
          <div className="flex h-7 items-center gap-1">
            <h2 className="mr-auto font-medium">Body</h2>
            {!readOnly && (
              <>
                <Button variant="ghost" size="small" icon={RotateCcw} onClick={reset}>
                  Reset
                </Button>
                <VariableMenu variables={variables} onPick={insert} />
              </>
            )}
          </div>
          <CodeEditor
            label="Body"
            handle={editor}
            language={contentType === "text/html" ? "html" : "text"}
            variables={variableNames}
            readOnly={readOnly}
            invalid={Boolean(body.error)}
            value={draft.body}
            onChange={body.field.onChange}
            onFocus={() => {
              cursorIn.current = undefined;
            }}
          />
          <FieldNotes error={body.error} hint="Type $ for the variables. They also work in the subject." />
        </div>
        <div className="space-y-2">
          <div className="flex h-7 items-center">
            <h2 className="mr-auto font-medium">Preview</h2>
            {!readOnly && (
              <Button size="small" icon={Send} onClick={() => setTesting(true)}>
                Send a test
              </Button>
            )}
          </div>
          <TemplatePreview draft={draft} render={preview} />
        </div>
      </div>
      {testing && <TestMailDialog send={(to) => sendTest(draft, to)} onClose={() => setTesting(false)} />}
    </>
  );
}
