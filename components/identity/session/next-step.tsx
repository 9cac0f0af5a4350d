"use client";

import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { api, call } from "@/components/api/client";
import { recallInvitation } from "@/components/identity/join/open-invitation";
import { Progress } from "@/components/identity/join/progress";
import { LostKeyLink } from "@/components/identity/lost-key/lost-key-link";
import { Button, ButtonLink } from "@/components/ui/button";
import { Loaded } from "@/components/ui/loaded";
import { Notice } from "@/components/ui/notice";
import { onDemand } from "@/components/ui/on-demand";
import type { LoginProgress } from "@/lib/identity/login/schema";
import type { OfferedService } from "@/lib/identity/services/schema";
import { traitsOf } from "@/lib/identity/shared";
import { StepForm } from "./step-form";
import type { Login } from "./use-login";
import { usePortal } from "./use-portal";

const EnrolDialog = onDemand(() => import("@/components/identity/join/enrol-dialog"), "EnrolDialog");

function AskForFactor({ account, service }: { account: string; service: OfferedService }): ReactNode {
  const [asking, setAsking] = useState(false);
  const { enabled } = service.selfRegistration;
  return (
    <>
      <Notice tone="info" title={`${service.label} is not set up for you yet`}>
        {enabled
          ? "Set it up now. It works once an administrator has approved it."
          : "Ask an administrator for an invitation to it."}
      </Notice>
      {enabled && (
        <Button variant="primary" size="large" className="w-full" onClick={() => setAsking(true)}>
          Set up {service.label}
        </Button>
      )}
      {asking && (
        <EnrolDialog
          title={`Set up ${service.label}`}
          account={account}
          offered={({ name }) => name === service.name}
          onClose={() => setAsking(false)}
        />
      )}
    </>
  );
}

function UseInvitation({ service }: { service: OfferedService }): ReactNode {
  const [href] = useState(recallInvitation);
  return (
    <>
      <Notice tone="info" title={`${service.label} is not set up for you yet`}>
        Your invitation covers this step too.{!href && " Open its link again."}
      </Notice>
      {href && (
        <ButtonLink href={href} variant="primary" size="large" className="w-full">
          Go on with your invitation
        </ButtonLink>
      )}
    </>
  );
}

function Step({ login, progress }: { login: Login; progress: LoginProgress }): ReactNode {
  const { account, path, next, standing, invited, rejection } = progress;
  const services = usePortal().data?.services ?? [];
  const named = (name: string): OfferedService | undefined =>
    services.find((service) => service.name === name);
  const service = named(next);
  if (!service) return null;
  // With a directory or a provider, the first sign-in links the account or files the request.
  const mustAsk = standing === "missing" && !traitsOf(service).isExternal;
  return (
    <>
      <Progress
        steps={path.map((name) => ({ label: named(name)?.label ?? name }))}
        current={path.indexOf(next)}
      />
      {standing === "requested" && !login.error && (
        <Notice tone="info" title="Your request was sent">
          Look out for a mail. This step works once an administrator has approved it.
        </Notice>
      )}
      {mustAsk && rejection && <Notice tone="warning">{rejection}</Notice>}
      {mustAsk && invited && <UseInvitation service={service} />}
      {mustAsk && !invited && <AskForFactor account={account} service={service} />}
      {!mustAsk && (
        <StepForm
          key={next}
          login={login}
          service={service}
          account={account}
          action={`Continue with ${service.label}`}
        />
      )}
    </>
  );
}

/** A later step of a login, or the way to ask for what it takes. */
export function NextStep({ login }: { login: Login }): ReactNode {
  const query = useQuery({ queryKey: ["login", login.next], queryFn: () => call(api.login.$get), gcTime: 0 });
  return (
    <Loaded query={query}>
      {({ progress }) => (
        <>
          {progress ? (
            <Step login={login} progress={progress} />
          ) : (
            <Notice tone="warning">The sign-in timed out after ten minutes.</Notice>
          )}
          <LostKeyLink />
          <p className="flex justify-between gap-4 text-muted text-xs">
            <span className="wrap-anywhere">{progress && `Signing in as ${progress.account}`}</span>
            <button type="button" className="link shrink-0" onClick={login.restart}>
              Start again
            </button>
          </p>
        </>
      )}
    </Loaded>
  );
}
