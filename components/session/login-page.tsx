"use client";

import Link from "next/link";
import { useSearchParams } from "next/navigation";
import type { ReactNode } from "react";
import { PublicPage } from "@/components/shell/public-page";
import { LoginForm } from "./login-form";
import { NextStep } from "./next-step";
import { ReadyForKeys } from "./ready-for-keys";
import { returnPath } from "./return-path";
import { useEnterPortal } from "./use-enter-portal";
import { useLogin } from "./use-login";
import { usePortal } from "./use-portal";

export function LoginPage(): ReactNode {
  const target = returnPath(useSearchParams().get("next"));
  const enter = useEnterPortal();
  const login = useLogin(() => enter(target));
  const open = usePortal().data?.services.some((service) => service.selfRegistration.enabled);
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
      title="Sign in to Keystead"
      description={
        target === "/"
          ? "Use your passkey or security key."
          : "You will then go on to the page that you asked for."
      }
      footer={open && !login.next && register}
    >
      <ReadyForKeys>
        {(services) =>
          login.next ? (
            <NextStep login={login} services={login.next} />
          ) : (
            <LoginForm login={login} services={services.filter((service) => service.firstStep)} />
          )
        }
      </ReadyForKeys>
    </PublicPage>
  );
}
