"use client";

import { useQuery } from "@tanstack/react-query";
import { useSearchParams } from "next/navigation";
import { type ReactNode, useState } from "react";
import { api, call } from "@/components/api/client";
import { CredentialFields, EnrolButton, newApplicant } from "@/components/identity/join/credential-fields";
import { createdStep, Progress, signInStep } from "@/components/identity/join/progress";
import { RequestStatus } from "@/components/identity/join/request-status";
import { UnreadLink } from "@/components/identity/join/unread-link";
import { registerKey } from "@/components/identity/methods/fido/ceremonies";
import type { Applicant, Registered } from "@/components/identity/methods/method-parts";
import { ReadyForKeys } from "@/components/identity/session/ready-for-keys";
import { PublicPage } from "@/components/shell/public-page";
import { Code } from "@/components/ui/code";
import { CopyField } from "@/components/ui/copy-field";
import { Form, useApiForm } from "@/components/ui/form/form";
import { Link } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { setUrlParams } from "@/components/ui/url-state";
import type { LostKeyOffer } from "@/lib/identity/lost-key/schema";
import type { OfferedService } from "@/lib/identity/services/schema";
import { inviteCommand } from "./invite-command";

/** Where a lost-key link leads. */
export function RecoveryPage({ token }: { token: string }): ReactNode {
  const [filedIn, setFiledIn] = useState<string>();
  const receipt = useSearchParams().get("request");
  const query = useQuery({
    queryKey: ["lost-key", token],
    queryFn: () => call(api["lost-key"].offer.$get, { query: { token } }),
    staleTime: "static",
  });
  const offer = query.data;
  // After a reload the link is used up, and the receipt stands in for it.
  if (receipt && !filedIn) return <RequestStatus receipt={receipt} />;
  if (!offer)
    return (
      <UnreadLink
        title="Lost your key?"
        query={query}
        next={{ href: "/lost-key", label: "Ask for a new link" }}
      />
    );
  if (filedIn) return <Waiting offer={offer} service={filedIn} />;
  return (
    <PublicPage
      manual="signing-in#a-lost-key"
      title="Replace your lost key"
      description={`Register a new passkey or security key for ${offer.account}. It works once an administrator has approved it.`}
    >
      <ReadyForKeys>
        {(services) => (
          <RecoveryForm
            token={token}
            offer={offer}
            services={services.filter(({ name }) => offer.services.includes(name))}
            onFiled={setFiledIn}
          />
        )}
      </ReadyForKeys>
    </PublicPage>
  );
}

function NoApprover({ offer, service }: { offer: LostKeyOffer; service: string }): ReactNode {
  if (offer.hasApprover) return null;
  return (
    <Notice
      tone="warning"
      title="Nobody else can approve this"
      action={<CopyField label="Command" value={inviteCommand(offer.account, service)} />}
    >
      No other account has all of your permissions. Run <Code>keystead invite</Code> on the portal's host
      instead: its link needs no approval.
    </Notice>
  );
}

interface RecoveryFormProps {
  token: string;
  offer: LostKeyOffer;
  services: OfferedService[];
  onFiled: (service: string) => void;
}

function RecoveryForm({ token, offer, services, onFiled }: RecoveryFormProps): ReactNode {
  const form = useApiForm<Applicant, [string, Registered]>({
    defaultValues: newApplicant(services[0], offer.account),
    async submit({ service, account }): Promise<[string, Registered]> {
      return [service, await registerKey({ service, account, recovery: token })];
    },
    onDone([service, { receipt = null }]): void {
      onFiled(service);
      setUrlParams({ request: receipt });
    },
  });
  const chosen = form.watch("service");
  return (
    <Form form={form}>
      <NoApprover offer={offer} service={chosen} />
      <CredentialFields services={services} />
      <EnrolButton service={services.find(({ name }) => name === chosen)} />
    </Form>
  );
}

const approvalStep = {
  label: "An administrator approves",
  detail: "They may call you to check that it was you. You get a mail when they have decided.",
};

function Waiting({ offer, service }: { offer: LostKeyOffer; service: string }): ReactNode {
  return (
    <PublicPage
      manual="signing-in#a-lost-key"
      title="Your request was sent"
      description="You can close this page."
      footer={
        <Link href="/login" className="link">
          Back to sign-in
        </Link>
      }
    >
      <NoApprover offer={offer} service={service} />
      <Progress steps={[createdStep, approvalStep, signInStep]} current={1} />
    </PublicPage>
  );
}
