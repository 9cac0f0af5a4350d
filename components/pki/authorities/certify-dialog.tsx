"use client";

import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { type EntryDialogProps, paramsOf } from "@/components/pki/keystores/dialog-props";
import { SwitchField } from "@/components/ui/form/fields";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import { type Days, DaysField } from "./issue-dialogs";
import { RevokeOldField } from "./issued-dialogs";
import { LocalhostNotice } from "./localhost-notice";
import { AuthorityField, ProfileField, reportNotices } from "./pickers";
import { useAuthorities } from "./use-authorities";

type Values = Days & { authority: string; profile: string; newKey: boolean; revokeOld: boolean };

export function CertifyDialog(props: EntryDialogProps): ReactNode {
  const { entry, onClose } = props;
  const issuer = useAuthorities().data?.find(({ subject }) => subject === entry.issuer);
  // Only the authority that issued the old certificate can revoke it.
  const staysWithIssuer = (authority: string): boolean => !authority || authority === issuer?.name;
  const form = useApiForm({
    defaultValues: { authority: "", profile: "", days: null, newKey: false, revokeOld: false },
    submit: ({ authority, profile, days, newKey, revokeOld }: Values) =>
      call(api.keystores[":name"].entries[":alias"].certify.$post, {
        param: paramsOf(props),
        json: {
          newKey,
          revokeOld: revokeOld && staysWithIssuer(authority),
          authority: authority || undefined,
          profile: profile || undefined,
          days: days ?? undefined,
          basedOn: entry.version,
        },
      }),
    done: ({ authority }) => `${entry.alias} has a certificate from ${authority}`,
    onDone(issued) {
      reportNotices(issued);
      onClose();
    },
  });
  const description =
    "One of your authorities issues a new certificate for this entry now, with the same names.";
  return (
    <FormDialog
      form={form}
      title={`Certify ${entry.alias}`}
      description={description}
      action="Issue"
      notice={<LocalhostNotice />}
      onClose={onClose}
    >
      <AuthorityField name="authority" label="Authority" none={issuer && `As before: ${issuer.name}`} />
      <ProfileField none={issuer ? "As before" : "The default: server"} />
      <DaysField />
      <SwitchField
        name="newKey"
        label="Generate a new private key"
        hint="The old private key stays in the store's history."
      />
      {issuer && staysWithIssuer(form.watch("authority")) && <RevokeOldField />}
    </FormDialog>
  );
}
