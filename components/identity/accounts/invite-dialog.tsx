"use client";

import { type ReactNode, useState } from "react";
import { api, call } from "@/components/api/client";
import { RolesField } from "@/components/identity/roles/roles-field";
import { useSuggestedRoles } from "@/components/identity/roles/use-suggested-roles";
import { useServiceOptions } from "@/components/identity/services/use-service-options";
import { usePortal } from "@/components/identity/session/use-portal";
import { Button } from "@/components/ui/button";
import { Dialog, DialogBody, DoneFooter } from "@/components/ui/dialog";
import { FieldRow } from "@/components/ui/form/field";
import { SelectField, SwitchField, TextField } from "@/components/ui/form/fields";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import { Notice } from "@/components/ui/notice";
import { ShownOnce } from "@/components/ui/shown-once";
import { RelativeTime } from "@/components/ui/time";
import type { Account } from "@/lib/identity/accounts/schema";
import type { IssuedInvitation, NewInvitation } from "@/lib/identity/invitations/schema";
import { suggestRoles } from "@/lib/identity/shared";
import { SignInWarning } from "./sign-in-warning";

interface InviteDialogProps {
  account?: Account;
  service?: string | null;
  onClose: () => void;
}

export function InviteDialog({ account, service = null, onClose }: InviteDialogProps): ReactNode {
  const [issued, setIssued] = useState<IssuedInvitation>();
  /** The typed name, once the sender has said that they mean the account that has it. */
  const [meantAccount, setMeantAccount] = useState<string>();
  const isForNewPerson = (name: string): boolean => !account && name.trim() !== meantAccount;
  const offered = usePortal().data?.services;
  const takesRoles = (service: NewInvitation["service"]): boolean =>
    offered?.find(({ name }) => name === service)?.takesRoles ?? true;
  function suggestedFor(name: NewInvitation["service"]): string[] {
    const chosen = offered?.find((one) => one.name === name);
    if (chosen) return suggestRoles(chosen, account?.memberships ?? []);
    return account?.roles.length ? [] : ["user"];
  }
  const hasAddress = ({ email }: NewInvitation): boolean => Boolean(email || account?.email);
  const isMailed = (values: NewInvitation): boolean => values.send === true && hasAddress(values);
  const form = useApiForm<NewInvitation, IssuedInvitation>({
    defaultValues: {
      account: account?.name ?? "",
      displayName: null,
      email: null,
      service,
      roles: suggestedFor(service),
      // Whoever took an account's key may have changed its address, so that is not mailed unasked.
      send: !account,
    },
    schema: async () => (await import("@/lib/identity/invitations/schema")).newInvitationSchema,
    submit: (values) =>
      call(api.invitations.$post, {
        json: {
          ...values,
          onlyNew: isForNewPerson(values.account),
          send: isMailed(values),
          roles: takesRoles(values.service) ? values.roles : [],
        },
      }),
    onDone: setIssued,
  });
  const values = form.watch();
  useSuggestedRoles(suggestedFor(values.service), values.roles, (roles) => form.setValue("roles", roles));
  const draft = {
    account: values.account.trim(),
    service: values.service,
    roles: takesRoles(values.service) ? values.roles : [],
    onlyNew: isForNewPerson(values.account),
  };
  // An invitation to a first step enrols its second factor too.
  const services = useServiceOptions(account ? "Their first service" : "Let them choose").filter(
    ({ value }) => !draft.onlyNew || !offered?.find(({ name }) => name === value)?.secondFactor,
  );
  if (issued)
    return (
      <IssuedDialog issued={issued} invitation={{ ...values, send: isMailed(values) }} onClose={onClose} />
    );
  return (
    <FormDialog
      wide
      form={form}
      title={account ? `Invite ${account.name} to add a sign-in` : "Invite someone"}
      description={`They get a link with which they ${account ? "add a sign-in, or replace a forgotten password" : "set up their sign-in"}. It needs no approval.`}
      action="Create link"
      notice={
        <>
          {!account && !draft.onlyNew && (
            <Notice tone="warning">
              Whoever opens this link signs in to the existing account {draft.account}, with all of its roles.
            </Notice>
          )}
          <SignInWarning
            whenTaken={
              <Button
                size="small"
                onClick={() => {
                  setMeantAccount(draft.account);
                  form.clearErrors();
                }}
              >
                I mean that account's owner
              </Button>
            }
            who={draft.account}
            queryKey={[draft]}
            enabled={draft.account !== ""}
            preview={() => call(api.invitations.preview.$post, { json: draft })}
          />
        </>
      }
      onClose={onClose}
    >
      {!account && (
        <FieldRow>
          <TextField name="account" label="Account name" placeholder="colleague" />
          <TextField name="displayName" label="Display name" optional empty={null} autoCapitalize="words" />
          <TextField name="email" label="Mail address" type="email" optional empty={null} />
        </FieldRow>
      )}
      {hasAddress(values) && (
        <SwitchField
          name="send"
          label="Send it by mail too"
          hint="Using the mailed link also verifies the address."
        />
      )}
      <SelectField name="service" label="Service" options={services} empty={null} />
      {takesRoles(values.service) && (
        <RolesField
          hint={account && "These roles are added to the ones that they already have in that service."}
        />
      )}
    </FormDialog>
  );
}

function IssuedDialog(props: {
  issued: IssuedInvitation;
  invitation: NewInvitation;
  onClose: () => void;
}): ReactNode {
  const { issued, invitation, onClose } = props;
  return (
    <Dialog
      title={`Invitation for ${invitation.account}`}
      description="Whoever has this link can sign in to the account."
      onClose={onClose}
    >
      <DialogBody>
        <ShownOnce label="Invitation link" value={issued.link} />
        <p className="text-muted text-xs">
          It is shown only now, and expires <RelativeTime value={issued.expiresAt} />.
          {invitation.send &&
            " A mail with a link is on its way, or waits in the outbox if no mail server is connected."}
        </p>
      </DialogBody>
      <DoneFooter onClose={onClose} />
    </Dialog>
  );
}
