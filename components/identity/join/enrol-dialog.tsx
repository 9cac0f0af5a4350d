"use client";

import { type ReactNode, useRef } from "react";
import { enrolmentOf } from "@/components/identity/methods/enrolments-by-type";
import type { Applicant } from "@/components/identity/methods/method-parts";
import { variantOf } from "@/components/identity/methods/presentations-by-type";
import { usePortal } from "@/components/identity/session/use-portal";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import { Notice } from "@/components/ui/notice";
import type { OfferedService } from "@/lib/identity/services/schema";
import { CredentialFields, newApplicant } from "./credential-fields";

interface EnrolDialogProps {
  title: string;
  account: string;
  offered: (service: OfferedService) => boolean;
  preferred?: string | null;
  /** The services that the person is signed in through. A further key there needs no approval. */
  passed?: string[];
  /** Makes an invitation, which spares the approval, and resolves to its token. */
  invite?: (service: OfferedService) => Promise<string>;
  /** What to say about the chosen service, above the button. */
  note?: (service: OfferedService) => ReactNode;
  onClose: () => void;
}

function EnrolForm(props: EnrolDialogProps & { services: [OfferedService, ...OfferedService[]] }): ReactNode {
  const { title, account, passed = [], invite, note, services, onClose } = props;
  const named = (name: string): OfferedService =>
    services.find((service) => service.name === name) ?? services[0];
  // A second try uses the same invitation, so that none is left lying about.
  const invitations = useRef<Record<string, string | undefined>>(Object.create(null));

  async function submit(values: Applicant): Promise<void> {
    const service = named(values.service);
    if (!passed.includes(service.name)) invitations.current[service.name] ??= await invite?.(service);
    await enrolmentOf(service).registerInPlace({ ...values, invitation: invitations.current[service.name] });
  }

  const first =
    services.find(({ name }) => name === props.preferred) ??
    services.find(({ name }) => passed.includes(name)) ??
    services[0];
  const form = useApiForm<Applicant>({
    defaultValues: newApplicant(first, account),
    submit,
    done: (): string =>
      needsApproval ? "Registered. It works once it is approved." : "Added to your account",
    onDone: onClose,
  });
  const service = named(form.watch("service"));
  const needsApproval: boolean = !invite && !passed.includes(service.name);
  return (
    <FormDialog
      form={form}
      title={title}
      action={variantOf(service).enrol}
      notice={note?.(service)}
      onClose={onClose}
    >
      <CredentialFields services={services} />
      {needsApproval && passed.length > 0 && (
        <Notice tone="info">You signed in another way, so an administrator must approve this.</Notice>
      )}
    </FormDialog>
  );
}

/** Adds a credential to one's own account. */
export function EnrolDialog(props: EnrolDialogProps): ReactNode {
  const [first, ...others] = usePortal().data?.services.filter(props.offered) ?? [];
  return first && <EnrolForm {...props} services={[first, ...others]} />;
}
