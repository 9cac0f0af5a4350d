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
import { Notice } from "@/components/ui/notice";
import { onDemand } from "@/components/ui/on-demand";
import { TextEditor } from "@/components/ui/text-editor";
import type { Variables } from "@/lib/notifications";
import type { RenderedMail } from "@/lib/notifications/mail/templates/schema";
import { beginsWithTag } from "@/lib/notifications/shared";
import { FormatSwitch } from "./format-switch";
import { type Draft, TemplatePreview } from "./template-preview";
import { useOwnAddress } from "./use-own-address";
import { VariableMenu } from "./variable-menu";

const TestMailDialog = onDemand(() => import("./test-mail-dialog"), "TestMailDialog");

type Text = Pick<Draft, "subject" | "body" | "format">;

interface TemplateBodyProps {
  /** Leads the paths of `subject`, `body` and `format` in the form. */
  prefix: string;
  contentType: Draft["contentType"];
  /** Pass the same object on every render. */
  variables: Variables;
  shipped: Text;
  readOnly?: boolean;
  /** The body is text that is added below a warning, whose subject is fixed. */
  isAddition?: boolean;
  preview: (draft: Draft) => Promise<RenderedMail>;
  sendTest: (draft: Draft, to: string) => Promise<{ state: "queued" | "waiting" }>;
}

const hints = {
  markdown: "# Heading, **bold**, [link](address). A link on its own is a button.",
  html: "The source of the whole mail. The shared layout is not added.",
};

/** A template's subject and body, beside its preview. */
export function TemplateBody(props: TemplateBodyProps): ReactNode {
  const { prefix, contentType, variables, shipped, readOnly = false, isAddition, preview, sendTest } = props;
  const { setValue } = useFormContext();
  const body = useField(`${prefix}body`);
  const subject = useField(`${prefix}subject`);
  const format: Draft["format"] = useField(`${prefix}format`).field.value;
  const draft: Draft = { subject: subject.field.value, body: body.field.value, format, contentType };
  const editor = useRef<CodeEditorHandle>(null);
  const confirm = useConfirm();
  const ownAddress = useOwnAddress();
  const [testing, setTesting] = useState(false);
  const completions = useMemo(
    () => Object.entries(variables).map(([name, { alias }]) => ({ name, isRare: alias })),
    [variables],
  );

  function change(parts: Partial<Text>): void {
    for (const part of ["subject", "body", "format"] as const)
      if (parts[part] !== undefined)
        setValue(prefix + part, parts[part], { shouldDirty: true, shouldValidate: true });
  }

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
      consequence: "Your subject and body will be replaced by the default ones, once you save.",
      action: "Reset",
      run: async () => change(shipped),
    });
  }

  const isDefault =
    draft.subject === shipped.subject && draft.body === shipped.body && format === shipped.format;
  const label = isAddition ? "Added text" : "Body";
  const Editor = format === "html" ? CodeEditor : TextEditor;
  const isPastedHtml = format === "markdown" && !isAddition && beginsWithTag(draft.body);
  return (
    // The height leaves room for the head of the page and its save bar, so that all of them fit one screen.
    <div className="grid grid-cols-1 gap-x-5 gap-y-4 [--editor-height:clamp(14rem,100dvh_-_var(--around-editor,33.25rem),36rem)] xl:grid-cols-2">
      <div className="space-y-2">
        {isAddition ? (
          <Notice>
            This is a security notice, so its subject and built-in text cannot be changed. You can add text at
            the end, such as whom to call.
          </Notice>
        ) : (
          <TextField
            name={`${prefix}subject`}
            label="Subject"
            spellCheck
            disabled={readOnly}
            onFocus={({ target }) => {
              cursorIn.current = target;
            }}
          />
        )}
        <div className="flex min-h-7 flex-wrap items-center gap-2 pt-1">
          <h2 className="mr-auto font-medium">{label}</h2>
          {!readOnly && !isAddition && (
            <FormatSwitch value={draft} markdown={shipped.body} onChange={change} />
          )}
          {!readOnly && <VariableMenu variables={variables} onPick={insert} />}
        </div>
        <Editor
          label={label}
          handle={editor}
          language={contentType === "text/html" ? "html" : "text"}
          variables={completions}
          readOnly={readOnly}
          invalid={Boolean(body.error)}
          value={draft.body}
          onChange={body.field.onChange}
          onFocus={() => {
            cursorIn.current = undefined;
          }}
        />
        <FieldNotes
          error={body.error}
          hint={isPastedHtml ? "The body begins with a tag, so it is treated as HTML source." : hints[format]}
        />
      </div>
      <div className="flex min-h-96 flex-col gap-1.5 xl:min-h-0">
        <div className="-mt-2 flex h-7 items-center gap-1">
          <h2 className="mr-auto self-end font-medium">Preview</h2>
          {!readOnly && !isDefault && (
            <Button variant="ghost" size="small" icon={RotateCcw} onClick={reset}>
              Reset to default
            </Button>
          )}
          {!readOnly && (
            <Button size="small" icon={Send} onClick={() => setTesting(true)}>
              Send a test
            </Button>
          )}
        </div>
        <TemplatePreview draft={draft} render={preview} />
      </div>
      {testing && ownAddress !== undefined && (
        <TestMailDialog
          to={ownAddress}
          send={(to) => sendTest(draft, to)}
          onClose={() => setTesting(false)}
        />
      )}
    </div>
  );
}
