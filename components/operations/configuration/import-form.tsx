"use client";

import { type ReactNode, useState } from "react";
import { useWatch } from "react-hook-form";
import { api, call } from "@/components/api/client";
import { useCan } from "@/components/identity/session/me";
import { usePortal } from "@/components/identity/session/use-portal";
import { Dialog, DialogBody, DoneFooter } from "@/components/ui/dialog";
import { FieldGroup, FieldRow } from "@/components/ui/form/field";
import { SelectField, TextField } from "@/components/ui/form/fields";
import { FileField } from "@/components/ui/form/file-field";
import { Notice } from "@/components/ui/notice";
import { ShownOnce } from "@/components/ui/shown-once";
import { counted } from "@/lib/core/counted";
import { traitsOf } from "@/lib/identity/shared";
import type { ImportOptions, ImportReport } from "@/lib/operations/configuration/schema";
import { MAX_FILE_BYTES } from "@/lib/operations/configuration/shared";
import { PreviewedForm } from "./previewed-form";

type Values = Omit<ImportOptions, "dryRun"> & { file: string };

const invitationOptions = [
  { value: "none", label: "Invite nobody", hint: "A directory's members need no invitation." },
  {
    value: "links",
    label: "Show me links",
    hint: "One link for each account that cannot sign in through that service yet.",
  },
  { value: "mail", label: "Send them by mail", hint: "To each account that has an address." },
];

function Remarks({ ignored }: ImportReport): ReactNode {
  if (ignored.length === 0) return null;
  return (
    <Notice tone="warning" title="Keystead has no equivalent for these, and leaves them out">
      <ul className="list-disc space-y-0.5 pl-4">
        {ignored.map((what) => (
          <li key={what}>{what}</li>
        ))}
      </ul>
    </Notice>
  );
}

function UninvitedNotice({ kind, changes }: ImportReport): ReactNode {
  const [name, invitations] = useWatch<Values, ["service", "invitations"]>({
    name: ["service", "invitations"],
  });
  const service = usePortal().data?.services.find((offered) => offered.name === name);
  const needsInvitations = !service || !traitsOf(service).linksByName;
  const created = changes.filter(({ action }) => action === "create").length;
  if (kind !== "accounts" || created === 0 || invitations !== "none" || !needsInvitations) return null;
  return (
    <Notice tone="warning">
      Nobody is invited, so {counted(created, "new account")} will have no way to sign in. Choose invitations
      above, or invite each later under Accounts.
    </Notice>
  );
}

function InvitationsDialog({
  invitations,
  onClose,
}: Pick<ImportReport, "invitations"> & { onClose: () => void }): ReactNode {
  return (
    <Dialog
      wide
      title="Invitation links"
      description="They are shown only now, and each works once."
      onClose={onClose}
    >
      <DialogBody>
        {invitations.map(({ account, link }) => (
          <FieldGroup key={account} label={account}>
            <ShownOnce label={`Invitation for ${account}`} value={link} />
          </FieldGroup>
        ))}
      </DialogBody>
      <DoneFooter onClose={onClose} />
    </Dialog>
  );
}

export function ImportForm(): ReactNode {
  const services = usePortal().data?.services ?? [];
  const mayInvite = useCan()("identity:accounts:invite");
  const [invitations, setInvitations] = useState<ImportReport["invitations"]>([]);
  async function send(values: Values, dryRun: boolean): Promise<ImportReport> {
    const report = await call(api.imports.$post, { json: { ...values, dryRun } });
    setInvitations(report.invitations);
    return report;
  }
  return (
    <>
      <PreviewedForm<Values, ImportReport>
        defaultValues={{ file: "", service: null, invitations: "none" }}
        send={send}
        action="Import"
        fields={
          <>
            <FileField
              name="file"
              label="File to import"
              maxBytes={MAX_FILE_BYTES}
              hint="JS7's roles, accounts or FIDO settings (roles first), or CSV with the columns account, email and roles."
            />
            <FieldRow>
              <TextField
                name="service"
                label="Identity service"
                list="services"
                empty={null}
                hint="The service that imported accounts join. For FIDO settings, you can name a new service. For roles, leave it empty."
              />
              <SelectField
                name="invitations"
                label="Invitations for accounts"
                options={invitationOptions}
                disabled={!mayInvite}
              />
            </FieldRow>
            <datalist id="services">
              {services.map(({ name }) => (
                <option key={name} value={name} />
              ))}
            </datalist>
          </>
        }
        remarks={(report) => (
          <>
            <UninvitedNotice {...report} />
            <Remarks {...report} />
          </>
        )}
      />
      {invitations.length > 0 && (
        <InvitationsDialog invitations={invitations} onClose={() => setInvitations([])} />
      )}
    </>
  );
}
