"use client";

import { useSearchParams } from "next/navigation";
import { type ReactNode, useState } from "react";
import { enrolmentOf } from "@/components/identity/methods/enrolments-by-type";
import type { Applicant } from "@/components/identity/methods/method-parts";
import { takesStrangers } from "@/components/identity/methods/presentations-by-type";
import { ReadyForKeys } from "@/components/identity/session/ready-for-keys";
import { PublicPage } from "@/components/shell/public-page";
import { TextField } from "@/components/ui/form/fields";
import { Form, useApiForm } from "@/components/ui/form/form";
import { Link } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { fieldError } from "@/lib/core/errors";
import type { Status } from "@/lib/identity/registrations/schema";
import type { OfferedService } from "@/lib/identity/services/schema";
import { applicantSchema, CredentialFields, EnrolButton, newApplicant } from "./credential-fields";
import { approvalStep, createdStep, Progress, signInStep } from "./progress";

interface Filed {
  email: string;
  status: Status;
}

const signInLink = (
  <Link href="/login" className="link">
    Sign in
  </Link>
);

export function RegisterPage(): ReactNode {
  const [filed, setFiled] = useState<Filed>();
  if (filed) return <WhatComesNext {...filed} />;
  return (
    <PublicPage
      title="Register for Keystead"
      description="Add a passkey or security key, and an administrator will look at your request."
      footer={<>Already have an account? {signInLink}</>}
    >
      <ReadyForKeys>
        {(services) => {
          const open = services.filter(takesStrangers);
          if (open.length > 0) return <RegisterForm services={open} onFiled={setFiled} />;
          return <Notice title="By invitation only">Ask an administrator for an invitation link.</Notice>;
        }}
      </ReadyForKeys>
    </PublicPage>
  );
}

function RegisterForm({
  services,
  onFiled,
}: {
  services: OfferedService[];
  onFiled: (filed: Filed) => void;
}): ReactNode {
  const named = (name: string | null): OfferedService | undefined =>
    services.find((service) => service.name === name);
  const first = named(useSearchParams().get("service")) ?? services[0];
  const form = useApiForm<Applicant, Filed>({
    defaultValues: newApplicant(first),
    schema: applicantSchema,
    async submit(values) {
      const chosen = named(values.service);
      if (!chosen) throw fieldError("service", "Choose a way to sign in.");
      return { email: values.email, status: (await enrolmentOf(chosen).register(values)).status };
    },
    onDone: onFiled,
  });
  const service = named(form.watch("service"));
  const domains = service?.selfRegistration.domains ?? [];
  return (
    <Form form={form}>
      <TextField
        name="account"
        label="Account name"
        autoComplete="username"
        hint="How colleagues and the audit log will know you."
      />
      <TextField
        name="email"
        label="Mail address"
        type="email"
        autoComplete="email"
        hint={domains.length > 0 ? `An address at ${domains.join(" or ")}.` : "For news of your request."}
      />
      <CredentialFields services={services} />
      <EnrolButton service={service} />
    </Form>
  );
}

function WhatComesNext({ email, status }: Filed): ReactNode {
  const confirmation = { label: "Confirm your address", detail: `Open the link in the mail to ${email}.` };
  const steps = [
    createdStep,
    ...(status === "unconfirmed" ? [confirmation] : []),
    ...(status === "approved" ? [] : [approvalStep]),
    signInStep,
  ];
  return (
    <PublicPage
      title={status === "unconfirmed" ? "Check your mail" : "You are registered"}
      footer={signInLink}
    >
      <Progress steps={steps} current={1} />
    </PublicPage>
  );
}
