"use client";

import { type ReactNode, useState } from "react";
import { kindOf, takesPassword } from "@/components/identity/services/kinds";
import type { OfferedService } from "@/lib/identity/services/schema";
import { LoginButton, LoginName, LoginPassword, LoginStepForm } from "./login-parts";
import { LoginRefusal } from "./login-refusal";
import { passStep } from "./pass-step";
import type { Login } from "./use-login";

interface StepFormProps {
  login: Login;
  service: OfferedService;
  account: string;
  /** It starts a login anew. */
  isFirst?: boolean;
  action: string;
}

/** One step for a known account. It waits for a click, since a browser may refuse a prompt without one. */
export function StepForm({ login, service, account, isFirst, action }: StepFormProps): ReactNode {
  const [name, setName] = useState(account);
  const [password, setPassword] = useState("");
  const step = { service: service.name, account: name, password, restart: isFirst };
  return (
    <LoginStepForm onSubmit={() => login.attempt(() => passStep(service.type, step, login.goesOnTo))}>
      {service.type === "ldap" && <LoginName label="Name in the directory" value={name} onTyped={setName} />}
      {takesPassword(service) && (
        <LoginPassword autoFocus data-autofocus value={password} onTyped={setPassword} />
      )}
      <LoginRefusal error={login.error} />
      <LoginButton
        autoFocus={!takesPassword(service)}
        data-autofocus={takesPassword(service) ? undefined : true}
        icon={kindOf(service).icon}
        // Nothing tells us when a provider's window is closed, so the button must go on working.
        busy={login.busy && service.type !== "oidc"}
      >
        {action}
      </LoginButton>
    </LoginStepForm>
  );
}
