"use client";

import { useSearchParams } from "next/navigation";
import type { ReactNode } from "react";
import { enrolmentOf } from "@/components/identity/methods/enrolments-by-type";
import type { Applicant, Registered } from "@/components/identity/methods/method-parts";
import { takesStrangers } from "@/components/identity/methods/presentations-by-type";
import { ReadyForKeys } from "@/components/identity/session/ready-for-keys";
import { PublicPage } from "@/components/shell/public-page";
import { useBranding } from "@/components/ui/branding";
import { TextField } from "@/components/ui/form/fields";
import { Form, useApiForm } from "@/components/ui/form/form";
import { Link } from "@/components/ui/link";
import { navigate } from "@/components/ui/navigate";
import { Notice } from "@/components/ui/notice";
import { setUrlParams } from "@/components/ui/url-state";
import { fieldError } from "@/lib/core/errors";
import type { OfferedService } from "@/lib/identity/services/schema";
import { applicantSchema, CredentialFields, EnrolButton, newApplicant } from "./credential-fields";
import { RequestStatus } from "./request-status";

const signInLink = (
  <Link href="/login" className="link">
    Sign in
  </Link>
);

export function RegisterPage(): ReactNode {
  const organisation = useBranding().name;
  const params = useSearchParams();
  const receipt = params.get("request");
  if (receipt) return <RequestStatus receipt={receipt} />;
  return (
    <PublicPage
      manual="people#registrations"
      title={`Register for ${organisation}`}
      description="Add a passkey or security key, and an administrator will look at your request."
      footer={<>Already have an account? {signInLink}</>}
    >
      <ReadyForKeys>
        {(services) => {
          const open = services.filter(takesStrangers);
          const linked = open.filter(({ name }) => name === params.get("service"));
          if (open.length > 0) return <RegisterForm services={linked.length > 0 ? linked : open} />;
          return <Notice title="By invitation only">Ask an administrator for an invitation link.</Notice>;
        }}
      </ReadyForKeys>
    </PublicPage>
  );
}

function RegisterForm({ services }: { services: OfferedService[] }): ReactNode {
  const named = (name: string | null): OfferedService | undefined =>
    services.find((service) => service.name === name);
  const form = useApiForm<Applicant, Registered>({
    defaultValues: newApplicant(services[0]),
    schema: applicantSchema,
    async submit(values) {
      const chosen = named(values.service);
      if (!chosen) throw fieldError("service", "Choose a way to sign in.");
      return enrolmentOf(chosen).register(values);
    },
    // In the address, it outlasts a reload.
    onDone: ({ receipt }) => (receipt ? setUrlParams({ request: receipt }) : navigate("/profile")),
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
        hint={
          domains.length > 0
            ? `An address at ${domains.join(" or ")}.`
            : "The portal mails you here about your request."
        }
      />
      <CredentialFields services={services} />
      <EnrolButton service={service} />
    </Form>
  );
}
