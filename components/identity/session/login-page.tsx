"use client";

import { useSearchParams } from "next/navigation";
import { type ReactNode, useEffect, useEffectEvent } from "react";
import { LostKeyLink } from "@/components/identity/lost-key/lost-key-link";
import {
  requireNoRefusal,
  statusAfterAuthorization,
} from "@/components/identity/methods/oidc/authorization-requests";
import { takesStrangers } from "@/components/identity/methods/presentations-by-type";
import { PublicPage } from "@/components/shell/public-page";
import { useBranding } from "@/components/ui/branding";
import { Link } from "@/components/ui/link";
import { setUrlParams } from "@/components/ui/url-state";
import { LoginForm } from "./login-form";
import { NextStep } from "./next-step";
import { ReadyForKeys } from "./ready-for-keys";
import { returnPath } from "./return-path";
import { useEnterPortal } from "./use-enter-portal";
import { useLogin } from "./use-login";
import { usePortal } from "./use-portal";

export function LoginPage(): ReactNode {
  const params = useSearchParams();
  const target = returnPath(params.get("next"));
  const organisation = useBranding().name;
  const enter = useEnterPortal();
  const login = useLogin(() => enter(target), { goesOnTo: target });

  const takeUp = useEffectEvent(() => {
    if (!["returned", "refused", "error"].some((name) => params.has(name))) return login.resume();
    setUrlParams({ returned: null, refused: null, error: null });
    login.attempt(() => requireNoRefusal(params).then(statusAfterAuthorization));
  });
  useEffect(() => takeUp(), []);

  const offered = usePortal().data?.services.filter((service) => service.firstStep) ?? [];
  const demanded = offered.filter(({ name }) => name === params.get("service"));
  const firstSteps = demanded.length > 0 ? demanded : offered;
  const register = (
    <>
      No account yet?{" "}
      <Link href="/register" className="link">
        Register
      </Link>
    </>
  );
  return (
    <PublicPage
      title={`Sign in to ${organisation}`}
      description={target !== "/" && "You will then go on to the page that you asked for."}
      footer={firstSteps.some(takesStrangers) && !login.next && register}
    >
      <ReadyForKeys>
        {() => (login.next ? <NextStep login={login} /> : <LoginForm login={login} services={firstSteps} />)}
      </ReadyForKeys>
      {!login.next && <LostKeyLink />}
    </PublicPage>
  );
}
