"use client";

import { browserSupportsWebAuthn } from "@simplewebauthn/browser";
import { ArrowRight } from "lucide-react";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { Code } from "@/components/ui/code";
import { Loaded } from "@/components/ui/loaded";
import { Notice } from "@/components/ui/notice";
import type { OfferedService } from "@/lib/identity/services/schema";
import { traitsOf } from "@/lib/identity/shared";
import { usePortal } from "./use-portal";

function WrongAddress({ configured }: { configured: string }): ReactNode {
  const { origin, pathname, search } = window.location;
  return (
    <>
      <Notice tone="warning" title="Passkeys and security keys do not work at this address">
        Your browser is at <Code>{origin}</Code>, but the portal is set up for <Code>{configured}</Code>. Go
        there, or have the setting <Code>KEYSTEAD_URL</Code> changed.
      </Notice>
      <ButtonLink
        href={configured + pathname + search}
        variant="primary"
        size="large"
        icon={ArrowRight}
        className="w-full"
      >
        Go to the portal's address
      </ButtonLink>
    </>
  );
}

/** Shows its children only where a prompt can succeed, so that no useless key is left on a device. */
export function ReadyForKeys({
  children,
}: {
  children: (services: OfferedService[]) => ReactNode;
}): ReactNode {
  return (
    <Loaded query={usePortal()}>
      {({ url, relatedOrigins, services }) => {
        if (![url, ...relatedOrigins].includes(window.location.origin))
          return <WrongAddress configured={url} />;
        if (browserSupportsWebAuthn() || services.some((service) => !traitsOf(service).usesWebAuthn))
          return children(services);
        return (
          <Notice tone="warning" title="This browser cannot use passkeys or security keys">
            Open this page in a current browser. Those built into mail apps often cannot.
          </Notice>
        );
      }}
    </Loaded>
  );
}
