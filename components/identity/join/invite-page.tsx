"use client";

import { useQuery } from "@tanstack/react-query";
import { useSearchParams } from "next/navigation";
import { type ReactNode, useEffect, useState } from "react";
import { api, call } from "@/components/api/client";
import { PersonName } from "@/components/identity/accounts/person-name";
import { enrolmentOf } from "@/components/identity/methods/enrolments-by-type";
import type { Applicant, Registered } from "@/components/identity/methods/method-parts";
import { NextStep } from "@/components/identity/session/next-step";
import { ReadyForKeys } from "@/components/identity/session/ready-for-keys";
import { useEnterPortal } from "@/components/identity/session/use-enter-portal";
import { useLogin } from "@/components/identity/session/use-login";
import { PublicPage } from "@/components/shell/public-page";
import { Badges } from "@/components/ui/badge";
import { useBranding } from "@/components/ui/branding";
import { ButtonLink } from "@/components/ui/button";
import { Fact, Facts } from "@/components/ui/facts";
import { TextField } from "@/components/ui/form/fields";
import { Form, useApiForm } from "@/components/ui/form/form";
import { RelativeTime } from "@/components/ui/time";
import { fieldError } from "@/lib/core/errors";
import type { InvitationOffer } from "@/lib/identity/invitations/schema";
import type { OfferedService } from "@/lib/identity/services/schema";
import { CredentialFields, EnrolButton, newApplicant } from "./credential-fields";
import { rememberInvitation } from "./open-invitation";
import { UnreadLink } from "./unread-link";

function greeting(
  { setup, existingAccount, sender }: InvitationOffer,
  organisation: string,
): {
  title: string;
  description: string;
} {
  if (setup)
    return {
      title: "Set up Keystead",
      description: "Choose a name and add a passkey or security key. You will be the first administrator.",
    };
  const inviter = sender ?? "An administrator";
  return existingAccount
    ? {
        title: "Add a sign-in to your account",
        description: `${inviter} made this link for you. It works once.`,
      }
    : {
        title: `Welcome to ${organisation}`,
        description: `${inviter} has invited you. Set up your sign-in, and you are in.`,
      };
}

function nextStepGreeting(done: OfferedService[]): { title: string; description: string } {
  const labels = done.map(({ label }) => label).join(", ");
  return {
    title: "One more step",
    description: `Set up so far: ${labels}. You also need this step to sign in.`,
  };
}

export function InvitePage(): ReactNode {
  const token = useSearchParams().get("token") ?? "";
  const organisation = useBranding().name;
  const enter = useEnterPortal();
  const [registered, setRegistered] = useState<Registered>();
  /** The steps of the login that this page has set up. After each, the link offers the next. */
  const [done, setDone] = useState<OfferedService[]>([]);
  useEffect(() => rememberInvitation(token), [token]);
  const offer = useQuery({
    queryKey: ["invitation", token, done.length],
    queryFn: () => call(api.invitations.offer.$get, { query: { token } }),
    staleTime: "static",
  });

  if (registered)
    return (
      <Enrolled next={registered.login?.status === "continue" ? registered.login.services : undefined} />
    );
  if (!offer.data) return <UnreadLink title="Your invitation" query={offer} />;
  return (
    <PublicPage
      manual="people#invitations"
      {...(done.length > 0 ? nextStepGreeting(done) : greeting(offer.data, organisation))}
    >
      <ReadyForKeys>
        {(services) => (
          <InviteForm
            key={done.length}
            token={token}
            offer={offer.data}
            services={offer.data.services.flatMap((offered) =>
              services.filter(({ name }) => name === offered),
            )}
            onRegistered={(result, service) => {
              if (result.nextEnrolment) setDone([...done, service]);
              else if (result.login?.status === "signed-in") enter("/");
              else setRegistered(result);
            }}
          />
        )}
      </ReadyForKeys>
    </PublicPage>
  );
}

interface InviteFormProps {
  token: string;
  offer: InvitationOffer;
  services: OfferedService[];
  onRegistered: (registered: Registered, service: OfferedService) => void;
}

function InviteForm({ token, offer, services, onRegistered }: InviteFormProps): ReactNode {
  const form = useApiForm<Applicant, [Registered, OfferedService]>({
    defaultValues: newApplicant(services[0], offer.account ?? ""),
    // Without an address, the first administrator would never hear of a registration.
    schema: async () => {
      const { registrationStartSchema, setupStartSchema } = await import(
        "@/lib/identity/registrations/schema"
      );
      return offer.setup ? setupStartSchema : registrationStartSchema;
    },
    async submit(values) {
      const service = services.find(({ name }) => name === values.service);
      if (!service) throw fieldError("service", "Choose a way to sign in.");
      return [await enrolmentOf(service).register({ ...values, invitation: token }), service];
    },
    onDone: (result) => onRegistered(...result),
  });
  const chosen = form.watch("service");
  return (
    <Form form={form}>
      {offer.account === null ? (
        <TextField
          name="account"
          label="Account name"
          autoComplete="username"
          hint="How colleagues and the audit log will know you."
        />
      ) : (
        <div className="border-b pb-4">
          <Facts>
            <Fact label="Account">
              <PersonName name={offer.account} displayName={offer.displayName} />
            </Fact>
            <Fact label="Mail address">{offer.email}</Fact>
            <Fact label="Roles">{offer.roles.length > 0 && <Badges names={offer.roles} />}</Fact>
            <Fact label="Expires">
              <RelativeTime value={offer.expiresAt} />
            </Fact>
          </Facts>
        </div>
      )}
      {offer.email === null && !offer.existingAccount && (
        <TextField
          name="email"
          label="Mail address"
          type="email"
          autoComplete="email"
          optional={!offer.setup}
          hint={
            offer.setup
              ? "Where the portal tells you of new registrations."
              : "Where the portal can reach you."
          }
        />
      )}
      <CredentialFields services={services} />
      <EnrolButton service={services.find(({ name }) => name === chosen)} />
    </Form>
  );
}

/** What was enrolled does not complete a login by itself. */
function Enrolled({ next }: { next: string[] | undefined }): ReactNode {
  const enter = useEnterPortal();
  const login = useLogin(() => enter("/"), { next, goesOnTo: "/" });
  return (
    <PublicPage
      manual="people#invitations"
      title="That is set up"
      description={login.next && "Signing in takes one more step."}
    >
      {login.next ? (
        <NextStep login={login} />
      ) : (
        <ButtonLink href="/login" variant="primary" size="large" className="w-full">
          Sign in
        </ButtonLink>
      )}
    </PublicPage>
  );
}
