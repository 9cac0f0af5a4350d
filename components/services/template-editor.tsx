"use client";

import { RotateCcw, Send } from "lucide-react";
import { type ReactNode, useRef, useState } from "react";
import { useFormContext, useWatch } from "react-hook-form";
import { Button } from "@/components/ui/button";
import { CodeEditor, type CodeEditorHandle } from "@/components/ui/code-editor";
import { useConfirm } from "@/components/ui/confirm";
import { FieldNotes, FieldRow } from "@/components/ui/form/field";
import { SwitchField, TextField } from "@/components/ui/form/fields";
import { useField } from "@/components/ui/form/use-field";
import { defaultTemplates, type TemplateName } from "@/lib/identity/mails/default-templates";
import { registrationVariables } from "@/lib/identity/mails/variables";
import type { Service } from "@/lib/identity/services/schema";
import { TemplatePreview } from "./template-preview";
import { TestMailDialog } from "./test-mail-dialog";
import { VariableMenu } from "./variable-menu";

const variableNames = Object.keys(registrationVariables);

const purposes: Record<TemplateName, string> = {
  confirmation: "Asks the person to confirm their address. If off, a request awaits approval at once.",
  adminNotice: "Tells approvers that a request is waiting.",
  approved: "Tells the person that they can sign in.",
};

interface TemplateEditorProps {
  template: TemplateName;
  service: string;
  readOnly: boolean;
}

export default function TemplateEditor({ template, service, readOnly }: TemplateEditorProps): ReactNode {
  const path = `mail.${template}` as const;
  const { setValue } = useFormContext<Service>();
  const mail = useWatch<Service, "mail">({ name: "mail" });
  const body = useField(`${path}.body`);
  const editor = useRef<CodeEditorHandle>(null);
  const confirm = useConfirm();
  const [testing, setTesting] = useState(false);
  const draft = {
    service,
    subject: mail[template].subject,
    body: mail[template].body,
    contentType: mail.contentType,
  };

  function reset(): void {
    confirm({
      title: "Reset this mail?",
      consequence: "Your subject and body will be replaced by the ones that Keystead ships, once you save.",
      action: "Reset",
      async run(): Promise<void> {
        for (const part of ["subject", "body"] as const) {
          setValue(`${path}.${part}`, defaultTemplates[template][part], {
            shouldDirty: true,
            shouldValidate: true,
          });
        }
      },
    });
  }

  return (
    <>
      <fieldset disabled={readOnly} className="min-w-0 space-y-4">
        <SwitchField name={`${path}.enabled`} label="Send this mail" hint={purposes[template]} />
        <FieldRow>
          {template === "adminNotice" && (
            <TextField name={`${path}.to`} label="To" optional hint="If empty, everyone who may approve." />
          )}
          <TextField
            name={`${path}.cc`}
            label="Cc"
            optional
            hint="Put commas or semicolons between addresses."
          />
          <TextField name={`${path}.bcc`} label="Bcc" optional hint="Copies never hold a live link." />
        </FieldRow>
        <TextField name={`${path}.subject`} label="Subject" spellCheck />
      </fieldset>
      <div className="grid grid-cols-1 gap-4 xl:grid-cols-2">
        <div className="space-y-2">
          <div className="flex h-7 items-center gap-1">
            <h2 className="mr-auto font-medium">Body</h2>
            {!readOnly && (
              <>
                <Button variant="ghost" size="small" icon={RotateCcw} onClick={reset}>
                  Reset
                </Button>
                <VariableMenu
                  variables={registrationVariables}
                  onPick={(text) => editor.current?.insert(text)}
                />
              </>
            )}
          </div>
          <CodeEditor
            label="Body"
            handle={editor}
            language={mail.contentType === "text/html" ? "html" : "text"}
            variables={variableNames}
            readOnly={readOnly}
            invalid={Boolean(body.error)}
            value={draft.body}
            onChange={body.field.onChange}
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
          <TemplatePreview draft={draft} />
        </div>
      </div>
      {testing && <TestMailDialog draft={draft} options={mail} onClose={() => setTesting(false)} />}
    </>
  );
}
