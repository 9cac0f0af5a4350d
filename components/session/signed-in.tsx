"use client";

import { useQuery } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { SessionProvider, useSession } from "next-auth/react";
import { type ReactNode, useEffect, useRef } from "react";
import { api, call } from "@/components/api/client";
import { hasCode } from "@/components/api/problem";
import { LoadFailure } from "@/components/ui/loaded";
import { MeContext } from "./me";
import { loginPath } from "./return-path";
import { SignInInPlace } from "./sign-in-in-place";

/** next-auth tells the other tabs of a sign-out, so that none goes on showing the account's pages. */
function FollowSignOut(): ReactNode {
  const { status } = useSession();
  const wasSignedIn = useRef(false);
  useEffect(() => {
    if (status === "authenticated") wasSignedIn.current = true;
    else if (status === "unauthenticated" && wasSignedIn.current) window.location.replace("/login");
  }, [status]);
  return null;
}

/** Shows its children to someone who is signed in, and sends everyone else to the login and back. */
export function SignedIn({ children }: { children: ReactNode }): ReactNode {
  const router = useRouter();
  const me = useQuery({ queryKey: ["me"], queryFn: () => call(api.me.$get), gcTime: 0 });
  const isStranger = hasCode(me.error, "not_signed_in");
  useEffect(() => {
    if (isStranger) router.replace(loginPath(window.location));
  }, [isStranger, router]);

  if (!me.data || isStranger) {
    return (
      <main aria-busy={!me.error || isStranger}>
        {me.error && !isStranger && <LoadFailure error={me.error} retry={me.refetch} />}
      </main>
    );
  }
  return (
    <SessionProvider refetchOnWindowFocus={false}>
      <MeContext value={me.data}>
        <FollowSignOut />
        <SignInInPlace />
        {children}
      </MeContext>
    </SessionProvider>
  );
}
