"use client";

import type { ReactNode } from "react";
import { useFormContext, useWatch } from "react-hook-form";
import { api, call } from "@/components/api/client";
import { CopyFields } from "@/components/notifications/mail/copy-fields";
import { TemplateBody } from "@/components/notifications/mail/template-body";
import { Button } from "@/components/ui/button";
import { Code } from "@/components/ui/code";
import { SwitchField, TextField } from "@/components/ui/form/fields";
import { Notice } from "@/components/ui/notice";
import type { TemplateName } from "@/lib/identity";
import type { ServiceFields } from "@/lib/identity/services/schema";
import { defaultTemplates, registrationVariables, templatePurposes } from "@/lib/identity/shared";
import { reference } from "@/lib/notifications/shared";
import { missingLink, withLink } from "./mail-links";

const whenOff: Partial<Record<TemplateName, string>> = {
  confirmation: " If off, requests go to the approvers without a confirmed address.",
};

interface TemplateEditorProps {
  template: TemplateName;
  service: string;
  readOnly: boolean;
}

export function TemplateEditor({ template, service, readOnly }: TemplateEditorProps): ReactNode {
  const path = `mail.${template}` as const;
  const { setValue } = useFormContext<ServiceFields>();
  const mail = useWatch<ServiceFields, "mail">({ name: "mail" });
  const { connection, contentType, charset, encoding, priority } = mail;
  const missing = missingLink(template, mail[template]);
  return (
    <div className="space-y-4">
      <fieldset disabled={readOnly} className="min-w-0 space-y-4">
        <SwitchField
          name={`${path}.enabled`}
          label="Send this mail"
          hint={templatePurposes[template].description + (whenOff[template] ?? "")}
        />
        {missing && (
          <Notice
            tone="warning"
            title="This mail lacks its link"
            action={
              !readOnly && (
                <Button
                  size="small"
                  onClick={() =>
                    setValue(`${path}.body`, withLink(mail[template], missing), { shouldDirty: true })
                  }
                >
                  Add the link
                </Button>
              )
            }
          >
            Without <Code>{reference(missing.variables[0])}</Code> in the body, {missing.consequence}.
          </Notice>
        )}
      </fieldset>
      <TemplateBody
        prefix={`${path}.`}
        contentType={contentType}
        variables={registrationVariables}
        shipped={defaultTemplates[template]}
        readOnly={readOnly}
        preview={(draft) => call(api["mail-templates"].preview.$post, { json: { ...draft, service } })}
        sendTest={(draft, to) =>
          call(api["mail-templates"].test.$post, {
            json: { ...draft, service, connection, charset, encoding, priority, to },
          })
        }
      />
      <CopyFields
        prefix={`${path}.`}
        disabled={readOnly}
        to={
          template === "adminNotice" && (
            <TextField name={`${path}.to`} label="To" optional hint="If empty, everyone who may approve." />
          )
        }
      />
    </div>
  );
}
