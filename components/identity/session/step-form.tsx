"use client";

import { type ReactNode, useState } from "react";
import { loginStepOf } from "@/components/identity/methods/login-steps-by-type";
import { variantOf } from "@/components/identity/methods/presentations-by-type";
import type { OfferedService } from "@/lib/identity/services/schema";
import { traitsOf } from "@/lib/identity/shared";
import { LoginButton, LoginName, LoginPassword, LoginStepForm } from "./login-parts";
import { LoginRefusal } from "./login-refusal";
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
  const { pass, nameLabel, opensWindow } = loginStepOf(service);
  const { takesPassword } = traitsOf(service);
  const values = { service: service.name, account: name, password, restart: isFirst };
  return (
    <LoginStepForm onSubmit={() => login.attempt(() => pass(values, login.goesOnTo))}>
      {nameLabel && <LoginName label={nameLabel} value={name} onTyped={setName} />}
      {takesPassword && (
        <LoginPassword label="Password" autoFocus data-autofocus value={password} onTyped={setPassword} />
      )}
      <LoginRefusal error={login.error} />
      <LoginButton
        autoFocus={!takesPassword}
        data-autofocus={takesPassword ? undefined : true}
        icon={variantOf(service).icon}
        // Nothing tells us when a provider's window is closed, so the button must go on working.
        busy={login.busy && !opensWindow}
      >
        {action}
      </LoginButton>
    </LoginStepForm>
  );
}
