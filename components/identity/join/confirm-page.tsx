"use client";

import { useQuery } from "@tanstack/react-query";
import { useSearchParams } from "next/navigation";
import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { useAction } from "@/components/api/use-action";
import { PublicPage } from "@/components/shell/public-page";
import { Button, ButtonLink } from "@/components/ui/button";
import { Fact, Facts } from "@/components/ui/facts";
import { Link } from "@/components/ui/link";
import { ErrorNotice } from "@/components/ui/notice";
import { ExactTime } from "@/components/ui/time";
import type { Confirmation } from "@/lib/identity/registrations/schema";
import { approvalStep, createdStep, Progress, signInStep } from "./progress";
import { UnreadLink } from "./unread-link";

export function ConfirmPage(): ReactNode {
  const token = useSearchParams().get("token");
  if (token) return <ConfirmLink token={token} />;
  return (
    <PublicPage
      manual="people#registrations"
      title="This link is from a copy"
      description="Copies, previews and tests of the confirmation mail contain no working link. Only the person who registered gets one."
      footer={
        <Link href="/" className="link">
          Go to the portal
        </Link>
      }
    />
  );
}

/** Mail scanners open links and run their scripts, so nothing changes until a button is pressed. */
function ConfirmLink({ token }: { token: string }): ReactNode {
  const link = useQuery({
    queryKey: ["confirmation", token],
    queryFn: () => call(api.registrations.confirmation.$get, { query: { token } }),
  });
  const answer = useAction(
    (verb: "confirm" | "disown") => call(api.registrations[verb].$post, { json: { token } }),
    { inlineError: true },
  );
  const request = answer.data ?? link.data;
  if (!request) return <UnreadLink title="Your registration" query={link} />;

  const busyWith = answer.isPending ? answer.variables : undefined;
  const disown = (
    <Button
      size="large"
      className="w-full"
      busy={busyWith === "disown"}
      onClick={() => answer.mutate("disown")}
    >
      This was not me
    </Button>
  );
  if (request.status !== "unconfirmed")
    return <Outcome request={request} disown={disown} error={answer.error} />;
  return (
    <PublicPage
      manual="people#registrations"
      title="Was this you?"
      description="Someone registered with your mail address."
    >
      <Facts>
        <Fact label="Account">{request.account}</Fact>
        <Fact label="Mail address">{request.email}</Fact>
        <Fact label="Time">
          <ExactTime value={request.createdAt} />
        </Fact>
      </Facts>
      <ErrorNotice error={answer.error} />
      <div className="space-y-2 pt-2">
        <Button
          variant="primary"
          size="large"
          className="w-full"
          busy={busyWith === "confirm"}
          onClick={() => answer.mutate("confirm")}
        >
          {request.verifies ? "Confirm my address" : "Send it to the approvers"}
        </Button>
        {disown}
      </div>
    </PublicPage>
  );
}

function Outcome({
  request,
  disown,
  error,
}: {
  request: Confirmation;
  disown: ReactNode;
  error: unknown;
}): ReactNode {
  const { status, account, alreadyConfirmed, verifies } = request;
  if (status === "rejected") {
    return (
      <PublicPage
        manual="people#registrations"
        title="The request is rejected"
        description={`Nobody can sign in with what was registered for ${account}.`}
      />
    );
  }
  if (status === "expired") {
    return (
      <PublicPage
        manual="people#registrations"
        title="The request has expired"
        description="It was not completed in time."
        footer={<ButtonLink href="/register">Register again</ButtonLink>}
      />
    );
  }
  const approved = status === "approved";
  const confirmed = alreadyConfirmed ? "Your address is already confirmed" : "Your address is confirmed";
  const title = verifies ? confirmed : "The request has gone to the approvers";
  return (
    <PublicPage
      manual="people#registrations"
      title={approved && !alreadyConfirmed ? "Your request is approved" : title}
      description={`This is the request for ${account}.${verifies ? "" : " This link came from the outbox, so the address stays unverified."}`}
    >
      <Progress steps={[createdStep, approvalStep, signInStep]} current={approved ? 2 : 1} />
      <ErrorNotice error={error} />
      {approved && (
        <ButtonLink href="/login" variant="primary" size="large" className="w-full">
          Sign in
        </ButtonLink>
      )}
      {!approved && alreadyConfirmed && disown}
    </PublicPage>
  );
}
