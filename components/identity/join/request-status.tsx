"use client";

import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { api, call } from "@/components/api/client";
import { useAction } from "@/components/api/use-action";
import { PublicPage } from "@/components/shell/public-page";
import { Button, ButtonLink } from "@/components/ui/button";
import { TextField } from "@/components/ui/form/fields";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import { Link } from "@/components/ui/link";
import type { ConfirmationResend, OwnRegistration } from "@/lib/identity/registrations/schema";
import { approvalStep, createdStep, Progress, signInStep } from "./progress";
import { UnreadLink } from "./unread-link";

const resendRoute = api.registrations["resend-confirmation"].$post;

function CorrectAddressDialog({
  onClose,
  ...current
}: ConfirmationResend & { onClose: () => void }): ReactNode {
  const form = useApiForm<ConfirmationResend>({
    defaultValues: current,
    submit: (json) => call(resendRoute, { json }),
    done: "The mail is on its way to the new address",
    onDone: onClose,
  });
  return (
    <FormDialog form={form} title="Correct your address" action="Send the mail there" onClose={onClose}>
      <TextField name="email" label="Mail address" type="email" autoComplete="email" />
    </FormDialog>
  );
}

function NoMail({ receipt, request }: { receipt: string; request: OwnRegistration }): ReactNode {
  const [isCorrecting, setCorrecting] = useState(false);
  const resend = useAction(() => call(resendRoute, { json: { receipt } }), {
    done: "Sent again. Only the newest link works",
  });
  return (
    <div className="space-y-2 border-t pt-4">
      <p className="text-muted">No mail after a few minutes, and none in your spam folder?</p>
      <div className="flex flex-wrap gap-2">
        <Button busy={resend.isPending} onClick={() => resend.mutate()}>
          Send it again
        </Button>
        {request.mayCorrect && <Button onClick={() => setCorrecting(true)}>Correct the address</Button>}
      </div>
      {isCorrecting && (
        <CorrectAddressDialog
          receipt={receipt}
          email={request.email ?? ""}
          onClose={() => setCorrecting(false)}
        />
      )}
    </div>
  );
}

const endings = {
  approved: "Your request is approved",
  rejected: "Your request was rejected",
  expired: "Your request has expired",
};

/** Where the request that this browser made stands. It is read again whenever the tab comes into view. */
export function RequestStatus({ receipt }: { receipt: string }): ReactNode {
  const query = useQuery({
    queryKey: ["own-registration", receipt],
    queryFn: () => call(api.registrations.own.$get, { query: { receipt } }),
  });
  const request = query.data;
  if (!request) return <UnreadLink title="Your request" query={query} />;
  const { status, email } = request;
  if (status !== "unconfirmed" && status !== "pending") {
    return (
      <PublicPage manual="people#registrations" title={endings[status]}>
        <ButtonLink href="/login" variant="primary" size="large" className="w-full">
          {status === "approved" ? "Sign in" : "Back to sign-in"}
        </ButtonLink>
      </PublicPage>
    );
  }
  const isUnconfirmed = status === "unconfirmed";
  const confirmation = { label: "Confirm your address", detail: `Open the link in the mail to ${email}.` };
  return (
    <PublicPage
      manual="people#registrations"
      title={isUnconfirmed ? "Check your mail" : "Your request is waiting"}
      footer={
        <Link href="/login" className="link">
          Sign in
        </Link>
      }
    >
      <Progress
        steps={[createdStep, ...(isUnconfirmed ? [confirmation] : []), approvalStep, signInStep]}
        current={1}
      />
      {isUnconfirmed && <NoMail receipt={receipt} request={request} />}
    </PublicPage>
  );
}
